package atoll.solver;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.kernel.Evaluator;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The past of every delayed expression, as a polynomial for each step (the method of steps). It also passes each jump
 * on through the lags, so that steps end where the solution is not smooth.
 */
final class History {
    private static final int NODES = 9;

    /** Chebyshev points from 0 to 1, and their barycentric weights. */
    private static final double[] POINTS = IntStream.range(0, NODES)
            .mapToDouble(k -> (1 - Math.cos(Math.PI * k / (NODES - 1))) / 2)
            .toArray();

    private static final double[] WEIGHTS = {0.5, -1, 1, -1, 1, -1, 1, -1, 0.5};

    /** A jump is smoother by one order each time it comes round, and after this many it no longer matters. */
    private static final int ECHOES = 6;

    private static final int MOST_ECHOES = 5000;
    private static final int MOST_VALUES = 30_000_000;

    /** How often a step is halved for a function of the state, which the step was made to suit. */
    private static final int HALVINGS = 5;

    /** The further halvings in one step for functions of time alone, which may be far finer than the step. */
    private static final int FINE_HALVINGS = 256;

    private final Dynamics dynamics;
    private final Evaluator evaluator;
    private final int count;
    private final double span;
    private final double[] inputs;
    private final double[] state;

    /** The value and the lag of each delay, at the last evaluation. */
    private final double[] present;

    private final double[] initial;
    private final double[] latest;
    private final TreeMap<Double, Integer> echoes = new TreeMap<>();
    private double[] bounds = new double[17];
    private double[] values;

    /** The largest size of each value in the step in hand. */
    private final double[] largest;

    private int fineHalvings;
    private int pieces;
    private boolean begun;

    /** The time of the last jump. Only there is a delayed jump seen from its far side. */
    private double origin;

    History(Dynamics dynamics, Evaluator evaluator, double from, double until) {
        this.dynamics = dynamics;
        this.evaluator = evaluator;
        count = dynamics.lookups.size();
        span = until - from;
        inputs = new double[dynamics.size + count];
        state = new double[dynamics.size];
        present = new double[2 * count];
        initial = new double[count];
        latest = new double[count];
        largest = new double[count];
        values = new double[16 * NODES * count];
        bounds[0] = from;
        origin = from;
    }

    /** The state followed by the delayed values, in an array that the next call overwrites. */
    double[] inputs(double time, double[] current) {
        System.arraycopy(current, 0, inputs, 0, dynamics.size);
        for (int pass = 0; pass < dynamics.delayDepth; pass++) {
            evaluator.evaluate(time, inputs, present);
            for (int k = 0; k < count; k++) {
                inputs[dynamics.size + k] = begun ? past(k, time) : present[2 * k];
            }
        }
        return inputs;
    }

    private double past(int k, double time) {
        double lag = present[2 * k + 1];
        double then = time - lag;
        double nudge = 16 * Math.ulp(Math.max(Math.abs(time), lag));
        double side = time == origin ? then + nudge : then - nudge;
        double end = bounds[pieces];
        if (!(lag > 0)) {
            return Double.isNaN(lag) ? lag : present[2 * k];
        } else if (side < bounds[0]) {
            return initial[k];
        } else if (side >= end) {
            return time <= end ? latest[k] : latest[k] + (present[2 * k] - latest[k]) * (then - end) / (time - end);
        }
        int found = Arrays.binarySearch(bounds, 0, pieces, side);
        int piece = found >= 0 ? found : -found - 2;
        double share = Math.max(0, Math.min(1, (then - bounds[piece]) / (bounds[piece + 1] - bounds[piece])));
        int at = (piece * count + k) * NODES;
        double above = 0;
        double below = 0;
        for (int node = 0; node < NODES; node++) {
            if (Math.abs(share - POINTS[node]) < 1e-100) {
                return values[at + node];
            }
            double weight = WEIGHTS[node] / (share - POINTS[node]);
            // Differences, so that a constant history comes back exactly.
            above += weight * (values[at + node] - values[at]);
            below += weight;
        }
        return values[at] + above / below;
    }

    private void evaluate(double time, double[] current) {
        evaluator.evaluate(time, inputs(time, current), present);
    }

    /** Takes what the delayed expressions are now for what they have always been. */
    void begin(double[] current) {
        evaluate(origin, current);
        for (int k = 0; k < count; k++) {
            initial[k] = present[2 * k];
            latest[k] = initial[k];
        }
        begun = true;
        echo(origin, 0);
    }

    /** Begins a jump, after which delayed jumps at this time are seen from their far side. */
    void arrive(double time) {
        origin = time;
    }

    /** Ends a jump. It is new if anything but an echo made it. */
    void depart(double time, double[] current, boolean isNew) {
        int order = isNew ? 0 : ECHOES;
        while (isEcho(time)) {
            order = Math.min(order, echoes.pollFirstEntry().getValue());
        }
        evaluate(time, current);
        for (int k = 0; k < count; k++) {
            latest[k] = present[2 * k];
        }
        echo(time, order);
    }

    boolean isEcho(double time) {
        return !echoes.isEmpty() && echoes.firstKey() <= time + 8 * Math.ulp(time);
    }

    private void echo(double time, int order) {
        for (int k = 0; k < count && order < ECHOES && (order == 0 || echoes.size() < MOST_ECHOES); k++) {
            if (dynamics.lookups.get(k).fixedLag() && time + present[2 * k + 1] > time + 8 * Math.ulp(time)) {
                echoes.merge(time + present[2 * k + 1], order + 1, Math::min);
            }
        }
    }

    /** How far a step from here may go: no further than the shortest lag, or the next echo. */
    double limit(double time, double[] current) {
        evaluate(time, current);
        double limit = echoes.isEmpty() ? Double.POSITIVE_INFINITY : echoes.firstKey();
        for (int k = 0; k < count; k++) {
            Locking.Lookup lookup = dynamics.lookups.get(k);
            double lag = present[2 * k + 1];
            if (!(lag >= -1e-9 * span)) {
                throw new Fault(
                        SolverCodes.BAD_TIMING,
                        lookup.span(),
                        "At time " + Words.number(time) + ", the lag of this delay is " + Words.number(lag) + ".",
                        "A delay looks back in time, so its lag must be zero or more.");
            }
            double reach = lookup.fixedLag() ? lag : Math.max(lag / 2, 1e-6 * span);
            // Stopping a rounding short of an echo would leave a sliver of a step.
            if (time + reach > time && time + reach < limit - 8 * Math.ulp(time + reach)) {
                limit = time + reach;
            }
        }
        return limit;
    }

    /** Keeps the integrator's last step, up to a time. */
    void record(Integrator integrator, double end) {
        Arrays.fill(largest, 0);
        fineHalvings = 0;
        record(integrator, bounds[pieces], end, 0);
    }

    private void record(Integrator integrator, double from, double to, int depth) {
        makeRoom(to);
        int at = pieces * count * NODES;
        for (int node = 0; node < NODES; node++) {
            double time = node == NODES - 1 ? to : from + POINTS[node] * (to - from);
            integrator.stateAt(time, state);
            evaluate(time, state);
            for (int k = 0; k < count; k++) {
                values[at + k * NODES + node] = present[2 * k];
                largest[k] = Math.max(largest[k], Math.abs(present[2 * k]));
            }
        }
        boolean fine = depth >= HALVINGS;
        if (to - from > 1e4 * Math.ulp(to) && !isSmooth(at, fine) && (!fine || fineHalvings++ < FINE_HALVINGS)) {
            record(integrator, from, (from + to) / 2, depth + 1);
            record(integrator, (from + to) / 2, to, depth + 1);
            return;
        }
        for (int k = 0; k < count; k++) {
            latest[k] = present[2 * k];
        }
        bounds[++pieces] = to;
    }

    /** Whether the last Chebyshev coefficient of each new polynomial is negligible. */
    private boolean isSmooth(int at, boolean fine) {
        for (int k = 0; k < count; k++) {
            double last = 0;
            double size = 0;
            for (int node = 0; node < NODES; node++) {
                last += WEIGHTS[node] * values[at + k * NODES + node];
                size += Math.abs(values[at + k * NODES + node]);
            }
            boolean matters = !fine || (!dynamics.lookups.get(k).ofState() && Math.abs(last) > 1e-14 * largest[k]);
            if (matters && Math.abs(last) > 1e-8 * size) {
                return false;
            }
        }
        return true;
    }

    private void makeRoom(double time) {
        if (pieces + 1 < bounds.length) {
            return;
        }
        // A lag that can change may come to reach any part of the past.
        double longest = dynamics.assignsParameters || !dynamics.hasFixedLags ? Double.POSITIVE_INFINITY : 0;
        for (int k = 0; k < count; k++) {
            longest = Math.max(longest, present[2 * k + 1]);
        }
        int stale = 0;
        while (stale + 1 < pieces && bounds[stale + 2] < bounds[pieces] - longest) {
            stale++;
        }
        int width = count * NODES;
        if (stale > pieces / 2) {
            pieces -= stale;
            System.arraycopy(bounds, stale, bounds, 0, pieces + 1);
            System.arraycopy(values, stale * width, values, 0, pieces * width);
        } else if (2L * pieces * width > MOST_VALUES) {
            throw new Fault(
                    SolverCodes.TOO_LARGE,
                    dynamics.lookups.get(0).span(),
                    "By time " + Words.number(time) + ", the history that the delays need holds too many values.",
                    "Run for a shorter time, or with a larger 'rtol'.");
        } else {
            bounds = Arrays.copyOf(bounds, 2 * pieces + 1);
            values = Arrays.copyOf(values, 2 * pieces * width);
        }
    }
}
