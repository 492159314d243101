package atoll.model;

import atoll.diagnostic.Words;
import java.io.Serializable;

/** The numbers from one to another, ends included. Either end may be infinite. */
public record Interval(double low, double high) implements Serializable {
    public boolean isFinite() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    /** Whether a value is inside, allowing for the rounding of a conversion of units. */
    public boolean admits(double value) {
        double slack = 1e-12 * Math.abs(value);
        return value >= low - slack && value <= high + slack;
    }

    @Override
    public String toString() {
        return Words.number(low) + " .. " + Words.number(high);
    }
}
