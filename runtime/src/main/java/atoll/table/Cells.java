package atoll.table;

import java.util.Locale;
import java.util.regex.Pattern;

/** What people write in a table of measurements in place of a number or a time. */
public final class Cells {
    private static final Pattern UNSURE = Pattern.compile(
            "n[./]? ?[ds]\\.?|k\\.? ?a\\.?|\\?+|missing|none|no data|not (sampled|measured|determined|recorded)|#div/0!");
    private static final Pattern CENSORED = Pattern.compile(
            "[<>≤≥]=? ?(-?[\\d.,]+\\S*|l?o?[dq]l?|mdl)|b\\.?d\\.?l?\\.?|lo[dq]|traces?|not detected|tntc");
    private static final Pattern SUMMARY = Pattern.compile(
            "((grand|sub|overall|annual) ?)?"
                    + "(totals?|totale|sum|summe|gesamt|somme|suma|means?|average|avg|mittel(wert)?|moyenne|media|promedio|median"
                    + "|min(imum)?|max(imum)?|sd|se|st(an)?d(ard)?\\.? ?(dev(iation)?|err(or)?)?|stdev|variance|cv|count|n)[.:]?");
    private static final int LONGEST = 24;

    private Cells() {}

    private static boolean is(Pattern spellings, String cell) {
        return !cell.isEmpty()
                && cell.length() <= LONGEST
                && !Character.isDigit(cell.charAt(0))
                && cell.charAt(0) != '-'
                && spellings.matcher(cell.toLowerCase(Locale.ROOT)).matches();
    }

    /** Whether a cell is probably a gap, though it might stand for a zero: "n.d." is no data, or not detected. */
    public static boolean isUnsure(String cell) {
        return is(UNSURE, cell);
    }

    /** Whether a cell gives only a limit, as in "&lt;0.1". */
    static boolean isCensored(String cell) {
        return is(CENSORED, cell);
    }

    /** Whether a cell labels a row as a summary of others. */
    static boolean isSummary(String cell) {
        return is(SUMMARY, cell);
    }

    /** Whether a cell is neither a number nor a date, nor a failed attempt at one. */
    static boolean isWord(String cell) {
        return Double.isNaN(Numerals.read(cell))
                && !Dates.isDate(cell)
                && (cell.isEmpty() || cell.startsWith("1/") || !Character.isDigit(cell.charAt(0)));
    }
}
