package atoll.table;

/** Keeps a user's text as text in HTML and SVG. */
public final class Markup {
    private Markup() {}

    /** Text for an element or a quoted attribute. Characters that XML forbids are replaced. */
    public static String escape(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            switch (point) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\n', '\t' -> safe.appendCodePoint(point);
                default -> {
                    boolean forbidden = point < ' ' || (point >= 0xD800 && point <= 0xDFFF) || point / 2 == 0xFFFE / 2;
                    safe.appendCodePoint(forbidden ? ' ' : point);
                }
            }
        });
        return safe.toString();
    }
}
