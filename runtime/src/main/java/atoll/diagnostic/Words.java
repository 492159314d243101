package atoll.diagnostic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as messages write them. */
public final class Words {
    private Words() {}

    /** A number to six significant digits, the same in every locale. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        if (size == 0 || (size >= 1e-4 && size < 1e9)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** A count with its noun: "1 row", "10,000 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A part of a whole, as in "1,200 of 5,000 draws". */
    public static String part(long part, long whole, String noun) {
        return String.format(Locale.ROOT, "%,d of %s", part, count(whole, noun));
    }

    /** Names in quotes, as in "'a', 'b' and 'c'". A long list is cut short. */
    public static String quoted(Collection<String> names, String conjunction) {
        return list(names.stream().map(name -> "'" + name + "'").toList(), conjunction);
    }

    public static String list(List<String> items, String conjunction) {
        int shown = Math.min(items.size() - 1, 15);
        if (shown < 1) {
            return String.join("", items);
        }
        String last = shown == items.size() - 1 ? items.get(shown) : (items.size() - shown) + " more";
        return String.join(", ", items.subList(0, shown)) + " " + conjunction + " " + last;
    }
}
