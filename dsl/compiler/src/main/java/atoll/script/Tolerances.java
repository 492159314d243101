package atoll.script;

import java.util.Arrays;

/**
 * The absolute errors that a script may make, from a trial run. They should hardly matter, since a rare population may
 * return. But a solver cannot pass a jump in the rate of something empty unless it may make some error there.
 */
final class Tolerances {
    /** The share of the clock within which a rate must change a value by itself for that to count as empty. */
    private static final double SUDDEN = 1e-5;

    private final double clock;
    private final double[] peak;
    private final double[] before;
    private final double[] speed;

    /** The fastest rate beside a jump at which it was empty. */
    private final double[] filling;

    /** The lowest positive value that it has fallen to, and the lowest from which it has grown again by itself. */
    private final double[] dip;

    private final double[] trough;
    private double time = Double.NaN;
    private boolean switched;

    /** For so many compartments, and times up to this size. */
    Tolerances(int size, double clock) {
        this.clock = clock;
        peak = new double[size];
        before = new double[size];
        speed = new double[size];
        filling = new double[size];
        dip = new double[size];
        Arrays.fill(dip, Double.POSITIVE_INFINITY);
        trough = dip.clone();
        Arrays.fill(before, Double.POSITIVE_INFINITY);
    }

    /**
     * Takes the state after a step.
     *
     * @param untold whether it was a jump that the script must find for itself
     */
    void see(double now, double[] state, boolean jumped, boolean untold) {
        boolean smooth = !jumped && now > time;
        for (int at = 0; at < peak.length; at++) {
            double value = state[at];
            peak[at] = Math.max(peak[at], Math.abs(value));
            if (smooth) {
                speed[at] = Math.abs(value - before[at]) / (now - time);
            }
            if ((untold || (smooth && switched)) && SUDDEN * clock * speed[at] > Math.abs(before[at])) {
                filling[at] = Math.max(filling[at], speed[at]);
                dip[at] = Double.POSITIVE_INFINITY;
            } else if (value <= 0 || (jumped && value > before[at])) {
                dip[at] = value > 0 ? value : Double.POSITIVE_INFINITY;
            } else if (value <= before[at]) {
                dip[at] = Math.min(dip[at], value);
            } else if (value > 1e3 * dip[at]) {
                trough[at] = Math.min(trough[at], dip[at]);
            }
            before[at] = value;
        }
        switched = untold || (switched && !smooth);
        time = now;
    }

    double of(int at) {
        double scale = peak[at] > 0 ? peak[at] : 1;
        double fine = Math.max(1e-120 * scale, Math.min(1e-20 * scale, 1e-12 * trough[at]));
        return Math.max(fine, Math.min(1e-10 * scale, 1e-11 * clock * filling[at]));
    }

    boolean isTooLoose(int at) {
        return of(at) > 1e-6 * trough[at];
    }
}
