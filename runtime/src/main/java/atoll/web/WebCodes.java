package atoll.web;

import atoll.diagnostic.Code;

/** Mistakes in a food web. */
public final class WebCodes {
    public static final Code MISPLACED = new Code("E701");
    public static final Code TOO_FEW_INPUTS = new Code("E702");
    public static final Code TOO_MANY_INPUTS = new Code("E703");
    public static final Code IMPOSSIBLE_INPUT = new Code("E704");
    public static final Code NO_BALANCE = new Code("E705");
    public static final Code BAD_STAGES = new Code("E706");
    public static final Code FIXED_BY_BALANCE = new Code("E707");
    public static final Code NOT_A_WEB = new Code("E708");
    public static final Code OVERUSED = new Code("W710");
    public static final Code DIET_SUM = new Code("W711");
    public static final Code NEGATIVE_RESPIRATION = new Code("W712");
    public static final Code ODD_EFFICIENCY = new Code("W713");

    private WebCodes() {}
}
