package atoll.syntax;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;

/** Finds decimal commas, which in a list would silently make two numbers of one. */
public final class Commas {
    private Commas() {}

    /** The error for a number with a comma in it. */
    static Diagnostic decimal(SourceText source, int from, int to) {
        Span span = source.span(from, to - from);
        String typed = source.text(span);
        String pointed = typed.replace(',', '.');
        boolean thousands = typed.matches("[1-9]\\d{0,2},\\d{3}(\\.\\d+)?");
        Diagnostic error = new Diagnostic(
                SyntaxCodes.DECIMAL_COMMA,
                span,
                "'" + typed + "' has a comma in it: a decimal comma or a thousands mark cannot be used in a number.",
                typed.contains(".")
                        ? "Write it with one decimal point, and no thousands marks."
                        : "Write " + pointed + " with a decimal point"
                                + (thousands ? ", or " + typed.replace(",", "") + " with no mark." : "."));
        return thousands || typed.contains(".") ? error : error.withFix(Fix.replace("Write " + pointed, span, pointed));
    }

    /** For a list that is too long: the decimal comma that would explain it. */
    public static Optional<Diagnostic> mistaken(List<? extends EObject> items) {
        return IntStream.range(1, items.size())
                .mapToObj(i -> between(items.get(i - 1), items.get(i)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** For a list of any length: a warning where the spacing suggests a decimal comma, as in "1,5" or "0,5, 1". */
    public static Optional<Diagnostic> doubtful(List<? extends EObject> items) {
        long tight = IntStream.range(1, items.size())
                .filter(i -> Ast.span(items.get(i - 1)).end() + 1
                        == Ast.span(items.get(i)).offset())
                .count();
        if (items.size() > 2 && tight == items.size() - 1) {
            return Optional.empty();
        }
        return mistaken(items)
                .map(error -> new Diagnostic(
                        SyntaxCodes.COMMA_AS_LIST,
                        error.span(),
                        "'" + Ast.source(items.get(0)).text(error.span())
                                + "' is read as two numbers, not as one with a decimal comma.",
                        "For one number use a decimal point. For two, put a space after the comma.",
                        error.fixes()));
    }

    private static Optional<Diagnostic> between(EObject left, EObject right) {
        SourceText source = Ast.source(left);
        String text = source.text();
        int comma = Ast.span(left).end();
        if (comma + 1 != Ast.span(right).offset()
                || !Character.isDigit(text.charAt(comma - 1))
                || !Character.isDigit(text.charAt(comma + 1))) {
            return Optional.empty();
        }
        int from = comma;
        while (from > 0 && Character.isDigit(text.charAt(from - 1))) {
            from--;
        }
        int to = comma + 1;
        while (to < text.length() && Character.isDigit(text.charAt(to))) {
            to++;
        }
        boolean whole =
                (from == 0 || !(Character.isJavaIdentifierPart(text.charAt(from - 1)) || text.charAt(from - 1) == '.'))
                        && !text.startsWith(".", to);
        return whole ? Optional.of(decimal(source, from, to)) : Optional.empty();
    }
}
