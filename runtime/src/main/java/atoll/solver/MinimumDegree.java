package atoll.solver;

import java.util.Arrays;
import java.util.PriorityQueue;

/** An order of elimination that keeps triangular factors sparse: always the component with the fewest neighbours. */
public final class MinimumDegree {
    /** Merging lists may cost this much for each entry that the factors can hold. By then the rest is nearly dense. */
    private static final int EFFORT = 25;

    private MinimumDegree() {}

    /**
     * Hubs go last. So does whatever is left once the factors have more than {@code mostFill} entries, or the search
     * has taken some seconds.
     */
    public static int[] order(int[][] graph, long mostFill) {
        int n = graph.length;

        int[][] neighbours = new int[n][];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int node = 0; node < n; node++) {
            if (!isHub(graph, node)) {
                neighbours[node] = Arrays.stream(graph[node])
                        .filter(other -> !isHub(graph, other))
                        .toArray();
                queue.add(key(neighbours, node));
            }
        }
        int[] order = new int[n];
        boolean[] done = new boolean[n];
        int count = 0;
        long fill = 0;
        long merged = 0;
        while (!queue.isEmpty() && fill <= mostFill && merged <= EFFORT * mostFill) {
            long key = queue.remove();
            int node = (int) key;
            if (done[node] || key != key(neighbours, node)) {
                continue;
            }
            int[] clique = neighbours[node];
            if (clique.length >= n - count - 1) {
                break;
            }
            done[node] = true;
            order[count++] = node;
            fill += clique.length;
            for (int other : clique) {
                neighbours[other] = union(neighbours[other], clique, node, other);
                merged += neighbours[other].length;
            }
            // Those with no neighbour outside the clique would come next, and go at once (mass elimination).
            int left = clique.length;
            for (int other : clique) {
                if (neighbours[other].length == clique.length - 1) {
                    done[other] = true;
                    order[count++] = other;
                    fill += --left;
                }
            }
            for (int other : clique) {
                if (!done[other]) {
                    neighbours[other] = left < clique.length ? without(neighbours[other], done) : neighbours[other];
                    queue.add(key(neighbours, other));
                }
            }
        }
        for (int node = 0; node < n; node++) {
            if (!done[node]) {
                order[count++] = node;
            }
        }
        return order;
    }

    private static int[] without(int[] nodes, boolean[] done) {
        return Arrays.stream(nodes).filter(node -> !done[node]).toArray();
    }

    static boolean isHub(int[][] graph, int node) {
        return graph[node].length > 16 + 10 * Math.sqrt(graph.length);
    }

    private static long key(int[][] neighbours, int node) {
        return ((long) neighbours[node].length << 32) | node;
    }

    /** Merges two ascending lists, without two of their members. */
    static int[] union(int[] a, int[] b, int first, int second) {
        int[] merged = new int[a.length + b.length];
        int size = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; ) {
            int next = Math.min(i < a.length ? a[i] : Integer.MAX_VALUE, j < b.length ? b[j] : Integer.MAX_VALUE);
            i += i < a.length && a[i] == next ? 1 : 0;
            j += j < b.length && b[j] == next ? 1 : 0;
            if (next != first && next != second) {
                merged[size++] = next;
            }
        }
        return Arrays.copyOf(merged, size);
    }
}
