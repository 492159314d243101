package atoll.solver;

import java.util.Arrays;
import java.util.Optional;

/**
 * Where a Jacobian has entries, and where its triangular factors will have them. It is immutable, so the runs of a
 * sweep share it.
 */
public final class Sparsity {
    /** The most entries below the diagonal of the factors. Each takes 56 bytes in all. */
    private static final int MOST_FILL = 12_000_000;

    private static final int LARGE = 2000;

    final int size;

    /**
     * The rows that are rates. Any further ones are totals that the rates read, each a function of what is before it.
     */
    final int states;

    final int[] rowStart;
    final int[] columns;

    /** The component that is eliminated at each place, and the place of each component. */
    final int[] order;

    final int[] place;

    /** The factors in compressed rows, by place. They are empty if they would be too large. */
    final int[] factorStart;

    final int[] factorColumns;
    final int[] factorDiagonal;

    final Lazy<Optional<UnrolledLu.Routines>> unrolled = new Lazy<>(() -> UnrolledLu.compile(this));

    private final boolean fits;
    private final double work;

    /**
     * Takes compressed rows, as {@link atoll.kernel.Jacobian} has them, of which the first {@code states} are rates.
     */
    public Sparsity(int states, int[] rowStart, int[] columns) {
        this.states = states;
        this.rowStart = rowStart;
        this.columns = columns;
        size = rowStart.length - 1;
        int[][] neighbours = neighbours();
        order = chooseOrder(neighbours);
        place = inverse(order);
        int[] below = new int[size];
        int[] above = new int[size];
        fits = traceFill(neighbours, order, (row, column) -> {
            below[row]++;
            above[column]++;
        });
        factorStart = new int[size + 1];
        factorDiagonal = new int[size];
        double operations = 0;
        for (int k = 0; k < size; k++) {
            factorDiagonal[k] = factorStart[k] + below[k];
            factorStart[k + 1] = factorDiagonal[k] + 1 + above[k];
            operations += (double) above[k] * (above[k] + 20);
        }
        work = operations;
        factorColumns = new int[fits ? factorStart[size] : 0];
        if (fits) {
            listFill(neighbours);
        }
    }

    /** Minimum degree suits chains, trees and webs. On a large grid it is slow to find, and dissection does better. */
    private static int[] chooseOrder(int[][] neighbours) {
        int size = neighbours.length;
        long links = Arrays.stream(neighbours).mapToLong(list -> list.length).sum();
        if (size < LARGE || links <= 2L * size) {
            return MinimumDegree.order(neighbours, MOST_FILL);
        }
        int[] dissected = Dissection.order(neighbours);
        double work = work(neighbours, dissected);
        // A flat map of any shape stays near this (Lipton, Rose and Tarjan, 1979), and a narrow strip far below it.
        double planar = Math.pow(size, 1.5);
        if (work > planar && work < 100 * planar) {
            return dissected;
        }
        int[] greedy = MinimumDegree.order(neighbours, MOST_FILL);
        return work(neighbours, greedy) <= work ? greedy : dissected;
    }

    /** The products that an order needs; infinite if its factors would not fit. */
    private static double work(int[][] neighbours, int[] order) {
        int[] above = new int[order.length];
        return traceFill(neighbours, order, (row, column) -> above[column]++)
                ? Arrays.stream(above)
                        .mapToDouble(count -> (double) count * count)
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    private static int[] inverse(int[] order) {
        int[] place = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            place[order[k]] = k;
        }
        return place;
    }

    /** Whether the factors' rows are long enough for dense loops to pay. */
    boolean isHeavy() {
        return work > 30.0 * factorColumns.length;
    }

    int entries() {
        return columns.length;
    }

    boolean fits() {
        return fits;
    }

    /** Roughly how many explicit steps cost as much as an implicit one. */
    double relativeCost() {
        return 1 + work / (30.0 * (entries() + 10.0 * size));
    }

    /** Both vectors have room for the totals. */
    void multiply(double[] entries, double[] vector, double[] out) {
        for (int row = states; row < size; row++) {
            vector[row] = times(row, entries, vector);
        }
        for (int row = 0; row < states; row++) {
            out[row] = times(row, entries, vector);
        }
    }

    private double times(int row, double[] entries, double[] vector) {
        double total = 0;
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
            total += entries[k] * vector[columns[k]];
        }
        return total;
    }

    void diagonal(double[] entries, double[] out) {
        for (int row = 0; row < states; row++) {
            int at = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], row);
            out[row] = at < 0 ? 0 : entries[at];
        }
    }

    /** Who is coupled to whom in either direction, ascending. */
    private int[][] neighbours() {
        int[] counts = new int[size];
        for (int row = 0; row < size; row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                counts[columns[k]]++;
            }
        }
        int[][] lists = new int[size][];
        Arrays.setAll(lists, row -> new int[counts[row]]);
        for (int row = size - 1; row >= 0; row--) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                lists[columns[k]][--counts[columns[k]]] = row;
            }
        }
        for (int row = 0; row < size; row++) {
            int[] own = Arrays.copyOfRange(columns, rowStart[row], rowStart[row + 1]);
            lists[row] = MinimumDegree.union(lists[row], own, row, row);
        }
        return lists;
    }

    private interface Visitor {
        void entry(int row, int column);
    }

    /** Visits the entries below the diagonal, row by row, along the elimination tree (Liu, 1990), unless too many. */
    private static boolean traceFill(int[][] neighbours, int[] order, Visitor visitor) {
        int size = order.length;
        int[] place = inverse(order);
        int[] parent = new int[size];
        int[] seen = new int[size];
        long count = 0;
        for (int row = 0; row < size && count <= MOST_FILL; row++) {
            parent[row] = -1;
            seen[row] = row;
            for (int neighbour : neighbours[order[row]]) {
                for (int k = place[neighbour]; k < row && seen[k] != row; k = parent[k]) {
                    seen[k] = row;
                    parent[k] = parent[k] < 0 ? row : parent[k];
                    visitor.entry(row, k);
                    count++;
                }
            }
        }
        return count <= MOST_FILL;
    }

    private void listFill(int[][] neighbours) {
        int[] left = factorStart.clone();
        int[] right = factorDiagonal.clone();
        traceFill(neighbours, order, (row, column) -> {
            factorColumns[left[row]++] = column;
            factorColumns[++right[column]] = row;
        });
        for (int k = 0; k < size; k++) {
            factorColumns[factorDiagonal[k]] = k;
            Arrays.sort(factorColumns, factorStart[k], factorDiagonal[k]);
        }
    }
}
