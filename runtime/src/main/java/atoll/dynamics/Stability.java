package atoll.dynamics;

import java.util.Locale;

/** What happens after a small disturbance. */
public enum Stability {
    STABLE,
    /** It neither fades nor grows, to first order. */
    NEUTRAL,
    UNSTABLE;

    /** The word that tables print. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
