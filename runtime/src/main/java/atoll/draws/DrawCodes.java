package atoll.draws;

import atoll.diagnostic.Code;

/** Why parameters cannot be drawn, or their draws give no answer. */
public final class DrawCodes {
    public static final Code NO_RANGE = new Code("E640");
    public static final Code BAD_DISTRIBUTION = new Code("E641");
    public static final Code SOME_FAILED = new Code("W642");
    public static final Code ALL_FAILED = new Code("E643");
    public static final Code TOO_MANY = new Code("E644");

    private DrawCodes() {}
}
