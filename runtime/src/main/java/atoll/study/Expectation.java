package atoll.study;

import atoll.diagnostic.Span;
import atoll.units.Unit;
import java.io.Serializable;
import java.util.List;

/** An {@code expect} line: it holds when some row of the main table matches every item. */
public record Expectation(List<Item> items, String text, Span span) implements Serializable {
    /**
     * What one cell should be. The column {@code rows} is the number of rows, unless the table has one of that name.
     */
    public sealed interface Item extends Serializable {
        String column();

        Span span();
    }

    /** A word. The empty string matches an empty cell. */
    public record Word(String column, String value, Span span) implements Item {}

    /**
     * A number. Where the value or the tolerance has no unit, it takes the column's.
     *
     * @param tolerance NaN if none is written: then only rounding may differ
     * @param relative whether the tolerance is a share of the value
     */
    public record Near(
            String column, double value, Unit unit, double tolerance, Unit toleranceUnit, boolean relative, Span span)
            implements Item {}
}
