package atoll.lsp;

import atoll.editing.Highlight;
import atoll.editing.Role;
import atoll.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SymbolKind;

/** The protocol's nearest word for each role, chosen so that common themes tell the roles apart. */
record Kinds(String token, CompletionItemKind completion, SymbolKind symbol) {
    private static final List<String> TOKENS =
            Stream.of(Role.values()).map(role -> of(role).token()).distinct().toList();

    static Kinds of(Role role) {
        return switch (role) {
            case KEYWORD -> new Kinds("keyword", CompletionItemKind.Keyword, SymbolKind.Key);
            case TEMPLATE -> new Kinds("keyword", CompletionItemKind.Snippet, SymbolKind.Key);
            case COMMENT, DOCUMENTATION -> new Kinds("comment", CompletionItemKind.Text, SymbolKind.String);
            case TEXT -> new Kinds("string", CompletionItemKind.Text, SymbolKind.String);
            case NUMBER -> new Kinds("number", CompletionItemKind.Value, SymbolKind.Number);
            case UNIT -> new Kinds("type", CompletionItemKind.Unit, SymbolKind.TypeParameter);
            case MODEL -> new Kinds("class", CompletionItemKind.Class, SymbolKind.Class);
            case STUDY -> new Kinds("namespace", CompletionItemKind.Module, SymbolKind.Module);
            case OPTION -> new Kinds("property", CompletionItemKind.Property, SymbolKind.Property);
            case COMPARTMENT -> new Kinds("variable", CompletionItemKind.Variable, SymbolKind.Variable);
            case PARAMETER -> new Kinds("enumMember", CompletionItemKind.Constant, SymbolKind.Constant);
            case DEFINITION -> new Kinds("property", CompletionItemKind.Field, SymbolKind.Field);
            case FLOW -> new Kinds("method", CompletionItemKind.Method, SymbolKind.Method);
            case EVENT -> new Kinds("event", CompletionItemKind.Event, SymbolKind.Event);
            case FUNCTION -> new Kinds("function", CompletionItemKind.Function, SymbolKind.Function);
            case INDEX -> new Kinds("enum", CompletionItemKind.Enum, SymbolKind.Enum);
            case LOCAL -> new Kinds("parameter", CompletionItemKind.Variable, SymbolKind.Variable);
        };
    }

    static SemanticTokensLegend legend() {
        return new SemanticTokensLegend(TOKENS, List.of("declaration"));
    }

    /** Highlights in the protocol's relative encoding. A token may not span lines, so a long comment is cut. */
    static SemanticTokens encode(SourceText source, List<Highlight> highlights) {
        List<Integer> data = new ArrayList<>();
        int lastLine = 1;
        int lastColumn = 0;
        for (Highlight highlight : highlights) {
            int end = highlight.offset() + highlight.length();
            for (int line = source.lineAt(highlight.offset()); line <= source.lineAt(end); line++) {
                int from = Math.max(highlight.offset(), source.lineStart(line));
                int to = line == source.lineAt(end)
                        ? end
                        : source.lineStart(line) + source.line(line).length();
                if (to > from) {
                    int column = from - source.lineStart(line);
                    data.addAll(List.of(
                            line - lastLine,
                            line == lastLine ? column - lastColumn : column,
                            to - from,
                            TOKENS.indexOf(of(highlight.role()).token()),
                            highlight.declaration() ? 1 : 0));
                    lastLine = line;
                    lastColumn = column;
                }
            }
        }
        return new SemanticTokens(data);
    }
}
