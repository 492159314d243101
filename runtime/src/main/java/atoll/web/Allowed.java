package atoll.web;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.model.Bounds;

/** The values that an input can have. */
public enum Allowed {
    ANY(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "a finite number"),
    POSITIVE(0, Double.POSITIVE_INFINITY, "a number above 0"),
    NOT_NEGATIVE(0, Double.POSITIVE_INFINITY, "0 or more"),
    SHARE(0, 1, "a share from 0 to 1, as in 0.2 or 20%"),
    POSITIVE_SHARE(0, 1, "a share above 0 and up to 1, as in 0.2 or 20%"),
    BELOW_ONE(0, 1, "a number from 0 to below 1"),
    FROM_ONE(1, Double.POSITIVE_INFINITY, "1 or more");

    private final double low;
    private final double high;
    private final String phrase;

    Allowed(double low, double high, String phrase) {
        this.low = low;
        this.high = high;
        this.phrase = phrase;
    }

    public boolean admits(double value) {
        return (Double.isFinite(value) || this == FROM_ONE)
                && value >= low
                && value <= high + 1e-6
                && !(value == 0 && (this == POSITIVE || this == POSITIVE_SHARE))
                && !(value >= 1 && this == BELOW_ONE);
    }

    boolean isShare() {
        return low == 0 && high == 1;
    }

    public Bounds bounds() {
        return new Bounds(Algebra.constant(low), Algebra.constant(high));
    }

    /** The error for a value that is not admitted. */
    public Diagnostic refuse(String name, double value, Span span) {
        return new Diagnostic(
                WebCodes.IMPOSSIBLE_INPUT,
                span,
                "'" + name + "' cannot be " + Words.number(value) + ".",
                "Give " + phrase + ".");
    }
}
