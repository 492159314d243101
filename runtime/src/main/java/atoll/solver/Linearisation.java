package atoll.solver;

import java.util.Arrays;

/** A sparse Jacobian. An approximate one costs time, not accuracy. */
public record Linearisation(Sparsity sparsity, Entries entries) {
    /** Computes the entries, in the order of the sparsity's rows. */
    @FunctionalInterface
    public interface Entries {
        void evaluate(double time, double[] state, double[] out);
    }

    /** A full matrix from forward differences. */
    static Linearisation byDifferences(Ode ode) {
        int n = ode.size();
        int[] rowStart = new int[n + 1];
        int[] columns = new int[n * n];
        Arrays.setAll(rowStart, row -> row * n);
        Arrays.setAll(columns, entry -> entry % n);
        double[] base = new double[n];
        double[] moved = new double[n];
        double[] rates = new double[n];
        return new Linearisation(new Sparsity(n, rowStart, columns), (time, state, out) -> {
            ode.rates(time, state, base);
            System.arraycopy(state, 0, moved, 0, n);
            for (int column = 0; column < n; column++) {
                moved[column] += state[column] == 0 ? 1e-12 : 1.5e-8 * state[column];
                ode.rates(time, moved, rates);
                for (int row = 0; row < n; row++) {
                    out[row * n + column] = (rates[row] - base[row]) / (moved[column] - state[column]);
                }
                moved[column] = state[column];
            }
        });
    }
}
