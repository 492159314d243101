package atoll.cycles;

import atoll.dynamics.Stability;

/**
 * One limit cycle.
 *
 * @param least the smallest value on it of each quantity that was asked for; likewise {@code most}
 * @param multiplier the largest magnitude of a Floquet multiplier, the trivial one aside
 * @param kind what happens at it (hopf, period-doubling, cycle-fold, torus, cycle-branch, homoclinic), or empty
 * @param point a state on it, followed by the parameter
 */
public record Cycle(
        double period,
        double[] least,
        double[] most,
        double multiplier,
        Stability stability,
        String kind,
        double[] point) {
    public static final String DOUBLING = "period-doubling";
    public static final String FOLD = "cycle-fold";
    public static final String TORUS = "torus";
    /** Another family crosses, as where a species invades the cycle. */
    public static final String BRANCH = "cycle-branch";
    /** The last of a family whose period grows without limit. */
    public static final String HOMOCLINIC = "homoclinic";

    public double parameter() {
        return point[point.length - 1];
    }

    Cycle as(String word) {
        return new Cycle(period, least, most, multiplier, stability, word, point);
    }
}
