package atoll.solver;

/**
 * Finds where a step first leaves the mode of a state switch. It samples the dense output as finely as the gaps' shapes
 * need, and looks into every dip towards a switch, so that a brief crossing is not missed.
 */
final class Crossings {
    private static final int PARTS = 4;
    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private final StateSwitches switches;
    private final Integrator integrator;
    private final double[] state;
    private final double[][] samples;
    private final double[] times = new double[PARTS + 1];
    private final double[] trial;
    private int located;
    private boolean touched;

    /** The length of time over which the gaps are known to be simple. It grows slowly, so that no wave is aliased. */
    private double width;

    Crossings(StateSwitches switches, Integrator integrator, int size) {
        this.switches = switches;
        this.integrator = integrator;
        state = new double[size];
        samples = new double[PARTS + 1][switches.count()];
        trial = new double[switches.count()];
    }

    /** The switch that the last search found, or -1. */
    int located() {
        return located;
    }

    /** Whether the last search found a crossing, or a step that ends exactly on a switch. */
    boolean found() {
        return located >= 0 || touched;
    }

    /**
     * The first time in the last step that is past a switch, or else its end.
     *
     * @param fresh whether the step began with a jump, and so perhaps on a switch
     */
    double search(boolean fresh) {
        double start = integrator.stepStart();
        double end = integrator.time();
        located = -1;
        touched = false;
        double finest = Math.max((end - start) * 1e-6, 64 * Math.ulp(end));
        width = Math.max(finest, width == 0 ? (end - start) / 256 : width);
        for (double from = start; from < end; ) {
            double reach = fresh && from == start ? Math.max(finest, Math.min(width, end - start) / 256) : width;
            double to = from + 1.01 * reach >= end ? end : from + reach;
            for (int k = 0; k <= PARTS; k++) {
                times[k] = k == PARTS ? to : from + (to - from) * k / PARTS;
                measure(times[k], samples[k]);
            }
            if (to - from > 2 * finest && !isResolved()) {
                width = (to - from) / 2;
                continue;
            }
            double outside = firstOutside();
            if (!Double.isNaN(outside)) {
                return locate(from, outside);
            }
            width = Math.max(width, 1.7 * (to - from));
            from = to;
        }
        for (int j = 0; j < trial.length; j++) {
            touched |= switches.touches(j, samples[PARTS][j]);
        }
        return end;
    }

    private void measure(double time, double[] out) {
        integrator.stateAt(time, state);
        switches.measure(time, state, out);
    }

    /** Whether a cubic would describe each gap well, given its range and its distance from the switch. */
    private boolean isResolved() {
        for (int j = 0; j < trial.length; j++) {
            double rough =
                    Math.abs(samples[0][j] - 4 * samples[1][j] + 6 * samples[2][j] - 4 * samples[3][j] + samples[4][j]);
            double low = samples[0][j];
            double high = low;
            double nearest = Double.MAX_VALUE;
            for (double[] sample : samples) {
                low = Math.min(low, sample[j]);
                high = Math.max(high, sample[j]);
                nearest = Math.min(nearest, switches.margin(j, sample[j]));
            }
            if (rough > 0.1 * (high - low) + 20 * switches.blur(j) && rough > 0.02 * nearest) {
                return false;
            }
        }
        return true;
    }

    /** The earliest sample or bottom of a dip that is outside some mode, or NaN. */
    private double firstOutside() {
        double first = Double.POSITIVE_INFINITY;
        for (int j = 0; j < trial.length; j++) {
            double blur = switches.blur(j);
            double a = switches.margin(j, samples[0][j]);
            for (int k = 1; k <= PARTS && times[k - 1] < first; k++) {
                double b = switches.margin(j, samples[k][j]);
                double outside = b < -blur ? times[k] : Double.NaN;
                if (k < PARTS && Double.isNaN(outside)) {
                    double c = switches.margin(j, samples[k + 1][j]);
                    double bend = a - 2 * b + c;
                    double slope = (c - a) / 2;
                    if (bend > 4 * blur && Math.abs(slope) < 1.2 * bend && b - slope * slope / (2 * bend) < bend / 2) {
                        outside = dip(j, times[k - 1], times[k + 1], blur);
                    }
                }
                if (outside < first) {
                    first = outside;
                    located = j;
                }
                a = b;
            }
        }
        return located < 0 ? Double.NaN : first;
    }

    /** A time at which a switch is outside its mode, by golden-section search for its least margin; or NaN. */
    private double dip(int j, double from, double to, double blur) {
        double best = from + GOLDEN * (to - from);
        double least = margin(j, best);
        for (int iteration = 0; iteration < 36 && least >= -blur; iteration++) {
            boolean right = to - best > best - from;
            double time = right ? best + GOLDEN * (to - best) : best - GOLDEN * (best - from);
            double margin = margin(j, time);
            double worse = margin < least ? best : time;
            if (margin < least) {
                best = time;
                least = margin;
            }
            from = worse < best ? worse : from;
            to = worse > best ? worse : to;
        }
        return least < -blur ? best : Double.NaN;
    }

    private double margin(int j, double time) {
        measure(time, trial);
        return switches.margin(j, trial[j]);
    }

    /** Narrows a crossing down, then checks that no other switch was crossed before it. */
    private double locate(double from, double outside) {
        for (int round = 0; round <= trial.length; round++) {
            outside = root(located, from, outside);
            double inside = Math.max(from, outside - 4 * resolution(outside));
            measure(inside, trial);
            int earlier = -1;
            for (int j = 0; j < trial.length && inside > from; j++) {
                earlier = j != located && switches.margin(j, trial[j]) < -switches.blur(j) ? j : earlier;
            }
            if (earlier < 0) {
                break;
            }
            located = earlier;
            outside = inside;
        }
        return outside;
    }

    private double resolution(double time) {
        return Math.ulp(Math.max(Math.abs(time), integrator.time() - integrator.stepStart()));
    }

    /** The Illinois method, with a bisection whenever it is slow. Gives the side that is outside. */
    private double root(int j, double inside, double outside) {
        double above = Math.max(0, margin(j, inside));
        double below = margin(j, outside);
        double resolution = resolution(outside);
        int side = 0;
        double checked = outside - inside;
        for (int iteration = 1; outside - inside > 2 * resolution; iteration++) {
            double share = above / (above - below);
            if (iteration % 4 == 0) {
                share = outside - inside > checked / 4 ? 0.5 : share;
                checked = outside - inside;
            }
            double time = inside + (outside - inside) * (share >= 0 && share <= 1 ? share : 0.5);
            time = Math.max(inside + resolution, Math.min(outside - resolution, time));
            double margin = margin(j, time);
            if (margin < 0) {
                outside = time;
                below = margin;
                above /= side < 0 ? 2 : 1;
            } else {
                inside = time;
                above = margin;
                below /= side > 0 ? 2 : 1;
            }
            side = margin < 0 ? -1 : 1;
        }
        return outside;
    }
}
