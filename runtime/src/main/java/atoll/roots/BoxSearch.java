package atoll.roots;

import atoll.dynamics.Vectors;
import atoll.tape.Enclosure;
import atoll.tape.Range;
import atoll.tape.Tape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Branch and prune on one face: every box is either shown to hold no root, or shrunk to a point. Boxes are narrowed by
 * constraint propagation and by the interval Newton method (Hansen and Sengupta, 1981), and split on a logarithmic
 * scale.
 */
final class BoxSearch {
    /** Magnitudes of the compartments that are present. */
    record Box(double[] low, double[] high) {
        double[] centre() {
            return Vectors.between(low, high, 0.5);
        }
    }

    private enum Verdict {
        EMPTY,
        /** It holds at most one root. */
        REGULAR,
        OPEN
    }

    /** Roots closer than this, relative to their size, are not told apart. */
    private static final double RESOLUTION = 1e-8;

    private final Enclosure enclosure;
    private final int size;
    private final int rows;
    private final double cost;
    /** Below these magnitudes a compartment is split evenly, and above them by factors. */
    private final double[] knee;

    private final double[][] below;
    private final double[][] above;
    private final Deque<Box> open = new ArrayDeque<>();
    private final Range range = new Range();

    BoxSearch(Tape conditions, Box whole, double[] scale) {
        enclosure = new Enclosure(conditions);
        size = conditions.inputs();
        rows = conditions.outputs();
        cost = 20 + 4.0 * conditions.cost() + (double) size * size * rows / 4;
        knee = Vectors.times(0.03, scale);
        below = new double[rows][size];
        above = new double[rows][size];
        open.push(whole);
    }

    boolean isDone() {
        return open.isEmpty();
    }

    /** The boxes that are not yet decided. */
    List<Box> remaining() {
        return List.copyOf(open);
    }

    /** Works through some boxes, for as long as the receiver of possible roots returns true. */
    void run(int rounds, Budget budget, Predicate<double[]> receiver) {
        for (int round = 0; round < rounds && !open.isEmpty() && !budget.isSpent(); round++) {
            budget.spend(cost);
            Box box = open.pop();
            double[] before = Vectors.minus(box.high, box.low);
            double extent = extent(box);
            if (!enclosure.contract(box.low, box.high)
                    || (extent(box) < 0.8 * extent && !enclosure.contract(box.low, box.high))) {
                continue;
            }
            Verdict verdict = size == 0 ? Verdict.REGULAR : newton(box);
            if (verdict == Verdict.EMPTY) {
                continue;
            }
            double width = Vectors.distance(box.low, box.high, box.high);
            boolean shrinking = Vectors.distance(box.low, box.high, before) < 0.7 || extent(box) < 0.7 * extent;
            if (verdict == Verdict.REGULAR
                    ? width < 1e-13 || !shrinking
                    : width < RESOLUTION || isLostInRounding(box)) {
                if (!receiver.test(box.centre())) {
                    return;
                }
            } else if (shrinking || verdict == Verdict.REGULAR) {
                open.push(box);
            } else {
                split(box);
            }
        }
    }

    /** A multiple root at zero is surrounded by magnitudes, over many decades, that rounding cannot tell from it. */
    private boolean isLostInRounding(Box box) {
        if (Vectors.distance(box.low, box.high, Vectors.plus(box.high, 300, knee)) > RESOLUTION) {
            return false;
        }
        enclosure.over(box.centre(), box.centre());
        return IntStream.range(0, rows).allMatch(row -> enclosure.low(row) <= 0 && enclosure.high(row) >= 0);
    }

    /** Gives up the magnitudes above some limits. */
    void confine(double[] limits) {
        open.forEach(box -> Arrays.setAll(box.high, at -> Math.min(box.high[at], limits[at])));
        open.removeIf(box -> IntStream.range(0, size).anyMatch(at -> box.low[at] > box.high[at]));
    }

    private double spread(Box box, int at) {
        return Math.log1p((box.high[at] - box.low[at]) / (box.low[at] + knee[at]));
    }

    private double extent(Box box) {
        double total = 0;
        for (int at = 0; at < size; at++) {
            total += spread(box, at);
        }
        return total;
    }

    /** Splits a range of several factors if there is one, and otherwise the one that most widens the conditions. */
    private void split(Box box) {
        double[] merit = new double[size];
        Arrays.setAll(merit, at -> spread(box, at));
        boolean wide = Vectors.largest(merit) > 2.5;
        if (!wide) {
            Arrays.setAll(merit, at -> 0.2 * (1 - box.low[at] / box.high[at]));
            double[] smear = new double[size];
            for (int row = 0; row < rows; row++) {
                double total = 0;
                for (int at = 0; at < size; at++) {
                    smear[at] = Math.max(-below[row][at], above[row][at]) * (box.high[at] - box.low[at]);
                    total += smear[at];
                }
                for (int at = 0; at < size && total != 0; at++) {
                    merit[at] += Double.isFinite(total)
                            ? smear[at] / total
                            : Double.isFinite(smear[at]) ? 0 : 1 - box.low[at] / box.high[at];
                }
            }
        }
        int best = -1;
        for (int at = 0; at < size; at++) {
            if (box.high[at] - box.low[at] >= RESOLUTION * box.high[at] && (best < 0 || merit[at] > merit[best])) {
                best = at;
            }
        }
        double shift = wide ? knee[best] : 1e-3 * box.high[best];
        double cut = Math.sqrt(box.low[best] + shift) * Math.sqrt(box.high[best] + shift) - shift;
        Box upper = new Box(Vectors.with(box.low, best, cut), box.high.clone());
        Box lower = new Box(box.low, Vectors.with(box.high, best, cut));
        // The half nearer to the initial state goes first, so that a search that is cut short has looked where it
        // matters.
        open.push(cut > 100 * knee[best] ? upper : lower);
        open.push(cut > 100 * knee[best] ? lower : upper);
    }

    private Verdict newton(Box box) {
        enclosure.over(box.low, box.high);
        enclosure.jacobian(below, above);
        double[] centre = box.centre();
        double[][] inverse = precondition(box);
        enclosure.over(centre, centre);
        boolean regular = true;
        double[] slopeLow = new double[size];
        double[] slopeHigh = new double[size];
        double[] widths = new double[size];
        Arrays.setAll(widths, at -> box.high[at] - box.low[at] + 1e-15 * box.high[at]);
        for (int target = 0; target < inverse.length; target++) {
            double[] value = combine(inverse[target], slopeLow, slopeHigh);
            double leak = 0;
            for (int at = 0; at < size; at++) {
                if (at != target) {
                    range.multiply(slopeLow[at], slopeHigh[at], box.low[at] - centre[at], box.high[at] - centre[at]);
                    value[0] += range.low() - 1e-15 * Math.abs(range.low());
                    value[1] += range.high() + 1e-15 * Math.abs(range.high());
                    leak += Math.max(-slopeLow[at], slopeHigh[at]) * widths[at];
                }
            }
            if (target >= size) {
                if (value[0] > 0 || value[1] < 0) {
                    return Verdict.EMPTY;
                }
                continue;
            }
            regular &= slopeLow[target] > 0.75 && slopeHigh[target] < 1.25 && leak < 0.25 * widths[target];
            if (!narrow(box, target, centre[target], value, slopeLow[target], slopeHigh[target])) {
                return Verdict.EMPTY;
            }
        }
        return regular ? Verdict.REGULAR : Verdict.OPEN;
    }

    /** A combination of the conditions: its interval at the centre, and (in the arrays) its slopes over the box. */
    private double[] combine(double[] weights, double[] slopeLow, double[] slopeHigh) {
        Arrays.fill(slopeLow, 0);
        Arrays.fill(slopeHigh, 0);
        double[] value = new double[2];
        for (int row = 0; row < rows; row++) {
            double weight = weights[row];
            if (weight != 0) {
                range.multiply(weight, weight, enclosure.low(row), enclosure.high(row));
                value[0] += range.low() - 1e-15 * Math.abs(range.low());
                value[1] += range.high() + 1e-15 * Math.abs(range.high());
                double[] least = weight > 0 ? below[row] : above[row];
                double[] most = weight > 0 ? above[row] : below[row];
                for (int at = 0; at < size; at++) {
                    slopeLow[at] += weight * least[at] - 2e-15 * Math.abs(weight * least[at]);
                    slopeHigh[at] += weight * most[at] + 2e-15 * Math.abs(weight * most[at]);
                }
            }
        }
        return value;
    }

    /** Keeps the x for which value + slope·(x − centre) can be zero. */
    private boolean narrow(Box box, int at, double centre, double[] value, double least, double most) {
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        boolean straddles = least < 0 && most > 0;
        for (int side = 0; side < (straddles ? 2 : 1); side++) {
            range.divide(-value[1], -value[0], straddles && side == 1 ? 0 : least, straddles && side == 0 ? 0 : most);
            if (Double.isNaN(range.low()) || Double.isNaN(range.high())) {
                return true;
            }
            double start = Math.max(box.low[at], centre + range.low() - 4e-16 * centre);
            double end = Math.min(box.high[at], centre + range.high() + 4e-16 * centre);
            if (start <= end) {
                from = Math.min(from, start);
                to = Math.max(to, end);
            }
        }
        box.low[at] = from;
        box.high[at] = to;
        return from <= to;
    }

    /**
     * Combinations of the conditions that isolate one compartment each at the box's centre, followed by those that
     * involve none. Gauss–Jordan elimination picks them, as there may be more conditions than compartments, or fewer.
     */
    private double[][] precondition(Box box) {
        List<double[]> pool = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            double[] entries = new double[size + rows];
            double norm = 0;
            for (int at = 0; at < size; at++) {
                entries[at] = (below[row][at] + above[row][at]) / 2 * box.high[at];
                norm = Math.max(norm, Math.max(-below[row][at], above[row][at]) * box.high[at]);
            }
            entries[size + row] = 1;
            if (norm > 0 && Double.isFinite(norm)) {
                pool.add(Vectors.times(1 / norm, entries));
            }
        }
        List<double[]> all = new ArrayList<>(pool);
        List<double[]> result = new ArrayList<>();
        for (int at = 0; at < size; at++) {
            int best = -1;
            for (int row = 0; row < pool.size(); row++) {
                if (Math.abs(pool.get(row)[at]) > (best < 0 ? 0 : Math.abs(pool.get(best)[at]))) {
                    best = row;
                }
            }
            double[] pivot = best < 0 ? new double[size + rows] : pool.remove(best);
            for (double[] other : all) {
                double factor = other == pivot || best < 0 ? 0 : other[at] / pivot[at];
                for (int column = at; column < other.length && factor != 0; column++) {
                    other[column] -= factor * pivot[column];
                }
            }
            result.add(pivot);
        }
        result.addAll(pool);
        double[][] weights = new double[result.size()][];
        for (int at = 0; at < weights.length; at++) {
            double[] row = result.get(at);
            weights[at] = Vectors.times(
                    at < size && row[at] != 0 ? box.high[at] / row[at] : 1, Arrays.copyOfRange(row, size, size + rows));
        }
        return weights;
    }
}
