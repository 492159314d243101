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
    private final double[][] before;
    private final double[][] after;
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
        double[][] rows = LaneEvaluator.rows(13, width);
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
        before = LaneEvaluator.rows(n, width);
        after = LaneEvaluator.rows(n, width);
        floor = LaneEvaluator.rows(n, width);
        noise = LaneEvaluator.rows(n, width);
        x = LaneEvaluator.rows(n, width);
        Arrays.setAll(k, stage -> LaneEvaluator.rows(n, width));
        Arrays.fill(k[0], zero);
    }

    /** Takes the attempt that a method has aimed. */
    @SuppressWarnings("ReferenceEquality") // Each run has equations of its own.
    void pose(int lane, Equations equations, DormandPrince method) {
        Step step = method.step;
        Tolerance tolerance = method.tolerance;
        long revision = equations.revision + tolerance.revision;
        if (owners[lane] != equations || revisions[lane] != revision) {
            owners[lane] = equations;
            revisions[lane] = revision;
            load(lane, equations.parameters, tolerance);
        }
        start[lane] = step.start;
        end[lane] = step.end;
        h[lane] = step.length();
        double[][] first = k[1];
        for (int i = 0; i < n; i++) {
            before[i][lane] = step.before[i];
            first[i][lane] = step.ratesBefore[i];
        }
    }

    private void load(int lane, double[] parameters, Tolerance tolerance) {
        rates.parameters(lane, parameters);
        relative[lane] = tolerance.relative;
        for (int i = 0; i < n; i++) {
            floor[i][lane] = tolerance.floor(i);
            noise[i][lane] = tolerance.noise(i);
        }
    }

    /** Makes the attempts of the first so many lanes. */
    void make(int count) {
        lanes = count;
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
        for (int i = 0; i < n; i++) {
            blend(Tableau.SLOPE, i, slope);
            move(after[i], before[i], h, slope, count);
            scale(before[i], after[i], floor[i], noise[i], count);
            blend(Tableau.FIFTH, i, sum);
            raise(fifth, scale, sum, zero, count);
            blend(Tableau.THIRD, i, sum);
            raise(third, scale, slope, sum, count);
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

    double root(int lane) {
        return roots[lane];
    }

    void end(int lane, double[] state, double[] slopes) {
        gather(after, lane, state);
        gather(k[13], lane, slopes);
    }

    void lastStage(int lane, double[] state, double[] slopes) {
        gather(x, lane, state);
        gather(k[12], lane, slopes);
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

    private static void eighthRoots(double[] out, double[] values, int count) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = Math.sqrt(Math.sqrt(Math.sqrt(values[lane])));
        }
    }
}
