package atoll.table;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them, in any country. */
final class Numerals {
    /** The decimal mark that some cells prove. */
    enum Mark {
        UNKNOWN,
        POINT,
        COMMA,
        BOTH;

        Mark and(Mark other) {
            return this == UNKNOWN || this == other ? other : other == UNKNOWN ? this : BOTH;
        }
    }

    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "#nv", "nan", "null", "-", "–", "—", ".");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern SPACED = Pattern.compile("(?<=\\d)[ '’\u00A0\u202F\u2009](?=\\d{3}(?!\\d))");
    private static final Pattern POINTED = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numerals() {}

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static String bare(String cell) {
        for (int at = 0; at < cell.length(); at++) {
            char c = cell.charAt(at);
            if (c < '+' || c > 'e') {
                return SPACED.matcher(cell.replace('−', '-').replaceFirst("[ \u00A0\u202F]?%$", ""))
                        .replaceAll("");
            }
        }
        return cell;
    }

    /** Whether a cell's one mark could be either a decimal mark or a thousands mark, as in 1,234. */
    static boolean isDoubtful(String cell) {
        int mark = cell.length() - 4;
        return mark > 0
                && mark < 5
                && (cell.charAt(mark) == '.' || cell.charAt(mark) == ',')
                && DOUBTFUL.matcher(cell).matches();
    }

    static Mark proves(String cell) {
        if ((cell.indexOf('.') < 0 && cell.indexOf(',') < 0) || isDoubtful(cell)) {
            return Mark.UNKNOWN;
        }
        return !Double.isNaN(read(cell, false))
                ? Mark.POINT
                : !Double.isNaN(read(cell, true)) ? Mark.COMMA : Mark.UNKNOWN;
    }

    /** A cell's value with one of the decimal marks; NaN if it is no number that way. */
    static double read(String cell, boolean comma) {
        String text = bare(cell);
        text = comma ? text.replace('.', '\0').replace(',', '.').replace('\0', ',') : text;
        text = text.indexOf(',') >= 0 && POINTED.matcher(text).matches() ? text.replace(",", "") : text;
        if (!PLAIN.matcher(text).matches()) {
            return Double.NaN;
        }
        double value = Double.parseDouble(text);
        return cell.endsWith("%") && Double.isFinite(value)
                ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
                : value;
    }

    /** A cell's value with whichever mark fits, the point first. */
    static double read(String cell) {
        double value = read(cell, false);
        return Double.isNaN(value) ? read(cell, true) : value;
    }
}
