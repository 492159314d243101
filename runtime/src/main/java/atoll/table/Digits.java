package atoll.table;

import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.math.BigDecimal;

/**
 * Numbers in the fewest digits that read back exactly. The digits come from Jackson's Schubfach, because Java 17's own
 * are slower and sometimes longer.
 */
public final class Digits {
    private Digits() {}

    /** A number as a cell: empty for NaN, and with an exponent only below 0.0001 or from 1e15. */
    public static String exact(double value) {
        StringBuilder text = new StringBuilder();
        append(value, text);
        return text.toString();
    }

    static void append(double value, StringBuilder out) {
        if (!Double.isFinite(value)) {
            out.append(Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf");
            return;
        }
        double size = Math.abs(value);
        if (size < 1e15 && value == Math.rint(value)) {
            out.append((long) value);
            return;
        }
        String text = DoubleToDecimal.toString(value);
        if (size >= 1e-3 && size < 1e7) {
            out.append(text);
        } else if (size >= 1e-4 && size < 1e15) {
            out.append(new BigDecimal(text).stripTrailingZeros().toPlainString());
        } else {
            int mark = text.indexOf('E');
            out.append(text, 0, text.startsWith(".0E", mark - 2) ? mark - 2 : mark)
                    .append('e')
                    .append(text, mark + 1, text.length());
        }
    }
}
