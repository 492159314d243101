package atoll.continuation;

import java.util.Locale;

/**
 * A point of a branch where something happens.
 *
 * @param point the compartments, and then the parameters
 * @param frequency of the oscillation that is born there, in radians per unit of time, or NaN
 * @param tips whether the branch is stable on one side of it and not on the other
 */
public record Landmark(Kind kind, double[] point, double frequency, boolean tips) {
    /** What happens. */
    public enum Kind {
        FOLD,
        HOPF,
        TRANSCRITICAL,
        PITCHFORK,
        /** Stability changes abruptly, at a corner of min, max or if. */
        THRESHOLD,
        /** A condition that the user named turns true or false. */
        MARK,
        PEAK,
        TROUGH,
        CUSP,
        BOGDANOV_TAKENS;

        /** The word that tables print. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean isCrossing() {
            return this == TRANSCRITICAL || this == PITCHFORK;
        }
    }

    /** The value of the last parameter. */
    public double parameter() {
        return point[point.length - 1];
    }
}
