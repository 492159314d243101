package atoll.lsp;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.editing.Completion;
import atoll.editing.Document;
import atoll.editing.OutlineNode;
import atoll.editing.Refusal;
import atoll.editing.Role;
import atoll.source.SourceText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionContext;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Each request about a text, passed to the editing services and translated back. */
final class TextServices implements TextDocumentService {
    /** What opens the list of completions unasked: a unit, the name of a file or a column, and a part of a group. */
    static final List<String> TRIGGERS = List.of("[", "\"", ".");

    private final OpenFiles files;
    private volatile boolean snippets;

    TextServices(OpenFiles files) {
        this.files = files;
    }

    void useSnippets(boolean supported) {
        snippets = supported;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        files.edit(params.getTextDocument().getUri(), old -> params.getTextDocument()
                .getText());
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        files.edit(params.getTextDocument().getUri(), old -> {
            String text = old;
            for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
                SourceText source = new SourceText("", text);
                Range range = change.getRange();
                text = range == null
                        ? change.getText()
                        : text.substring(0, Positions.offset(source, range.getStart()))
                                + change.getText()
                                + text.substring(Positions.offset(source, range.getEnd()));
            }
            return text;
        });
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        files.edit(params.getTextDocument().getUri(), old -> null);
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {}

    private <T> CompletableFuture<T> at(TextDocumentPositionParams params, BiFunction<Document, Integer, T> question) {
        return files.ask(
                params.getTextDocument().getUri(),
                document -> question.apply(document, Positions.offset(document.source(), params.getPosition())));
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return at(params, (document, offset) -> {
            List<CompletionItem> items = new ArrayList<>();
            for (Completion offer : document.completions(offset)) {
                if (!suits(params.getContext(), offer, document.source())) {
                    continue;
                }
                CompletionItem item = new CompletionItem(offer.label());
                item.setKind(Kinds.of(offer.role()).completion());
                item.setDetail(offer.detail());
                item.setFilterText(offer.role() == Role.TEXT ? offer.text() : offer.label());
                item.setDocumentation(offer.documentation());
                item.setSortText(String.format(Locale.ROOT, "%06d", items.size()));
                item.setInsertTextFormat(snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
                item.setTextEdit(Either.forLeft(new TextEdit(
                        Positions.range(offer.replace()), snippets ? offer.snippet() : offer.plainText())));
                items.add(item);
            }
            // What is offered depends on what is typed, so the client must ask again and not just filter.
            return Either.forRight(new CompletionList(true, items));
        });
    }

    /** A closing quote or a range's dots must open no list, or the Enter that ends the line would choose from it. */
    private static boolean suits(@Nullable CompletionContext context, Completion offer, SourceText source) {
        String trigger = context == null ? null : context.getTriggerCharacter();
        return offer.role() == Role.TEXT
                || !("\"".equals(trigger)
                        || (".".equals(trigger)
                                && source.text()
                                        .startsWith("..", offer.replace().offset() - 2)));
    }

    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
        return this.<@Nullable Hover>at(params, (document, offset) -> document.hover(offset)
                .map(found -> {
                    String lines = found.lines().stream()
                            .map(line -> line.replaceAll("[\\\\`*_\\[\\]<>#|&]", "\\\\$0"))
                            .collect(joining("  \n"));
                    return new Hover(
                            new MarkupContent(MarkupKind.MARKDOWN, "```atoll\n" + found.heading() + "\n```\n" + lines),
                            Positions.range(found.span()));
                })
                .orElse(null));
    }

    private Location location(Span name) {
        return new Location(files.uri(name.file()), Positions.range(name));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return at(
                params,
                (document, offset) -> Either.forLeft(
                        document.definition(offset).map(this::location).stream().toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        return at(params, (document, offset) -> {
            Optional<Span> declared =
                    params.getContext() == null || params.getContext().isIncludeDeclaration()
                            ? Optional.empty()
                            : document.definition(offset);
            return document.references(offset, files.folders()).stream()
                    .filter(span -> !declared.equals(Optional.of(span)))
                    .map(this::location)
                    .toList();
        });
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams params) {
        return at(params, (document, offset) -> document.localReferences(offset).stream()
                .map(span -> new DocumentHighlight(Positions.range(span)))
                .toList());
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return at(
                params,
                (document, offset) -> Either3.forFirst(Positions.range(document.name(offset)
                        .orElseThrow(() -> refused("There is no name here that can be renamed.")))));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return at(params, (document, offset) -> {
            try {
                return edit(document, document.rename(offset, params.getNewName(), files.folders()));
            } catch (Refusal refusal) {
                throw refused(refusal.reason());
            }
        });
    }

    static ResponseErrorException refused(String reason) {
        return new ResponseErrorException(new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
    }

    private WorkspaceEdit edit(Document document, List<Edit> edits) {
        Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
        for (Edit edit : edits) {
            Range range = document.compilation()
                    .files()
                    .text(edit.span().file())
                    .map(source -> Positions.range(source, edit.span()))
                    .orElseGet(() -> Positions.range(edit.span()));
            changes.computeIfAbsent(files.uri(edit.span().file()), uri -> new ArrayList<>())
                    .add(new TextEdit(range, edit.text()));
        }
        return new WorkspaceEdit(changes);
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return files.ask(params.getTextDocument().getUri(), document -> {
            SourceText source = document.source();
            int from = Positions.offset(source, params.getRange().getStart());
            int to = Positions.offset(source, params.getRange().getEnd());
            List<Either<Command, CodeAction>> actions = new ArrayList<>();
            for (Diagnostic found : document.diagnostics()) {
                if (found.span().file().equals(source.name())
                        && found.span().offset() <= to
                        && from <= found.span().end()) {
                    for (Fix fix : document.fixes(found)) {
                        CodeAction action = new CodeAction(fix.title());
                        action.setKind(CodeActionKind.QuickFix);
                        action.setDiagnostics(List.of(Positions.diagnostic(source, found)));
                        action.setEdit(edit(document, fix.edits()));
                        actions.add(Either.forRight(action));
                    }
                }
            }
            return actions;
        });
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return files.ask(params.getTextDocument().getUri(), document -> document.outline().stream()
                .map(node -> Either.<SymbolInformation, DocumentSymbol>forRight(symbol(document.source(), node)))
                .toList());
    }

    private static DocumentSymbol symbol(SourceText source, OutlineNode node) {
        return new DocumentSymbol(
                node.label(),
                Kinds.of(node.role()).symbol(),
                Positions.range(source, node.whole()),
                Positions.range(node.name()),
                node.detail(),
                node.children().stream().map(child -> symbol(source, child)).toList());
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
        return files.ask(params.getTextDocument().getUri(), document -> document.folds().stream()
                .map(span -> new FoldingRange(
                        span.line() - 1, Math.max(span.line(), document.source().lineAt(span.end()) - 1) - 1))
                .filter(fold -> fold.getEndLine() > fold.getStartLine())
                .toList());
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return files.ask(params.getTextDocument().getUri(), document -> document.format().stream()
                .map(edit -> new TextEdit(Positions.range(document.source(), edit.span()), edit.text()))
                .toList());
    }

    @Override
    public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
        String uri = params.getTextDocument().getUri();
        return files.ask(uri, document -> document.runnable().stream()
                .map(study -> new CodeLens(
                        Positions.range(study.span()),
                        new Command("Run", WorkspaceServices.RUN, List.of(uri, study.name())),
                        null))
                .toList());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
        return files.ask(
                params.getTextDocument().getUri(), document -> Kinds.encode(document.source(), document.highlights()));
    }
}
