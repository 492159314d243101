package atoll.sweep;

import atoll.diagnostic.Code;

/** Mistakes in sweeps, in {@code expect} lines and in what is asked of a figure. */
public final class SweepCodes {
    public static final Code TOO_LARGE = new Code("E420");
    public static final Code NOT_AS_EXPECTED = new Code("E421");
    public static final Code UNKNOWN_COLUMN = new Code("E422");
    public static final Code INCOMPARABLE = new Code("E423");
    public static final Code NOTHING_TO_DRAW = new Code("E424");
    public static final Code OFF_LOG_SCALE = new Code("W425");
    public static final Code LATE_COLUMN = new Code("E426");

    private SweepCodes() {}
}
