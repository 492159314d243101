package atoll.study;

import atoll.diagnostic.Code;

/** Mistakes in a study, whatever its kind. */
public final class StudyCodes {
    public static final Code UNKNOWN_KIND = new Code("E401");
    public static final Code UNKNOWN_OPTION = new Code("E402");
    public static final Code BAD_OPTION_VALUE = new Code("E403");
    public static final Code MISSING_OPTION = new Code("E404");
    public static final Code BAD_SETTING = new Code("E405");
    public static final Code BAD_SWEEP = new Code("E406");
    public static final Code LEAVES_RANGE = new Code("W407");

    public static final Code IDLE_OPTION = new Code("W408");

    private StudyCodes() {}
}
