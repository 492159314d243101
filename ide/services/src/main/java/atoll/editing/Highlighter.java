package atoll.editing;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.ShareList;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.scope.Builtin;
import atoll.source.SourceText;
import atoll.syntax.Ast;
import atoll.syntax.ParsedFile;
import atoll.syntax.Token;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Colours text: at once from its tokens alone, and then better from what its names mean. */
public final class Highlighter {
    private Highlighter() {}

    /** Colours for any text. A keyword that is used as a name cannot be told from a keyword here. */
    public static List<Highlight> lexical(String text) {
        try {
            return List.copyOf(lexical(Token.of(new SourceText("", text))).values());
        } catch (Fault tooLong) {
            return List.of();
        }
    }

    private static NavigableMap<Integer, Highlight> lexical(List<Token> tokens) {
        NavigableMap<Integer, Highlight> found = new TreeMap<>();
        boolean inUnit = false;
        Token previous = null;
        for (Token token : tokens) {
            inUnit |= token.is("[")
                    && previous != null
                    && (previous.kind() == Token.Kind.NUMBER || previous.is("in", ")"));
            inUnit &= !token.is("=", "{", "}");
            Role role =
                    switch (token.kind()) {
                        case COMMENT -> token.text().startsWith("/**") ? Role.DOCUMENTATION : Role.COMMENT;
                        case TEXT -> Role.TEXT;
                        case NUMBER -> inUnit ? Role.UNIT : Role.NUMBER;
                        case KEYWORD -> inUnit ? Role.UNIT : Role.KEYWORD;
                        case INVALID ->
                            token.text().startsWith("/*")
                                    ? Role.COMMENT
                                    : token.text().startsWith("\"") ? Role.TEXT : null;
                        default -> inUnit ? Role.UNIT : token.is("%") ? Role.NUMBER : null;
                    };
            if (role != null) {
                found.put(
                        token.offset(),
                        new Highlight(token.offset(), token.text().length(), role, false));
            }
            inUnit &= !token.is("]");
            previous = token;
        }
        return found;
    }

    static List<Highlight> semantic(Document document) {
        ParsedFile file = document.scope().file();
        NavigableMap<Integer, Highlight> found = lexical(file.tokens());
        ICompositeNode root = NodeModelUtils.getNode(file.root());
        if (root != null) {
            for (ILeafNode leaf : root.getLeafNodes()) {
                Highlight guess = found.get(leaf.getTotalOffset());
                if (guess != null
                        && guess.role() == Role.KEYWORD
                        && !leaf.isHidden()
                        && GrammarUtil.containingRule(leaf.getGrammarElement())
                                .getName()
                                .endsWith("Name")) {
                    found.remove(guess.offset());
                }
            }
        }
        file.root().eAllContents().forEachRemaining(part -> {
            if (part instanceof Call call && Builtin.named(call.getName()).isPresent()) {
                put(found, Ast.nameSpan(part), Role.FUNCTION, false);
            } else if (part instanceof ShareList) {
                put(found, Ast.nameSpan(part), Role.KEYWORD, false);
            } else if (part instanceof OptionSpec
                    || (part instanceof ValueDecl && part.eContainer() instanceof PartDecl)) {
                put(found, Ast.nameSpan(part), Role.OPTION, false);
            } else if (part instanceof StudyDecl) {
                put(found, Ast.span(part, "kind"), Role.KEYWORD, false);
            }
        });
        document.occurrences()
                .all()
                .forEach(name -> put(found, name.span(), Role.of(name.declaration()), name.declares()));
        return List.copyOf(found.values());
    }

    private static void put(NavigableMap<Integer, Highlight> found, Span span, Role role, boolean declaration) {
        found.subMap(span.offset(), span.end()).clear();
        found.put(span.offset(), new Highlight(span.offset(), span.length(), role, declaration));
    }
}
