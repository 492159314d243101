package atoll.web;

import java.util.Arrays;

/**
 * Gaussian elimination without pivoting, for a matrix with no positive entry off its diagonal. Such a system has a
 * positive solution exactly when every pivot is positive (Hawkins and Simon, 1949), so a failed pivot names a group in
 * the loop that is to blame, which a library's solver would not.
 */
final class Elimination {
    private Elimination() {}

    /** Replaces the right-hand side by the solution and gives -1; or gives the row whose pivot failed. */
    static int solve(double[][] matrix, double[] side) {
        int size = side.length;
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, at -> Math.abs(matrix[at][at]));
        for (int pivot = 0; pivot < size; pivot++) {
            double[] lead = matrix[pivot];
            if (!(lead[pivot] > 1e-12 * diagonal[pivot])) {
                return pivot;
            }
            for (int row = pivot + 1; row < size; row++) {
                double[] other = matrix[row];
                if (other[pivot] != 0) {
                    double factor = other[pivot] / lead[pivot];
                    for (int column = pivot + 1; column < size; column++) {
                        other[column] -= factor * lead[column];
                    }
                    side[row] -= factor * side[pivot];
                }
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column < size; column++) {
                side[row] -= matrix[row][column] * side[column];
            }
            side[row] /= matrix[row][row];
        }
        return -1;
    }

    static double[][] identity(int size) {
        double[][] matrix = new double[size][size];
        for (int at = 0; at < size; at++) {
            matrix[at][at] = 1;
        }
        return matrix;
    }
}
