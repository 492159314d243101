package atoll.dynamics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rates near a point.
 *
 * @param jacobian a row for each compartment, and a column for each entry of the point
 * @param magnitudes the size of the terms in each rate, against which it is judged to be zero
 * @param smooth false where the slopes depend on how the point is approached, as for x·y/(x + y) at the origin
 */
public record Linearisation(
        Field field, double[] point, double[] rates, double[][] jacobian, double[] magnitudes, boolean smooth) {
    /**
     * The conditions for rest as a regular system of equations. Each conserved total takes the place of the rate that
     * it makes redundant, and an absent compartment is held at zero.
     *
     * @param magnitudes the size of the terms in each residual
     */
    public record Conditions(
            double[] residual, double[][] matrix, double[] magnitudes, boolean[] absent, int[] replaced) {
        /**
         * The matrix with its columns in some units, and each row divided by the size of its terms, likewise the
         * residual.
         */
        public Conditions scaled(double[] units) {
            int size = residual.length;
            double[][] rows = new double[size][units.length];
            double[] right = new double[size];
            double[] divisors = new double[size];
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < units.length; column++) {
                    rows[row][column] = matrix[row][column] * units[column];
                }
                double divisor = Math.max(absent[row] ? 0 : magnitudes[row], Vectors.largest(rows[row]));
                divisors[row] = divisor > 0 ? divisor : 1;
                for (int column = 0; column < units.length; column++) {
                    rows[row][column] /= divisors[row];
                }
                right[row] = residual[row] / divisors[row];
            }
            return new Conditions(right, rows, divisors, absent, replaced);
        }

        /** The largest residual, as a share of the terms in it. */
        public double error() {
            double largest = 0;
            for (int row = 0; row < residual.length; row++) {
                largest = Math.max(largest, residual[row] == 0 ? 0 : Math.abs(residual[row]) / magnitudes[row]);
            }
            return largest;
        }
    }

    public boolean isFinite() {
        for (double[] row : jacobian) {
            if (!Vectors.isFinite(row)) {
                return false;
            }
        }
        return Vectors.isFinite(rates);
    }

    /** The compartments that are empty, and that nothing present can fill. */
    public boolean[] absent() {
        int size = rates.length;
        boolean[] absent = new boolean[size];
        for (int at = 0; at < size; at++) {
            absent[at] = point[at] == 0 && rates[at] == 0;
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < point.length && absent[row]; column++) {
                    if (jacobian[row][column] != 0 && (column >= size || !absent[column])) {
                        absent[row] = false;
                        changed = true;
                    }
                }
            }
        }
        return absent;
    }

    public Conditions conditions() {
        return conditions(point, absent());
    }

    /**
     * The conditions with chosen compartments held at zero, where a total replaces the rate of whichever of its
     * compartments has the greatest priority.
     */
    public Conditions conditions(double[] priority, boolean[] absent) {
        int size = rates.length;
        double[] residual = rates.clone();
        double[] sizes = magnitudes.clone();
        double[][] matrix = new double[size][];
        Arrays.setAll(matrix, row -> jacobian[row].clone());
        double[][] laws = laws();
        double[] merit = new double[size];
        Arrays.setAll(merit, at -> absent[at] ? 0 : Math.abs(priority[at]) + Double.MIN_NORMAL);
        int[] replaced = Totals.reduce(laws, merit);
        for (int law = 0; law < laws.length; law++) {
            int row = replaced[law];
            matrix[row] = Arrays.copyOf(laws[law], point.length);
            residual[row] = -laws[law][point.length];
            sizes[row] = Math.abs(residual[row]);
            for (int at = 0; at < size; at++) {
                residual[row] += laws[law][at] * point[at];
                sizes[row] += Math.abs(laws[law][at] * point[at]);
            }
        }
        for (int at = 0; at < size; at++) {
            if (absent[at]) {
                for (double[] row : matrix) {
                    row[at] = 0;
                }
                Arrays.fill(matrix[at], 0);
                matrix[at][at] = 1;
            }
        }
        return new Conditions(residual, matrix, sizes, absent, replaced);
    }

    /** Each total's weights, then the slopes of its residual in the free parameters, then the total. */
    private double[][] laws() {
        int size = rates.length;
        double[][] rows = field.totals(point).rows();
        double[][] laws = new double[rows.length][];
        for (int law = 0; law < rows.length; law++) {
            laws[law] = Arrays.copyOf(rows[law], point.length + 1);
            laws[law][point.length] = rows[law][size];
        }
        double[] state = Vectors.join(Arrays.copyOf(point, size), -1);
        for (int at = size; at < point.length && rows.length > 0; at++) {
            double step = point[at] == 0 ? 1e-9 : 1e-5 * Math.abs(point[at]);
            double[][] after =
                    field.totals(Vectors.with(point, at, point[at] + step)).rows();
            double[][] before =
                    field.totals(Vectors.with(point, at, point[at] - step)).rows();
            for (int law = 0; law < rows.length; law++) {
                laws[law][at] = Vectors.dot(Vectors.minus(after[law], before[law]), state) / (2 * step);
            }
        }
        return laws;
    }

    /** How far the point is from rest: the largest rate or departure from a total, as a share of the terms in it. */
    public double error() {
        double largest = field.totals().count() == 0 ? 0 : conditions().error();
        for (int row = 0; row < rates.length; row++) {
            largest = Math.max(largest, rates[row] == 0 ? 0 : Math.abs(rates[row]) / magnitudes[row]);
        }
        return largest;
    }

    public boolean isAtRest() {
        return error() <= 1e-13;
    }

    /** The Jacobian for moves that keep the totals, and the compartments that its rows stand for. */
    public record Reduced(double[][] matrix, int[] compartments) {}

    /** The reduced Jacobian of all compartments, or only of those that are present. */
    public Reduced reduced(boolean presentOnly) {
        int size = rates.length;
        double[][] laws =
                Arrays.stream(field.totals(point).rows()).map(double[]::clone).toArray(double[][]::new);
        int[] solved = Totals.reduce(laws, Arrays.copyOf(point, size));
        boolean[] dropped = presentOnly ? absent() : new boolean[size];
        for (int at : solved) {
            dropped[at] = true;
        }
        int[] kept = IntStream.range(0, size).filter(at -> !dropped[at]).toArray();
        double[][] matrix = new double[kept.length][kept.length];
        for (int row = 0; row < kept.length; row++) {
            double[] slopes = jacobian[kept[row]];
            for (int column = 0; column < kept.length; column++) {
                matrix[row][column] = slopes[kept[column]];
                for (int law = 0; law < laws.length; law++) {
                    matrix[row][column] -= slopes[solved[law]] * laws[law][kept[column]];
                }
            }
        }
        return new Reduced(matrix, kept);
    }
}
