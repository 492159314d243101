package atoll.format;

import atoll.compiler.DeepStack;
import atoll.diagnostic.Fault;
import atoll.grammar.ast.AtollFile;
import atoll.grammar.ast.ModelDecl;
import atoll.source.SourceText;
import atoll.syntax.ParsedFile;
import atoll.syntax.Parser;
import atoll.syntax.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Indents and spaces a file. It keeps the writer's comments, line breaks, paragraphs and aligned columns. */
public final class Formatter {
    private static final int INDENT = 4;

    /** One pass can line up columns by chance, which the next then keeps. */
    private static final int MOST_PASSES = 5;

    private Formatter() {}

    /**
     * The formatted text.
     *
     * @throws Fault if it has a syntax error
     */
    public static String format(SourceText source) {
        return DeepStack.call(() -> {
            ParsedFile file = Parser.file(source);
            if (!file.errors().isEmpty()) {
                throw new Fault(file.errors().get(0));
            }
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                String text = layOut(file);
                if (text.equals(file.source().text())) {
                    break;
                }
                ParsedFile next = Parser.file(new SourceText(source.name(), text));
                if (!code(next).equals(code(file))
                        || next.tokens().size() != file.tokens().size()) {
                    throw new IllegalStateException("Formatting would change the meaning of " + source.name());
                }
                file = next;
            }
            return file.source().text();
        });
    }

    private static List<String> code(ParsedFile file) {
        return Parser.code(file.tokens()).stream().map(Token::text).toList();
    }

    private static String layOut(ParsedFile file) {
        List<Line> lines = file.tokens().isEmpty() ? List.of() : lines(Piece.of(file));
        Columns.align(lines);
        StringBuilder out = new StringBuilder();
        lines.forEach(line -> line.write(out, file.source().lineEnd()));
        return out.toString();
    }

    private static List<Line> lines(List<Piece> pieces) {
        List<Line> lines = new ArrayList<>();
        Deque<Boolean> opened = new ArrayDeque<>();
        int statementColumn = 0;
        boolean inUnit = false;
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            boolean closesTall = piece.is("}") && opened.pop();
            if (i == 0
                    || piece.breaks() > 0
                    || closesTall
                    || (needsOwnLine(piece.starts()) && !pieces.get(i - 1).comment())) {
                lines.add(new Line(i > 0
                        && piece.breaks() > 1
                        && !piece.is("}")
                        && !pieces.get(i - 1).is("{")));
                lines.get(lines.size() - 1)
                        .add(piece, INDENT * opened.size() + continuation(pieces, i, statementColumn));
                if (!opened.isEmpty() && !piece.is("}")) {
                    opened.pop();
                    opened.push(true);
                }
            } else {
                lines.get(lines.size() - 1).add(piece, Spacing.before(pieces, i, inUnit));
            }
            if (piece.starts() != null) {
                statementColumn = i == 0 || piece.breaks() > 0 ? piece.column() : Integer.MAX_VALUE;
            }
            inUnit = piece.rule().equals("UnitSpec") ? piece.is("[") : inUnit;
            if (piece.is("{")) {
                opened.push(false);
            }
        }
        return lines;
    }

    /** A model with one member may stay on one line, and so may a study's options and an event's changes. */
    private static boolean needsOwnLine(@Nullable EObject statement) {
        return statement != null
                && (statement.eContainer() instanceof AtollFile
                        || (statement.eContainer() instanceof ModelDecl model
                                && model.getMembers().size() > 1));
    }

    /**
     * A statement's later lines stay as far in as they were, and at least one step. A comment goes with what follows.
     */
    private static int continuation(List<Piece> pieces, int place, int statementColumn) {
        int next = place;
        while (next < pieces.size() && pieces.get(next).comment()) {
            next++;
        }
        if (next == pieces.size()
                || pieces.get(next).starts() != null
                || pieces.get(next).is("{", "}")
                || pieces.get(place).is(")")) {
            return 0;
        }
        return Math.max(INDENT, pieces.get(place).column() - statementColumn);
    }
}
