package atoll.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionContext;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.CompletionTriggerKind;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives a real server process over its standard input and output. */
class ServerTest {
    private static final String BASE =
            "model Reef {\n    compartment prey = 1\n    parameter growth = 0.5\n    prey' = growth * prey\n}\n";
    private static final String MAIN =
            "import \"base.atoll\"\nmodel Fished extends Reef {\n    output yield = grwth * prey\n}\nstudy s: simulate Fished { until = 1 }\n";

    private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();

    @TempDir
    Path folder;

    private Process process;
    private LanguageServer server;
    private TextDocumentService text;
    private TextDocumentIdentifier main;

    @BeforeEach
    void start() throws Exception {
        Files.writeString(folder.resolve("base.atoll"), BASE);
        main = new TextDocumentIdentifier(
                folder.resolve("my reef.atoll").toUri().toString());
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Server.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        var launcher =
                LSPLauncher.createClientLauncher(new Client(), process.getInputStream(), process.getOutputStream());
        launcher.startListening();
        server = launcher.getRemoteProxy();
        text = server.getTextDocumentService();
        InitializeParams params = new InitializeParams();
        params.setCapabilities(new ClientCapabilities());
        assertThat(get(server.initialize(params)).getCapabilities().getRenameProvider())
                .isNotNull();
        text.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(main.getUri(), "atoll", 1, MAIN)));
    }

    @AfterEach
    void stop() {
        process.destroy();
    }

    private static <T> T get(CompletableFuture<T> answer) throws Exception {
        return answer.get(60, TimeUnit.SECONDS);
    }

    private List<Diagnostic> nextDiagnostics() throws InterruptedException {
        PublishDiagnosticsParams next = published.poll(60, TimeUnit.SECONDS);
        return next.getUri().equals(main.getUri()) ? next.getDiagnostics() : nextDiagnostics();
    }

    @Test
    void servesASessionOfEditing() throws Exception {
        Diagnostic error = nextDiagnostics().get(0);
        assertThat(error.getCode().getLeft()).isEqualTo("E201");
        assertThat(error.getRange()).isEqualTo(new Range(new Position(2, 19), new Position(2, 24)));

        CodeAction fix = get(text.codeAction(
                        new CodeActionParams(main, error.getRange(), new CodeActionContext(List.of(error)))))
                .get(0)
                .getRight();
        TextEdit edit = fix.getEdit().getChanges().get(main.getUri()).get(0);
        text.didChange(new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(main.getUri(), 2),
                List.of(new TextDocumentContentChangeEvent(edit.getRange(), edit.getNewText()))));
        assertThat(nextDiagnostics()).isEmpty();

        Position growth = new Position(2, 21);
        assertThat(get(text.completion(new CompletionParams(main, growth)))
                        .getRight()
                        .getItems())
                .extracting(CompletionItem::getLabel)
                .containsExactly("growth");
        assertThat(get(text.hover(new HoverParams(main, growth)))
                        .getContents()
                        .getRight()
                        .getValue())
                .contains("parameter growth = 0.5", "Value: 0.5");
        assertThat(get(text.definition(new DefinitionParams(main, growth)))
                        .getLeft()
                        .get(0)
                        .getUri())
                .endsWith("/base.atoll");
        assertThat(get(text.references(new ReferenceParams(main, growth, new ReferenceContext(true)))))
                .hasSize(3);
        assertThat(get(text.rename(new RenameParams(main, growth, "r"))).getChanges())
                .hasSize(2);
        assertThatThrownBy(() -> get(text.rename(new RenameParams(main, growth, "prey"))))
                .hasMessageContaining("already in use");
        assertThat(get(text.documentSymbol(new DocumentSymbolParams(main))))
                .extracting(symbol -> symbol.getRight().getName())
                .containsExactly("Fished", "s");
        assertThat(get(text.foldingRange(new FoldingRangeRequestParams(main)))).containsExactly(new FoldingRange(1, 2));
        assertThat(get(text.formatting(new DocumentFormattingParams(main, new FormattingOptions(4, true)))))
                .isEmpty();
        assertThat(get(text.semanticTokensFull(new SemanticTokensParams(main))).getData())
                .startsWith(0, 0, 6, 0, 0);

        Command run = get(text.codeLens(new CodeLensParams(main))).get(0).getCommand();
        Object report = get(server.getWorkspaceService()
                .executeCommand(new ExecuteCommandParams(run.getCommand(), run.getArguments())));
        assertThat(Path.of(java.net.URI.create(report.toString()))).content().contains("Fished");

        get(server.shutdown());
        server.exit();
        assertThat(process.waitFor()).isZero();
    }

    /** What is offered once the last character before the bar has been typed. */
    private List<String> offeredUnasked(String line) throws Exception {
        int caret = line.indexOf('|');
        String web = "web W {\nproducer algae { biomass = 6  pb = 100 }\n" + line.replace("|", "") + "\n}";
        text.didChange(new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(main.getUri(), 2),
                List.of(new TextDocumentContentChangeEvent(web))));
        String typed = line.substring(caret - 1, caret);
        assertThat(TextServices.TRIGGERS).contains(typed);
        CompletionContext context = new CompletionContext(CompletionTriggerKind.TriggerCharacter, typed);
        CompletionList list = get(text.completion(new CompletionParams(main, new Position(2, caret), context)))
                .getRight();
        assertThat(list.isIncomplete()).isTrue();
        return list.getItems().stream().map(CompletionItem::getLabel).toList();
    }

    @Test
    void opensAListAfterAnOpeningQuoteOrAGroupsDotOnly() throws Exception {
        Files.writeString(folder.resolve("sea.csv"), "day,sst\n0,26\n");
        assertThat(offeredUnasked("series v from \"sea.csv\" column \"|\"")).containsExactly("day", "sst");
        assertThat(offeredUnasked("output y = algae.|")).contains("pb");
        assertThat(offeredUnasked("series v from \"sea.csv\"|")).isEmpty();
        assertThat(offeredUnasked("parameter p = 1 in 0 ..|")).isEmpty();
        assertThat(offeredUnasked("parameter p = 1.|")).isEmpty();
    }

    @Test
    void followsAnUnsavedImportAndEndsWithItsClient() throws Exception {
        assertThat(nextDiagnostics()).hasSize(1);
        text.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(
                folder.resolve("base.atoll").toUri().toString(), "atoll", 1, BASE.replace("growth", "grwth"))));
        assertThat(nextDiagnostics()).isEmpty();
        process.getOutputStream().close();
        assertThat(process.waitFor()).isEqualTo(1);
    }

    private final class Client implements LanguageClient {
        @Override
        public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
            published.add(diagnostics);
        }

        @Override
        public void telemetryEvent(Object event) {}

        @Override
        public void showMessage(MessageParams message) {}

        @Override
        public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public void logMessage(MessageParams message) {}
    }
}
