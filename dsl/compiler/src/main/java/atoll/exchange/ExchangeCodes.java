package atoll.exchange;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;

/** What can go wrong between Atoll and other programs' files. */
public final class ExchangeCodes {
    public static final Code UNKNOWN_FORMAT = new Code("E912");
    public static final Code BAD_SOURCE = new Code("E913");
    public static final Code LEFT_OUT = new Code("W915");
    public static final Code CANNOT_EXPORT = new Code("E916");

    private ExchangeCodes() {}

    /** The warning that something is not carried over as it is. */
    public static Diagnostic leftOut(Span span, String message) {
        return new Diagnostic(LEFT_OUT, span, message, "Check whether it matters for your results.");
    }
}
