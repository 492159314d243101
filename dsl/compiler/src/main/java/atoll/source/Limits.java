package atoll.source;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import java.util.Locale;

/**
 * The most that the compiler accepts. Each is far above real use, and is refused before memory or the stack runs out.
 */
public final class Limits {
    public static final Code EXCEEDED = new Code("E104");

    public static final int FILE_MEGABYTES = 16;
    /** Names, numbers and signs in one file. */
    public static final int TOKENS = 1_500_000;
    /** Brackets, powers and conditions inside one another, as written. */
    public static final int NESTING = 400;
    /** Operations inside one another, once functions are expanded. */
    public static final int DEPTH = 1_000;
    /** Definitions that each wait for the next. */
    public static final int CHAIN = 20_000;

    public static final int COMPARTMENTS = 500_000;
    /** Compartments, parameters, flows and other values, once index sets are expanded. */
    public static final int VALUES = 2_000_000;
    /** Terms of all expressions in a model, once index sets and functions are expanded. */
    public static final int TERMS = 10_000_000;
    /** Values of one name in a sweep. */
    public static final int SWEEP_VALUES = 10_000_000;

    private Limits() {}

    public static Fault exceeded(Span span, String what, int limit, String things, String advice) {
        return new Fault(
                EXCEEDED, span, String.format(Locale.ROOT, "%s: the limit is %,d %s.", what, limit, things), advice);
    }
}
