package atoll.solver;

/** Takes multiples of rows from a row, four at a time, in loops that the JIT vectorises. */
final class Combination {
    private final double[] weights;
    private final double[][] rows;
    private int count;

    Combination(int most) {
        weights = new double[most + 3];
        rows = new double[most + 3][];
    }

    void add(double weight, double[] row) {
        if (weight != 0) {
            weights[count] = weight;
            rows[count++] = row;
        }
    }

    /** Subtracts what was added, within a range of places, and forgets it. */
    void takeFrom(double[] out, int from, int to) {
        for (; count % 4 != 0; count++) {
            weights[count] = 0;
            rows[count] = rows[0];
        }
        for (int k = 0; k < count; k += 4) {
            takeFour(out, k, from, to);
        }
        count = 0;
    }

    private void takeFour(double[] out, int k, int from, int to) {
        double a = weights[k];
        double b = weights[k + 1];
        double c = weights[k + 2];
        double d = weights[k + 3];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        double[] s = rows[k + 3];
        for (int j = from; j < to; j++) {
            out[j] -= (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }
}
