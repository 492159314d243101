package atoll.solver;

import java.util.Locale;

/** A way to solve differential equations. The first three are Atoll's own, and the others are Commons Math's. */
public enum Method {
    /** Explicit while that is efficient, and stiff when it is not. */
    AUTO,
    EXPLICIT,
    STIFF,
    DOPRI5,
    DOP853,
    HIGHAM_HALL,
    BULIRSCH_STOER,
    ADAMS;

    /** Its name in a study. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Method named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }
}
