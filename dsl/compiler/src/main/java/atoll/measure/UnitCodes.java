package atoll.measure;

import atoll.diagnostic.Code;

/** Mistakes in units. */
public final class UnitCodes {
    public static final Code UNKNOWN_UNIT = new Code("E301");
    public static final Code MISMATCH = new Code("E302");
    public static final Code NEEDS_PLAIN_NUMBER = new Code("E303");
    public static final Code NOT_PER_TIME = new Code("E304");
    public static final Code BAD_UNIT = new Code("E305");
    public static final Code MISSING_UNIT = new Code("W306");
    public static final Code UNSTATED_TIME = new Code("W307");

    private UnitCodes() {}
}
