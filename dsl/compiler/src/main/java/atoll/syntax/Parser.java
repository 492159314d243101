package atoll.syntax;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.grammar.ast.AstFactory;
import atoll.grammar.ast.AtollFile;
import atoll.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;

/** Parses files, and the pieces of the language that flags hold. */
public final class Parser {
    /** Each further error costs another parse, so a long file gets fewer. */
    private static final int RETRY_TOKENS = 400_000;

    private static final int MOST_ERRORS = 20;

    private Parser() {}

    /** Loads the grammar ahead of its use, on a thread that has nothing else to do. The lexer loads apart from it. */
    public static void load() {
        StrictParser.load();
    }

    /** Parses a file. A statement that cannot be read gives one error and is blanked, and the rest is read again. */
    public static ParsedFile file(SourceText source) {
        List<Diagnostic> errors = new ArrayList<>();
        List<Token> tokens = List.of();
        EObject root = null;
        try {
            tokens = Token.of(source);
            Nesting.check(source, tokens);
            List<Token> left = code(tokens);
            StringBuilder text = new StringBuilder(source.text());
            int tries = Math.min(MOST_ERRORS, 1 + RETRY_TOKENS / (1 + tokens.size()));
            while (root == null && errors.size() < tries) {
                StrictParser.Attempt attempt = StrictParser.attempt("AtollFile", text.toString());
                root = attempt.root();
                if (root == null) {
                    Stumble stumble = Stumble.inFile(source, left, attempt.stop());
                    errors.add(SyntaxErrors.explain(stumble));
                    if (!stumble.isSkippable()) {
                        break;
                    }
                    List<Token> skipped = stumble.statement();
                    int from = skipped.get(0).offset();
                    int to = skipped.get(skipped.size() - 1).end();
                    text.replace(from, to, " ".repeat(to - from));
                    left = left.stream()
                            .filter(token -> token.offset() < from || token.offset() >= to)
                            .toList();
                }
            }
        } catch (Fault pastLimit) {
            errors.add(pastLimit.diagnostic());
        }
        AtollFile file = root == null ? AstFactory.eINSTANCE.createAtollFile() : (AtollFile) root;
        Ast.attach(file, source);
        return new ParsedFile(source, file, tokens, errors);
    }

    /**
     * Parses one piece of the language, by the grammar rule that has the type's name.
     *
     * @throws Fault on a syntax error
     */
    public static <T extends EObject> T piece(SourceText source, Class<T> type) {
        List<Token> tokens = code(Token.of(source));
        Nesting.check(source, tokens);
        StrictParser.Attempt attempt = StrictParser.attempt(type.getSimpleName(), source.text());
        EObject root = attempt.root();
        if (root == null) {
            throw new Fault(
                    SyntaxErrors.explain(Stumble.inPiece(source, tokens, type.getSimpleName(), attempt.stop())));
        }
        Ast.attach(root, source);
        return type.cast(root);
    }

    /** The tokens without the comments. */
    public static List<Token> code(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .toList();
    }
}
