package atoll.plot;

import atoll.result.Figure;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Places the nodes of a flow diagram on a grid, by simulated annealing with a fixed seed: arrows should be short, point
 * to the right, cross seldom and pass through no box.
 */
final class GridLayout {
    /** Beyond this many pairs of linked nodes no arrangement is readable, and the nodes keep their order. */
    private static final int MOST_EDGES = 150;

    private static final int MOST_NODES = 60;

    private final int[][] edges;
    private final int columns;
    private final int rows;
    private final int[] cells;

    private GridLayout(int count, int[][] edges) {
        this.edges = edges;
        boolean searched = edges.length <= MOST_EDGES && count <= MOST_NODES;
        columns = count <= 20 ? Math.min(count, 4 + count / 8) : (int) Math.ceil(Math.sqrt(count));
        rows = (count + columns - 1) / columns + (searched && count > 2 ? 1 + count / 8 : 0);
        cells = IntStream.range(0, count).toArray();
        if (searched && edges.length > 0) {
            anneal();
        }
    }

    /** Each node's column and row, from 0, with no empty columns or rows. */
    static int[][] place(Figure.Network network) {
        int[][] edges = network.links().stream()
                .filter(link -> link.from() != link.to() && Math.min(link.from(), link.to()) >= 0)
                .map(link -> List.of(link.from(), link.to()))
                .distinct()
                .map(ends -> new int[] {ends.get(0), ends.get(1)})
                .toArray(int[][]::new);
        GridLayout layout = new GridLayout(network.nodes().size(), edges);
        int[] xs = IntStream.range(0, layout.cells.length)
                .map(layout::x)
                .distinct()
                .sorted()
                .toArray();
        int[] ys = IntStream.range(0, layout.cells.length)
                .map(layout::y)
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(0, layout.cells.length)
                .mapToObj(node ->
                        new int[] {Arrays.binarySearch(xs, layout.x(node)), Arrays.binarySearch(ys, layout.y(node))})
                .toArray(int[][]::new);
    }

    private int x(int node) {
        return cells[node] % columns;
    }

    private int y(int node) {
        return cells[node] / columns;
    }

    private void anneal() {
        Random random = new Random(1);
        int moves = Math.min(400 * cells.length, 30_000_000 / (edges.length * (edges.length + cells.length)));
        int[] best = cells.clone();
        double cost = cost();
        double least = cost;
        for (int move = 0; move < moves; move++) {
            int from = cells[random.nextInt(cells.length)];
            int to = random.nextInt(columns * rows);
            swap(from, to);
            double tried = cost();
            double temperature = 3 * StrictMath.pow(0.02, (double) move / moves);
            if (tried <= cost || random.nextDouble() < StrictMath.exp((cost - tried) / temperature)) {
                cost = tried;
            } else {
                swap(from, to);
            }
            if (cost < least - 1e-9) {
                least = cost;
                best = cells.clone();
            }
        }
        System.arraycopy(best, 0, cells, 0, best.length);
    }

    private void swap(int one, int other) {
        for (int node = 0; node < cells.length; node++) {
            cells[node] = cells[node] == one ? other : cells[node] == other ? one : cells[node];
        }
    }

    private double cost() {
        double cost = 0;
        for (int node = 0; node < cells.length; node++) {
            cost += 0.03 * y(node) + 0.01 * x(node);
        }
        for (int e = 0; e < edges.length; e++) {
            int from = edges[e][0];
            int to = edges[e][1];
            int dx = x(to) - x(from);
            int dy = y(to) - y(from);
            cost += 1.5 * Math.sqrt(dx * dx + dy * dy) + (dx < 0 ? 0.4 : dx == 0 ? 0.25 : 0);
            for (int node = 0; node < cells.length && Math.max(Math.abs(dx), Math.abs(dy)) > 1; node++) {
                boolean end = node == from || node == to;
                cost += !end && Line2D.ptSegDistSq(x(from), y(from), x(to), y(to), x(node), y(node)) < 0.11 ? 4 : 0;
            }
            for (int other = 0; other < e; other++) {
                int a = edges[other][0];
                int b = edges[other][1];
                cost += side(from, to, a) * side(from, to, b) < 0 && side(a, b, from) * side(a, b, to) < 0 ? 2 : 0;
            }
        }
        return cost;
    }

    private int side(int from, int to, int node) {
        return (x(to) - x(from)) * (y(node) - y(from)) - (y(to) - y(from)) * (x(node) - x(from));
    }
}
