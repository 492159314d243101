package atoll.kernel;

import org.jspecify.annotations.Nullable;

/** Runs a {@link LaneKernel} on one thread. A row holds one quantity, with a number for each lane. */
public final class LaneEvaluator {
    private static final double[] NO_STATE = {};

    private final LaneKernel kernel;
    private final double[][] rows;
    private final double[] values;
    private @Nullable Evaluator fixed;

    LaneEvaluator(LaneKernel kernel, int lanes) {
        this.kernel = kernel;
        rows = rows(kernel.rows, lanes);
        values = new double[kernel.fixedRows.length];
    }

    /** Rows that fill whole cache lines with their headers, so that neighbours in memory are aligned alike. */
    public static double[][] rows(int count, int lanes) {
        return new double[count][(lanes + 2 + 7) / 8 * 8 - 2];
    }

    /** Takes new values for all the parameters of one lane. */
    public void parameters(int lane, double[] parameters) {
        if (fixed == null) {
            fixed = kernel.fixed.evaluator(parameters);
        }
        fixed.parameters(parameters);
        fixed.evaluate(0, NO_STATE, values);
        for (int i = 0; i < values.length; i++) {
            rows[kernel.fixedRows[i]][lane] = values[i];
        }
    }

    /** Writes a row of {@code out} for each expression, in the first so many lanes. */
    public void evaluate(int lanes, double[] time, double[][] state, double[][] out) {
        rows[0] = time;
        System.arraycopy(state, 0, rows, 1, kernel.states);
        System.arraycopy(out, 0, rows, 1 + kernel.states, kernel.size());
        for (LaneKernel.Instruction instruction : kernel.instructions) {
            instruction.loop().run(rows, instruction.places(), lanes);
        }
    }
}
