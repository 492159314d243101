package atoll.sbml;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;

/** What can stand between an SBML file and a model. */
public final class SbmlCodes {
    public static final Code MALFORMED = new Code("E950");
    public static final Code INVALID = new Code("E951");
    public static final Code UNSUPPORTED = new Code("E952");
    public static final Code UNITS_DROPPED = new Code("W953");
    public static final Code DIFFERS = new Code("W954");

    private SbmlCodes() {}

    static Fault invalid(Span span, String message) {
        return new Fault(
                INVALID,
                span,
                message,
                "This is not valid SBML. Correct it here, or in the program that wrote the file.");
    }
}
