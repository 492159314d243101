package atoll.dynamics;

import java.util.Arrays;

/**
 * Gaussian elimination with partial pivoting, in place. It skips zeros, so the banded and bordered matrices of patch
 * models and of collocation cost far less than a library's dense factorisation, with no sparse structure to keep.
 */
public final class Lu {
    private final double[][] rows;
    private final int[] order;
    private double smallest = Double.POSITIVE_INFINITY;
    private int sign = 1;

    /** Factors the square part of a matrix, which it takes over. */
    public Lu(double[][] matrix) {
        rows = matrix;
        int size = rows.length;
        order = new int[size];
        Arrays.setAll(order, at -> at);
        for (int column = 0; column < size; column++) {
            int best = column;
            for (int row = column + 1; row < size; row++) {
                if (Math.abs(rows[row][column]) > Math.abs(rows[best][column])) {
                    best = row;
                }
            }
            double[] pivot = rows[best];
            if (best != column) {
                rows[best] = rows[column];
                rows[column] = pivot;
                int place = order[best];
                order[best] = order[column];
                order[column] = place;
                sign = -sign;
            }
            smallest = Math.min(smallest, Math.abs(pivot[column]));
            for (int row = column + 1; row < size; row++) {
                double[] target = rows[row];
                if (target[column] != 0) {
                    double factor = target[column] / pivot[column];
                    target[column] = factor;
                    for (int at = column + 1; at < size; at++) {
                        target[at] -= factor * pivot[at];
                    }
                }
            }
        }
    }

    /** The magnitude of the smallest pivot; NaN if the matrix was not finite. */
    public double smallestPivot() {
        return smallest;
    }

    public int determinantSign() {
        int result = sign;
        for (int at = 0; at < rows.length; at++) {
            result *= (int) Math.signum(rows[at][at]);
        }
        return result;
    }

    /** The logarithm of the determinant's magnitude. */
    public double logDeterminant() {
        double total = 0;
        for (int at = 0; at < rows.length; at++) {
            total += Math.log(Math.abs(rows[at][at]));
        }
        return total;
    }

    public double[] solve(double[] right) {
        int size = rows.length;
        double[] x = new double[size];
        for (int row = 0; row < size; row++) {
            double value = right[order[row]];
            double[] entries = rows[row];
            for (int at = 0; at < row; at++) {
                value -= entries[at] * x[at];
            }
            x[row] = value;
        }
        for (int row = size - 1; row >= 0; row--) {
            double value = x[row];
            double[] entries = rows[row];
            for (int at = row + 1; at < size; at++) {
                value -= entries[at] * x[at];
            }
            x[row] = value / entries[row];
        }
        return x;
    }

    public double[] solveTransposed(double[] right) {
        int size = rows.length;
        double[] y = Arrays.copyOf(right, size);
        for (int row = 0; row < size; row++) {
            y[row] /= rows[row][row];
            for (int at = row + 1; at < size; at++) {
                y[at] -= rows[row][at] * y[row];
            }
        }
        double[] x = new double[size];
        for (int row = size - 1; row >= 0; row--) {
            for (int at = 0; at < row; at++) {
                y[at] -= rows[row][at] * y[row];
            }
            x[order[row]] = y[row];
        }
        return x;
    }
}
