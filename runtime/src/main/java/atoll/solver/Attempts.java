package atoll.solver;

import atoll.kernel.LaneEvaluator;
import atoll.kernel.LaneKernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An attempt of {@link DormandPrince} in each of many lanes. Every quantity is a row with a number for each lane. Each
 * loop is a method of its own with one store and one index, which is the form that the JIT vectorises.
 */
final class Attempts {
    private final int n;
    private final LaneEvaluator rates;

    /** The run and the revision whose parameters each lane has. */
    private final @Nullable Equations[] owners;

    private final long[] revisions;
    private final double[] start;
    private final double[] end;
    private final double[] h;
    private final double[] relative;
    private final double[] time;
    private final double[] zero;
    private final double[] sum;
    private final double[] slope;
    private final double[] scale;
    private final double[] fifth;
    private final double[] third;
    private final double[] errors;
    private final double[] roots;
    private final double[] margins;

    /** These two change places before each round, as do the rates at the first stage and the last. */
    private double[][] before;

    private double[][] after;
    private final double[][] low;
    private final double[][] high;
    private final double[][] peak;
    private final double[][] floor;
    private final double[][] noise;
    private final double[][] x;

    /** The rates at each stage, from 1. The thirteenth is the step's end, and the one before the first is zero. */
    private final double[][][] k = new double[14][][];

    private int lanes;

    Attempts(LaneKernel kernel, int width) {
        n = kernel.size();
        rates = kernel.evaluator(width);
        owners = new Equations[width];
        revisions = new long[width];
        double[][] rows = LaneEvaluator.rows(14, width);
        start = rows[0];
        end = rows[1];
        h = rows[2];
        relative = rows[3];
        time = rows[4];
        zero = rows[5];
        sum = rows[6];
        slope = rows[7];
        scale = rows[8];
        fifth = rows[9];
        third = rows[10];
        errors = rows[11];
        roots = rows[12];
        margins = rows[13];
        low = LaneEvaluator.rows(n, width);
        high = LaneEvaluator.rows(n, width);
        peak = LaneEvaluator.rows(n, width);
        before = LaneEvaluator.rows(n, width);
        after = LaneEvaluator.rows(n, width);
        floor = LaneEvaluator.rows(n, width);
        noise = LaneEvaluator.rows(n, width);
        x = LaneEvaluator.rows(n, width);
        Arrays.setAll(k, stage -> LaneEvaluator.rows(n, width));
        Arrays.fill(k[0], zero);
    }

    /** Takes the state of a run, and the attempt that it has aimed. */
    @SuppressWarnings("ReferenceEquality") // Each run has equations of its own.
    void pose(int lane, Simulation simulation, DormandPrince method) {
        Equations equations = simulation.equations();
        long revision = equations.revision + method.tolerance.revision;
        if (owners[lane] != equations || revisions[lane] != revision) {
            owners[lane] = equations;
            revisions[lane] = revision;
            load(lane, simulation, method.tolerance);
        }
        Step step = method.step;
        aim(lane, step);
        double[][] last = k[13];
        for (int i = 0; i < n; i++) {
            after[i][lane] = step.before[i];
            last[i][lane] = step.ratesBefore[i];
        }
    }

    /** Takes the next attempt of a run that goes on from the end of its last. */
    void aim(int lane, Step step) {
        start[lane] = step.start;
        end[lane] = step.end;
        h[lane] = step.length();
    }

    /** Has the next attempt start where the last one did. */
    void rewind(int lane) {
        double[][] first = k[1];
        double[][] last = k[13];
        for (int i = 0; i < n; i++) {
            after[i][lane] = before[i][lane];
            last[i][lane] = first[i][lane];
        }
    }

    private void load(int lane, Simulation simulation, Tolerance tolerance) {
        rates.parameters(lane, simulation.equations().parameters);
        relative[lane] = tolerance.relative;
        for (int i = 0; i < n; i++) {
            floor[i][lane] = tolerance.floor(i);
            noise[i][lane] = tolerance.noise(i);
            low[i][lane] = simulation.ranges().low(i);
            high[i][lane] = simulation.ranges().high(i);
            peak[i][lane] = 0;
        }
    }

    /** Gives a run back the state that has moved on without it: at the start of the last attempt, or at its end. */
    void restore(int lane, boolean atEnd, Simulation simulation, DormandPrince method) {
        double[] state = method.step.before;
        gather(atEnd ? after : before, lane, state);
        gather(k[atEnd ? 13 : 1], lane, method.step.ratesBefore);
        for (int i = 0; i < n; i++) {
            simulation.state()[i] = state[i];
            method.tolerance.reached(i, peak[i][lane]);
            method.tolerance.reached(i, Math.abs(state[i]));
        }
    }

    /** Makes the attempts of the first so many lanes. */
    void make(int count) {
        lanes = count;
        double[][] rows = before;
        before = after;
        after = rows;
        rows = k[1];
        k[1] = k[13];
        k[13] = rows;
        for (int stage = 2; stage <= 12; stage++) {
            for (int i = 0; i < n; i++) {
                stage(Tableau.STAGES.get(stage - 2), i);
            }
            if (stage < 12) {
                add(time, start, Tableau.TIMES[stage - 2], h, count);
            }
            rates.evaluate(count, stage < 12 ? time : end, x, k[stage]);
        }
        Arrays.fill(fifth, 0);
        Arrays.fill(third, 0);
        Arrays.fill(margins, 1);
        for (int i = 0; i < n; i++) {
            blend(Tableau.SLOPE, i, slope);
            move(after[i], before[i], h, slope, count);
            scale(before[i], after[i], floor[i], noise[i], count);
            blend(Tableau.FIFTH, i, sum);
            raise(fifth, scale, sum, zero, count);
            blend(Tableau.THIRD, i, sum);
            raise(third, scale, slope, sum, count);
            move(sum, before[i], h, k[1][i], count);
            confine(margins, after[i], sum, low[i], high[i], count);
            enlarge(peak[i], before[i], count);
        }
        rates.evaluate(count, end, after, k[13]);
        for (int lane = 0; lane < count; lane++) {
            errors[lane] = DormandPrince.error(fifth[lane], third[lane]);
        }
        for (int i = 0; i < n; i++) {
            // Zero times what is undefined is undefined. No slope has read these.
            add(errors, errors, 0, k[2][i], 0, k[3][i], 0, k[4][i], count);
            add(errors, errors, 0, k[5][i], 0, k[13][i], 0, after[i], count);
        }
        eighthRoots(roots, errors, count);
    }

    /** The error as a share of what is allowed; not finite if anything in the attempt was undefined. */
    double error(int lane) {
        return errors[lane];
    }

    /** Whether the attempt's end and its first tangent keep inside the ranges, and nothing is near underflow. */
    boolean isUneventful(int lane) {
        return margins[lane] > 0;
    }

    double root(int lane) {
        return roots[lane];
    }

    void end(int lane, double[] state, double[] slopes) {
        gather(after, lane, state);
        gather(k[13], lane, slopes);
    }

    /** As {@link DormandPrince#stiffness()}. */
    double stiffness(int lane) {
        double slopes = 0;
        double states = 0;
        for (int i = 0; i < n; i++) {
            double weight = 1 / Tolerance.allowed(floor[i][lane], relative[lane], before[i][lane], after[i][lane]);
            slopes += weight * Math.abs(k[13][i][lane] - k[12][i][lane]);
            states += weight * Math.abs(after[i][lane] - x[i][lane]);
        }
        return states > 0 ? h[lane] * slopes / states : 0;
    }

    void stages(int lane, int first, double[]... out) {
        for (int stage = 0; stage < out.length; stage++) {
            gather(k[first + stage], lane, out[stage]);
        }
    }

    private static void gather(double[][] rows, int lane, double[] out) {
        for (int i = 0; i < rows.length; i++) {
            out[i] = rows[i][lane];
        }
    }

    private void blend(Tableau.Blend blend, int i, double[] out) {
        total(blend, blend.weights().length, i, out);
    }

    /** Adds the first so many terms of a blend, and gives the row that has their sum. */
    private double[] total(Tableau.Blend blend, int terms, int i, double[] out) {
        int[] s = blend.stages();
        double[] w = blend.weights();
        for (int j = 0; j < terms; j += 3) {
            add(out, j == 0 ? zero : out, w[j], k[s[j]][i], w[j + 1], k[s[j + 1]][i], w[j + 2], k[s[j + 2]][i], lanes);
        }
        return terms == 0 ? zero : out;
    }

    /** The last three terms and the move share a loop. */
    private void stage(Tableau.Blend blend, int i) {
        int[] s = blend.stages();
        double[] w = blend.weights();
        int j = s.length - 3;
        move(
                x[i],
                before[i],
                total(blend, j, i, sum),
                w[j],
                k[s[j]][i],
                w[j + 1],
                k[s[j + 1]][i],
                w[j + 2],
                k[s[j + 2]][i]);
    }

    private void move(
            double[] out,
            double[] from,
            double[] total,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r) {
        double[] length = h;
        for (int lane = 0, count = lanes; lane < count; lane++) {
            out[lane] = from[lane] + length[lane] * (total[lane] + a * p[lane] + b * q[lane] + c * r[lane]);
        }
    }

    private static void add(double[] out, double[] total, double a, double[] p, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = total[lane] + a * p[lane];
        }
    }

    private static void add(
            double[] out, double[] total, double a, double[] p, double b, double[] q, double c, double[] r, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = total[lane] + a * p[lane] + b * q[lane] + c * r[lane];
        }
    }

    private static void move(double[] out, double[] from, double[] length, double[] slope, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = from[lane] + length[lane] * slope[lane];
        }
    }

    /** The step's length over what {@link Tolerance} allows. */
    private void scale(double[] from, double[] to, double[] least, double[] blur, int count) {
        double[] out = scale;
        double[] length = h;
        double[] share = relative;
        for (int lane = 0; lane < count; lane++) {
            double size = Math.max(Math.abs(from[lane]), Math.abs(to[lane]));
            out[lane] = length[lane] / (least[lane] + share[lane] * size + length[lane] * blur[lane]);
        }
    }

    private static void raise(double[] most, double[] scale, double[] p, double[] q, int count) {
        for (int lane = 0; lane < count; lane++) {
            most[lane] = Math.max(most[lane], scale[lane] * Math.abs(p[lane] - q[lane]));
        }
    }

    private static void confine(
            double[] margin, double[] value, double[] tangent, double[] low, double[] high, int count) {
        for (int lane = 0; lane < count; lane++) {
            // The tangent is inside if the value has room for their gap, which is doubled against rounding.
            double spread = Math.abs(value[lane] - tangent[lane]);
            double room = Math.min(
                    Math.min(value[lane] - low[lane], high[lane] - value[lane]) - 2 * spread,
                    Math.abs(value[lane]) - Tolerance.SMALLEST);
            margin[lane] = Math.min(margin[lane], room);
        }
    }

    private static void enlarge(double[] most, double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            most[lane] = Math.max(most[lane], Math.abs(values[lane]));
        }
    }

    private static void eighthRoots(double[] out, double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = Math.sqrt(Math.sqrt(Math.sqrt(values[lane])));
        }
    }
}
