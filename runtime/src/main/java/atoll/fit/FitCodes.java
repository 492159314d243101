package atoll.fit;

import atoll.diagnostic.Code;

/** Why a model cannot be fitted, or its fit is in doubt. */
final class FitCodes {
    static final Code CANNOT_ESTIMATE = new Code("E650");
    static final Code UNSUITABLE_DATA = new Code("E651");
    static final Code NO_FIT = new Code("E652");
    static final Code NOT_CONVERGED = new Code("W653");
    static final Code INSEPARABLE = new Code("W654");
    static final Code ON_BOUND = new Code("W655");
    static final Code OPEN_INTERVAL = new Code("W656");
    static final Code RIVAL = new Code("W657");
    static final Code DEVIATIONS = new Code("W658");

    private FitCodes() {}
}
