package atoll.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageClientAware;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The server's life, and what it can do. */
public final class Server implements LanguageServer, LanguageClientAware {
    private final OpenFiles files = new OpenFiles();
    private final TextServices text = new TextServices(files);
    private final WorkspaceServices workspace = new WorkspaceServices(files);
    private final CompletableFuture<Integer> ended = new CompletableFuture<>();
    private volatile boolean shutDown;

    /** Serves one client over standard input and output. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        PrintStream protocol = System.out;
        // Anything else that prints must not corrupt the protocol.
        System.setOut(System.err);
        System.exit(serve(System.in, protocol));
    }

    /** Serves until the client says to exit or goes away, and gives the exit status. */
    static int serve(InputStream in, OutputStream out) {
        Server server = new Server();
        ExecutorService threads = Executors.newCachedThreadPool(OpenFiles::daemon);
        Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(server, in, out, threads, null);
        server.connect(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        threads.execute(() -> {
            try {
                listening.get();
            } catch (InterruptedException | ExecutionException gone) {
                server.shutDown = false;
            }
            server.exit();
        });
        return server.ended.join();
    }

    @Override
    public void connect(LanguageClient client) {
        files.connect(client);
    }

    @Override
    @SuppressWarnings("deprecation") // Clients with no workspace folders still send a root.
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        Stream<String> folders = params.getWorkspaceFolders() != null
                ? params.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri)
                : Stream.ofNullable(params.getRootUri());
        folders.forEach(files::addFolder);
        text.useSnippets(Optional.ofNullable(params.getCapabilities())
                .map(ClientCapabilities::getTextDocument)
                .map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false));
        ServerCapabilities can = new ServerCapabilities();
        can.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        can.setCompletionProvider(new CompletionOptions(false, TextServices.TRIGGERS));
        can.setHoverProvider(true);
        can.setDefinitionProvider(true);
        can.setReferencesProvider(true);
        can.setDocumentHighlightProvider(true);
        can.setRenameProvider(new RenameOptions(true));
        can.setDocumentSymbolProvider(true);
        can.setFoldingRangeProvider(true);
        can.setDocumentFormattingProvider(true);
        can.setCodeActionProvider(true);
        can.setCodeLensProvider(new CodeLensOptions(false));
        can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(WorkspaceServices.RUN)));
        can.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(Kinds.legend(), true));
        return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("Atoll")));
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(shutDown ? 0 : 1);
    }

    @Override
    public void setTrace(SetTraceParams params) {}

    @Override
    public TextDocumentService getTextDocumentService() {
        return text;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return workspace;
    }
}
