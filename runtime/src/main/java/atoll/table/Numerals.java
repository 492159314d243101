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
            Set.of("", "na", "n/a", "#n/a", "#nv", "nan", "null", "n.a.", "<na>", "-", "--", "–", "—", ".");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern SPACED = Pattern.compile("(?<=\\d)[ '’\u00A0\u202F\u2009](?=\\d{3}(?!\\d))");
    private static final Pattern POINTED = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");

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
                && isShortWhole(cell, mark)
                && isDigits(cell, mark + 1, cell.length());
    }

    private static boolean isShortWhole(String cell, int end) {
        int start = cell.charAt(0) == '-' || cell.charAt(0) == '+' ? 1 : 0;
        return end > start && end - start <= 3 && cell.charAt(start) != '0' && isDigits(cell, start, end);
    }

    static boolean isDigits(String text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return true;
    }

    static Mark proves(String cell) {
        if ((cell.indexOf('.') < 0 && cell.indexOf(',') < 0) || isDoubtful(cell)) {
            return Mark.UNKNOWN;
        }
        return !Double.isNaN(read(cell, false))
                ? Mark.POINT
                : !Double.isNaN(read(cell, true)) ? Mark.COMMA : Mark.UNKNOWN;
    }

    /**
     * Digits with at most a sign and a decimal mark, as nearly all cells are; otherwise NaN. Up to 15 digits and their
     * power of ten are exact, so one division rounds correctly (Clinger, 1990).
     */
    private static double simple(String cell, char mark) {
        int start = cell.startsWith("-") ? 1 : 0;
        int point = cell.indexOf(mark);
        int count = cell.length() - start - (point < 0 ? 0 : 1);
        double digits = count < 1 || count > 15 ? Double.NaN : 0;
        double scale = 1;
        for (int at = start; at < cell.length() && digits >= 0; at++) {
            char c = cell.charAt(at);
            if (at != point) {
                digits = c >= '0' && c <= '9' ? 10 * digits + (c - '0') : Double.NaN;
                scale *= point >= 0 && at > point ? 10 : 1;
            }
        }
        return (start == 1 ? -digits : digits) / scale;
    }

    /** A cell's value with one of the decimal marks; NaN if it is no number that way. */
    static double read(String cell, boolean comma) {
        double simple = simple(cell, comma ? ',' : '.');
        if (!Double.isNaN(simple)) {
            return simple;
        }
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
