package atoll.solver;

import java.util.Arrays;

/**
 * Where a Jacobian has entries, and where its triangular factors will have them. It is immutable, so the runs of a
 * sweep share it.
 */
public final class Sparsity {
    /** The most entries below the diagonal of the factors. Each takes 56 bytes in all. */
    private static final int MOST_FILL = 12_000_000;

    final int size;

    /** The rows that are rates. Any further ones are totals that the rates read, each a function of what is before it. */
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

    private final boolean fits;
    private final double work;

    /** Takes compressed rows, as {@link atoll.kernel.Jacobian} has them, of which the first {@code states} are rates. */
    public Sparsity(int states, int[] rowStart, int[] columns) {
        this.states = states;
        this.rowStart = rowStart;
        this.columns = columns;
        size = rowStart.length - 1;
        int[][] neighbours = neighbours();
        order = MinimumDegree.order(neighbours, MOST_FILL);
        place = new int[size];
        for (int k = 0; k < size; k++) {
            place[order[k]] = k;
        }
        int[] below = new int[size];
        int[] above = new int[size];
        fits = traceFill(neighbours, (row, column) -> {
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
    private boolean traceFill(int[][] neighbours, Visitor visitor) {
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
        traceFill(neighbours, (row, column) -> {
            factorColumns[left[row]++] = column;
            factorColumns[++right[column]] = row;
        });
        for (int k = 0; k < size; k++) {
            factorColumns[factorDiagonal[k]] = k;
            Arrays.sort(factorColumns, factorStart[k], factorDiagonal[k]);
        }
    }
}
