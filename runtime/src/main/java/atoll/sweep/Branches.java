package atoll.sweep;

import static java.util.Objects.requireNonNull;

import atoll.result.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Joins the states found at neighbouring points of a sweep into curves, the closest pairs first. */
final class Branches {
    /** Beyond this many states at one point, they are left as separate dots. */
    private static final int MOST_STATES = 100;

    private record Pair(int before, int after, double distance) {}

    private final List<double[]> columns = new ArrayList<>();
    private final List<Double> sizes = new ArrayList<>();

    Branches(List<Column> state) {
        for (Column column : state) {
            if (column instanceof Column.Numbers numbers) {
                columns.add(numbers.values());
                sizes.add(Arrays.stream(numbers.values())
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0));
            }
        }
    }

    /** Given each point's rows, the rows in drawing order, with -1 where the pen is lifted. */
    int[] link(List<int[]> points) {
        List<List<Integer>> curves = new ArrayList<>();
        Map<Integer, List<Integer>> open = Map.of();
        int[] before = new int[0];
        for (int[] after : points) {
            Map<Integer, List<Integer>> next = new HashMap<>();
            Set<Integer> continued = new HashSet<>();
            for (Pair pair : pairs(before, after)) {
                if (!next.containsKey(pair.after()) && continued.add(pair.before())) {
                    next.put(pair.after(), open.get(pair.before()));
                }
            }
            for (int row : after) {
                if (!next.containsKey(row)) {
                    curves.add(new ArrayList<>());
                    next.put(row, curves.get(curves.size() - 1));
                }
                requireNonNull(next.get(row)).add(row);
            }
            open = next;
            before = after;
        }
        return curves.stream()
                .flatMap(curve -> Stream.concat(curve.stream(), Stream.of(-1)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private List<Pair> pairs(int[] before, int[] after) {
        List<Pair> pairs = new ArrayList<>();
        if (Math.max(before.length, after.length) <= MOST_STATES) {
            for (int from : before) {
                for (int to : after) {
                    double distance = distance(from, to);
                    if (Double.isFinite(distance)) {
                        pairs.add(new Pair(from, to, distance));
                    }
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        return pairs;
    }

    /** Infinite where a species is extinct in one state and far from it in the other: that is a jump, not a curve. */
    private double distance(int from, int to) {
        double total = 0;
        for (int place = 0; place < columns.size(); place++) {
            double a = columns.get(place)[from];
            double b = columns.get(place)[to];
            double gap = Math.abs(a - b) / sizes.get(place);
            if ((a == 0) != (b == 0) && gap > 0.2) {
                return Double.POSITIVE_INFINITY;
            }
            total += Double.isFinite(gap) ? gap * gap : 0;
        }
        return total;
    }
}
