package atoll.solver;

/**
 * Notices when the firings of one event close in on a time, as a bouncing ball's do. There would be no end of them, and
 * once they are closer than the state's rounding the solver no longer finds them.
 */
final class Pileup {
    /** What is left of the series, as a share of its length so far. Rounding may hide much closer firings. */
    private static final double NEARLY_OVER = 1e-4;

    /** How much two successive ratios of the intervals may differ. */
    private static final double ALIKE = 1.2;

    private double last = Double.NaN;
    private double interval = Double.NaN;
    private double ratio = Double.NaN;

    /** When the intervals began to shrink. */
    private double first = Double.NaN;

    /** Learns of a firing. Gives the time that they close in on, once they have nearly reached it; or else NaN. */
    double fired(double time) {
        if (time == last) {
            return Double.NaN;
        }
        double earlier = ratio;
        ratio = (time - last) / interval;
        interval = time - last;
        first = ratio < 1 ? first : last;
        last = time;
        double left = interval * ratio / (1 - ratio);
        boolean steady = ratio < 1 && earlier < 1 && ratio < ALIKE * earlier && earlier < ALIKE * ratio;
        return steady && left < NEARLY_OVER * (time - first) ? time + left : Double.NaN;
    }
}
