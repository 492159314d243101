package atoll.explanation;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import java.util.Locale;
import java.util.Optional;

/** A diagnostic with its line, a caret under the place, and what to do. */
public final class Excerpt {
    private static final int WIDTH = 140;

    private Excerpt() {}

    public static String of(Diagnostic diagnostic, Optional<SourceText> source) {
        Span span = diagnostic.span();
        StringBuilder text = new StringBuilder(printable(diagnostic.toString())).append('\n');
        if (source.isPresent()
                && !span.equals(Span.whole(span.file()))
                && span.line() <= source.get().lines()) {
            String line = source.get().line(span.line());
            int column = Math.min(span.column() - 1, line.length());
            int from = line.length() <= WIDTH ? 0 : Math.max(0, column - WIDTH / 3);
            int to = Math.min(line.length(), from + WIDTH);
            String before = (from > 0 ? "… " : "") + printable(line.substring(from, column));
            String marked = printable(line.substring(column, Math.min(to, column + span.length())));
            String number = String.format(Locale.ROOT, "%5d", span.line());
            text.append(number)
                    .append(" | ")
                    .append(before)
                    .append(printable(line.substring(column, to)))
                    .append(to < line.length() ? " …\n" : "\n");
            text.append(" ".repeat(number.length()))
                    .append(" | ")
                    .append(" ".repeat(width(before)))
                    .append("^".repeat(Math.max(1, width(marked))))
                    .append('\n');
        }
        diagnostic.advice().lines().forEach(advice -> text.append("  ")
                .append(printable(advice))
                .append('\n'));
        return text.toString();
    }

    /** A file's control characters must not reach the terminal. */
    private static String printable(String text) {
        return text.replace("\t", "    ").replaceAll("[\\p{Cc}&&[^\\n]]", "\uFFFD");
    }

    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : Character.isIdeographic(c) ? 2 : 1)
                .sum();
    }
}
