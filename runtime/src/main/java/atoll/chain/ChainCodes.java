package atoll.chain;

import atoll.diagnostic.Code;

/** What can go wrong when a model is read as a jump process. */
public final class ChainCodes {
    public static final Code NO_FLOWS = new Code("E801");
    public static final Code NOT_A_COUNT = new Code("E802");
    public static final Code FIRES_FROM_EMPTY = new Code("E803");
    public static final Code BAD_RATE = new Code("E804");
    public static final Code NOT_A_CHAIN = new Code("E805");
    public static final Code TOO_MUCH_WORK = new Code("E806");
    public static final Code TOO_MANY_STATES = new Code("E807");
    public static final Code ROUNDED_AT_RANDOM = new Code("W810");
    public static final Code TOO_FEW_FOR_LANGEVIN = new Code("W811");

    private ChainCodes() {}
}
