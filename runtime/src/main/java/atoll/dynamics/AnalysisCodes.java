package atoll.dynamics;

import atoll.diagnostic.Code;

/** Why an analysis cannot answer, and what the audit finds. */
public final class AnalysisCodes {
    public static final Code FORCED = new Code("E601");
    public static final Code DELAYED = new Code("E602");
    public static final Code EVENTS_IGNORED = new Code("W603");
    public static final Code TOO_LARGE = new Code("E604");
    public static final Code NO_RESTING_STATE = new Code("E605");
    public static final Code PARTIAL_SEARCH = new Code("W606");
    public static final Code NO_RANGE = new Code("E607");
    public static final Code BAD_CHOICE = new Code("E608");
    public static final Code NO_INDEX = new Code("E609");
    public static final Code STEP_FAILS = new Code("W610");
    public static final Code NEVER_RETURNS = new Code("W611");
    public static final Code UNDEFINED = new Code("E612");
    public static final Code NO_EFFECT = new Code("W620");
    public static final Code INDEPENDENT_OF_FOOD = new Code("W621");
    public static final Code DRAINS_EMPTY = new Code("W622");
    public static final Code NEAR_TIPPING_POINT = new Code("W623");
    public static final Code MULTISTABLE = new Code("W624");
    public static final Code UNBOUNDED = new Code("W625");

    private AnalysisCodes() {}
}
