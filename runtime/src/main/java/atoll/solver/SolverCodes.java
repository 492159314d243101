package atoll.solver;

import atoll.diagnostic.Code;

/** What can go wrong while a model is followed through time. */
public final class SolverCodes {
    public static final Code UNDEFINED = new Code("E501");
    public static final Code TOO_FAST = new Code("E502");
    public static final Code TOO_MANY_STEPS = new Code("E503");
    public static final Code ENDLESS_EVENTS = new Code("E504");
    public static final Code ENDLESS_SWITCHING = new Code("E505");
    public static final Code BAD_TIMING = new Code("E506");
    public static final Code TOO_LARGE = new Code("E507");
    public static final Code LEAVES_RANGE = new Code("W510");
    public static final Code UNDERFLOW = new Code("W511");
    public static final Code UNDEFINED_CONDITION = new Code("W512");
    public static final Code UNDEFINED_SETTING = new Code("W513");
    public static final Code PILEUP = new Code("W514");

    private SolverCodes() {}
}
