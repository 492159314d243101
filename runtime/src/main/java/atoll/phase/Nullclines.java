package atoll.phase;

import static java.util.Objects.requireNonNull;

import atoll.dynamics.Field;
import atoll.dynamics.Vectors;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The curves on which one compartment stands still, by marching squares, with each point then placed by bisection. */
final class Nullclines {
    private static final int CELLS = 200;
    private static final int SIDE = CELLS + 1;

    private final Field field;
    private final Window window;
    private final int compartment;
    /**
     * The crossing on each edge of the grid that has one. An edge is twice its first corner, plus one if it runs
     * upwards.
     */
    private final Map<Integer, double[]> crossings = new HashMap<>();

    private final Map<Integer, List<Integer>> links = new TreeMap<>();

    private Nullclines(Field field, Window window, int compartment) {
        this.field = field;
        this.window = window;
        this.compartment = compartment;
    }

    static List<List<double[]>> of(Field field, Window window, int compartment, Monitor monitor) {
        return new Nullclines(field, window, compartment).trace(monitor);
    }

    /** The grid stands just inside the window, since a rate is often zero all along an axis. */
    private double[] corner(int corner) {
        int row = corner / SIDE;
        return window.at(1e-9 + (1 - 2.3e-9) * (corner % SIDE) / CELLS, 1.7e-9 + (1 - 2.1e-9) * row / CELLS);
    }

    private double rate(double[] point) {
        double rate = field.rates(point)[compartment];
        return field.growsPerHead(compartment) ? rate / point[compartment] : rate;
    }

    private List<List<double[]>> trace(Monitor monitor) {
        double[] values = new double[SIDE * SIDE];
        for (int corner = 0; corner < values.length; corner++) {
            monitor.checkpoint();
            values[corner] = rate(corner(corner));
        }
        for (int cell = 0; cell < SIDE * CELLS; cell++) {
            if (cell % SIDE < CELLS) {
                List<Integer> edges = IntStream.of(2 * cell, 2 * (cell + 1) + 1, 2 * (cell + SIDE), 2 * cell + 1)
                        .filter(edge -> isCrossed(edge, values))
                        .boxed()
                        .toList();
                int turn = edges.size() == 4
                                && rate(Vectors.between(corner(cell), corner(cell + SIDE + 1), 0.5)) > 0
                                        != values[cell] > 0
                        ? 1
                        : 0;
                for (int at = 0; at + 1 < edges.size(); at += 2) {
                    int one = edges.get(at + turn);
                    int other = edges.get((at + turn + 1) % edges.size());
                    links.computeIfAbsent(one, key -> new ArrayList<>()).add(other);
                    links.computeIfAbsent(other, key -> new ArrayList<>()).add(one);
                }
            }
        }
        List<List<double[]>> curves = axes();
        for (int ends = 1; ends <= 2; ends++) {
            for (Map.Entry<Integer, List<Integer>> start : links.entrySet()) {
                if (start.getValue().size() == ends) {
                    curves.add(chain(start.getKey()));
                }
            }
        }
        return curves;
    }

    private boolean isCrossed(int edge, double[] values) {
        int from = edge / 2;
        int to = from + (edge % 2 == 0 ? 1 : SIDE);
        if (values[from] > 0 == values[to] > 0 || Double.isNaN(values[from] + values[to])) {
            return false;
        }
        double[] crossing = crossings.computeIfAbsent(edge, key -> {
            double[][] ends = {corner(from), corner(to)};
            for (int halving = 0; halving < 44; halving++) {
                double[] middle = Vectors.between(ends[0], ends[1], 0.5);
                ends[rate(middle) > 0 == values[from] > 0 ? 0 : 1] = middle;
            }
            return ends[0];
        });
        // A rate also changes sign at a pole.
        return Math.abs(rate(crossing)) <= 2 * Math.max(Math.abs(values[from]), Math.abs(values[to]));
    }

    private List<double[]> chain(int start) {
        List<double[]> points = new ArrayList<>(List.of(requireNonNull(crossings.get(start))));
        for (int edge = start; !requireNonNull(links.get(edge)).isEmpty(); ) {
            int next = requireNonNull(links.get(edge)).remove(0);
            requireNonNull(links.get(next)).remove(Integer.valueOf(edge));
            points.add(requireNonNull(crossings.get(next)));
            edge = next;
        }
        return points;
    }

    /** The axes along which the rate is zero. */
    private List<List<double[]>> axes() {
        List<List<double[]>> curves = new ArrayList<>();
        for (int axis = 0; axis < 2; axis++) {
            int zero = axis;
            List<double[]> points = Arrays.stream(Vectors.spaced(0, 1, 21))
                    .mapToObj(share -> Vectors.with(window.at(share, share), zero, 0))
                    .toList();
            if (window.low()[axis] <= 0
                    && window.high()[axis] >= 0
                    && points.stream().allMatch(point -> field.rates(point)[compartment] == 0)) {
                curves.add(points);
            }
        }
        return curves;
    }
}
