package atoll.solver;

/**
 * Looks for a smooth pulse in the rates that fell between the stages of an attempt, where no error estimate can see it.
 * It follows the {@link Landmarks} along the cubic between the attempt's ends, and samples the rates beside each zero.
 */
final class Pulses {
    /** The samples' distance, as a share of the step. A wider pulse than a few of these shows in some stage. */
    private static final double SPACING = 1.0 / 64;

    private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

    /** A wave that turns through three radians in a step has a fifth of this fourth difference, beside its range. */
    private static final double ROUGH = 0.005;

    /** Each look costs several steps' work, and the zeros of a large model come in crowds that are alike. */
    private static final int MOST_LOOKS = 16;

    private final Ode ode;
    private final Step step;
    private final Tolerance tolerance;
    private final double[] first;
    private final double[] middle;
    private final double[] last;
    private final double[] trial;
    private final double[] state;
    private final double[] noise;
    private final double[][] rates;

    Pulses(Ode ode, Step step, Tolerance tolerance) {
        this.ode = ode;
        this.step = step;
        this.tolerance = tolerance;
        first = new double[ode.landmarks()];
        middle = new double[first.length];
        last = new double[first.length];
        trial = new double[first.length];
        state = new double[ode.size()];
        noise = new double[state.length];
        rates = new double[FOURTH_DIFFERENCE.length][state.length];
    }

    /** Whether the attempt in hand, whose rates at the end are known, has passed over one that matters. */
    boolean missed() {
        ode.landmarks(step.start, step.before, first);
        ode.landmarks(move(0.5), state, middle);
        ode.landmarks(step.end, step.after, last);
        int looks = 0;
        for (int j = 0; j < first.length && looks < MOST_LOOKS; j++) {
            double share = nearest(j);
            if (!Double.isNaN(share)) {
                if (isRough(share)) {
                    return true;
                }
                looks++;
            }
        }
        return false;
    }

    /** The share of the step at which a landmark is zero, or turns close to zero; NaN if it does neither. */
    private double nearest(int j) {
        double a = first[j];
        double b = middle[j];
        double c = last[j];
        if (Math.signum(a) * Math.signum(b) < 0) {
            return zero(j, 0, 0.5, a, b);
        } else if (Math.signum(b) * Math.signum(c) < 0 || (b == 0 && c != 0)) {
            return zero(j, 0.5, 1, b, c);
        }
        double bend = a - 2 * b + c;
        double turn = 0.5 - (c - a) / (4 * bend);
        double least = b - (c - a) * (c - a) / (8 * bend);
        if (!(turn > 0 && turn < 1 && least / bend < 1 && b / bend > 0)) {
            return Double.NaN;
        }
        double there = value(j, turn);
        return Math.signum(a) * Math.signum(there) < 0 ? zero(j, 0, turn, a, there) : turn;
    }

    /** The Illinois method, between two shares of the step at which a landmark has opposite signs. */
    private double zero(int j, double from, double to, double atFrom, double atTo) {
        for (int iteration = 0; iteration < 40 && atTo != 0 && Math.abs(to - from) > 1e-13; iteration++) {
            double share = to - atTo * (to - from) / (atTo - atFrom);
            double value = value(j, share);
            if (Math.signum(value) == Math.signum(atTo)) {
                atFrom /= 2;
            } else {
                from = to;
                atFrom = atTo;
            }
            to = share;
            atTo = value;
        }
        return to;
    }

    private double value(int j, double share) {
        ode.landmarks(move(share), state, trial);
        return trial[j];
    }

    /** Whether some rate changes there on a far shorter scale than the step's, by more than its error or its noise. */
    private boolean isRough(double share) {
        double stride = share < 0.5 ? SPACING : -SPACING;
        double time = step.start;
        for (int k = rates.length - 1; k >= 0; k--) {
            time = move(share + k * stride);
            ode.rates(time, state, rates[k]);
        }
        boolean noiseIsKnown = false;
        for (int i = 0; i < state.length; i++) {
            double difference = 0;
            double low = rates[0][i];
            double high = low;
            for (int k = 0; k < rates.length; k++) {
                difference += FOURTH_DIFFERENCE[k] * rates[k][i];
                low = Math.min(low, rates[k][i]);
                high = Math.max(high, rates[k][i]);
            }
            double rough = Math.abs(difference);
            if (rough > ROUGH * (high - low)
                    && rough * SPACING * step.length() > tolerance.allowed(i, step.before[i], step.after[i])) {
                if (!noiseIsKnown) {
                    ode.noise(time, state, noise);
                    noiseIsKnown = true;
                }
                if (!(rough <= 64 * noise[i])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Puts the state at a share of the step, by Hermite's cubic, and gives the time there. */
    private double move(double share) {
        double h = step.length();
        for (int i = 0; i < state.length; i++) {
            double change = step.after[i] - step.before[i];
            double early = h * step.ratesBefore[i] - change;
            double late = change - h * step.ratesAfter[i];
            state[i] = step.before[i] + share * (change + (1 - share) * ((1 - share) * early + share * late));
        }
        return step.start + share * h;
    }
}
