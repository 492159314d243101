package atoll.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands above a column, or names a row of a long table.
 *
 * @param name the text without its unit
 * @param unit what stands in brackets at the end, or empty. It may yet turn out to be an index, as in fish[north].
 */
public record Heading(String text, String name, String unit) {
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?\\S)\\s*(?:\\(((?:[^()]|\\([^()]*\\))*)\\)|\\[([^\\[\\]]*)])");
    private static final Pattern DIVIDED = Pattern.compile("(.*?\\S)(?:,| in| /) +([^\\s\\[\\]]+)");

    /** What R makes of "prey (g)". */
    private static final Pattern DOTTED = Pattern.compile("(.*?[^.])\\.{2,3}(\\p{L}+)\\.");

    private static final Pattern STATISTIC =
            Pattern.compile("(?i)s\\.?[de]\\.?m?|std?\\.? ?(dev|err)?|cv|var(iance)?|lower|upper|(95 ?% ?)?ci|error");
    private static final int LONGEST = 300;

    public static Heading of(String text) {
        Matcher bracketed = BRACKETED.matcher(
                text.length() > LONGEST
                        ? ""
                        : text.replace('（', '(').replace('）', ')').replaceAll("\\s+", " "));
        if (bracketed.matches()) {
            return new Heading(
                    text,
                    bracketed.group(1),
                    bracketed.group(bracketed.group(2) != null ? 2 : 3).strip());
        }
        Matcher divided = DIVIDED.matcher(text.length() > LONGEST ? "" : text);
        Matcher found = divided.matches() ? divided : DOTTED.matcher(text.length() > LONGEST ? "" : text);
        return found.matches() ? new Heading(text, found.group(1), found.group(2)) : new Heading(text, text, "");
    }

    /** Whether it heads a spread or a limit of what it names, as in "prey (sd)", and so no measurements of it. */
    public boolean isStatistic() {
        return STATISTIC.matcher(unit).matches();
    }

    /** A name as it is compared at last: without its letter case, and with one space for whatever divides its words. */
    public static String key(String name) {
        return Sheet.fold(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("[\\s_.,\\-\\[\\]()`]+", " ")
                .strip();
    }

    /**
     * How well a name fits: 0 not at all, 1 loosely, 2 but for its letter case, and 3 exactly; or 4 to 6, with no unit
     * left over.
     */
    public int fit(String wanted) {
        int whole = fit(text, wanted);
        return whole > 0 ? 3 + whole : fit(name, wanted);
    }

    private static int fit(String own, String wanted) {
        return own.equals(wanted)
                ? 3
                : Sheet.fold(own).equals(Sheet.fold(wanted)) ? 2 : key(own).equals(key(wanted)) ? 1 : 0;
    }
}
