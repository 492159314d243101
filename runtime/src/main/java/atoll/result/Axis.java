package atoll.result;

import atoll.units.Unit;
import java.io.Serializable;
import java.util.List;

/**
 * An axis of a panel.
 *
 * @param low a fixed end, or NaN to fit the data; likewise {@code high}
 * @param categories if not empty, the names of the positions 0, 1, 2 and so on
 */
public record Axis(String label, Unit unit, boolean logarithmic, double low, double high, List<String> categories)
        implements Serializable {
    public static Axis of(String label, Unit unit) {
        return new Axis(label, unit, false, Double.NaN, Double.NaN, List.of());
    }

    public static Axis named(String label, List<String> categories) {
        return new Axis(label, Unit.NONE, false, Double.NaN, Double.NaN, categories);
    }

    public Axis logarithmic(boolean wanted) {
        return new Axis(label, unit, wanted, low, high, categories);
    }

    public Axis between(double from, double to) {
        return new Axis(label, unit, logarithmic, from, to, categories);
    }
}
