package atoll.tape;

import atoll.tape.Step.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Multiplies a tape's outputs out into sums of terms, to find the weighted sums of them that are zero whatever the
 * inputs. Equations and flows look the same here. Nothing is sampled, so a relation that is found is certain.
 */
public final class Terms {
    /** A product of two sums with more terms than this stays whole. */
    private static final int LARGEST_PRODUCT = 4096;

    private final Tape tape;
    /**
     * For each step, its terms: the sorted places of a term's factors (complemented for a divisor), and its
     * coefficient.
     */
    private final List<Map<List<Integer>, Double>> expansions = new ArrayList<>();

    private Terms(Tape tape) {
        this.tape = tape;
        for (int at = 0; at < tape.steps.length; at++) {
            expansions.add(expand(at));
        }
    }

    /** A basis of the weights w for which the sum of w[i] times output i vanishes. */
    public static List<double[]> relations(Tape tape) {
        Terms terms = new Terms(tape);
        int size = tape.outputs();
        Map<List<Integer>, Map<Integer, Double>> columns = new LinkedHashMap<>();
        for (int row = 0; row < size; row++) {
            for (Map.Entry<List<Integer>, Double> term :
                    terms.expansions.get(tape.outputs[row]).entrySet()) {
                columns.computeIfAbsent(term.getKey(), key -> new TreeMap<>()).put(row, term.getValue());
            }
        }
        List<double[]> basis = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            basis.add(new double[size]);
            basis.get(row)[row] = 1;
        }
        // Terms of few rows go first: they rule out most with the least arithmetic.
        columns.values().stream()
                .sorted(Comparator.comparingInt(Map::size))
                .forEach(column -> eliminate(basis, column));
        return basis;
    }

    private static void eliminate(List<double[]> basis, Map<Integer, Double> column) {
        double[] pivot = null;
        double pivotValue = 0;
        for (Iterator<double[]> rest = basis.iterator(); rest.hasNext(); ) {
            double[] weights = rest.next();
            double value = 0;
            double size = 0;
            for (Map.Entry<Integer, Double> entry : column.entrySet()) {
                value += weights[entry.getKey()] * entry.getValue();
                size += Math.abs(weights[entry.getKey()] * entry.getValue());
            }
            if (Math.abs(value) <= 1e-13 * size) {
                continue;
            }
            if (pivot == null) {
                pivot = weights;
                pivotValue = value;
                rest.remove();
            } else {
                for (int row = 0; row < weights.length; row++) {
                    weights[row] = add(weights[row], -value / pivotValue * pivot[row]);
                }
            }
        }
    }

    /** A sum in which what cancels but for rounding is exactly zero. */
    public static double add(double a, double b) {
        return Math.abs(a + b) <= 1e-14 * Math.abs(a) ? 0 : a + b;
    }

    private Map<List<Integer>, Double> expand(int at) {
        Step step = tape.steps[at];
        int[] args = step.operands();
        Map<List<Integer>, Double> whole = Map.of(List.of(at), 1.0);
        return switch (step.op()) {
            case CONSTANT -> step.value() == 0 ? Map.of() : Map.of(List.of(), step.value());
            case SUM -> sum(Arrays.stream(args).mapToObj(expansions::get).toList());
            case NEGATE -> product(expansions.get(args[0]), Map.of(List.of(), -1.0), whole);
            case MULTIPLY -> product(expansions.get(args[0]), expansions.get(args[1]), whole);
            case DIVIDE -> product(expansions.get(args[0]), reciprocal(args[1]), whole);
            case CHOICE -> {
                // The factor that is 1 where the condition holds is named past the end of the tape.
                List<Integer> holds = List.of(tape.steps.length + args[0]);
                yield sum(List.of(
                        product(expansions.get(args[1]), Map.of(holds, 1.0), whole),
                        product(expansions.get(args[2]), Map.of(holds, -1.0), whole),
                        expansions.get(args[2])));
            }
            default ->
                step.isPower() && tape.steps[args[1]].op() == Op.CONSTANT && tape.steps[args[1]].value() == 2
                        ? product(expansions.get(args[0]), expansions.get(args[0]), whole)
                        : whole;
        };
    }

    private Map<List<Integer>, Double> reciprocal(int at) {
        if (expansions.get(at).size() != 1) {
            return Map.of(List.of(~at), 1.0);
        }
        Map.Entry<List<Integer>, Double> term =
                expansions.get(at).entrySet().iterator().next();
        return Map.of(term.getKey().stream().map(factor -> ~factor).sorted().toList(), 1 / term.getValue());
    }

    private static Map<List<Integer>, Double> sum(List<Map<List<Integer>, Double>> parts) {
        Map<List<Integer>, Double> total = new LinkedHashMap<>();
        parts.forEach(part -> part.forEach((factors, coefficient) -> total.merge(factors, coefficient, Terms::add)));
        total.values().removeIf(coefficient -> coefficient == 0);
        return total;
    }

    private static Map<List<Integer>, Double> product(
            Map<List<Integer>, Double> left, Map<List<Integer>, Double> right, Map<List<Integer>, Double> whole) {
        if (left.size() > 1 && right.size() > 1 && (long) left.size() * right.size() > LARGEST_PRODUCT) {
            return whole;
        }
        Map<List<Integer>, Double> product = new LinkedHashMap<>();
        left.forEach((some, a) -> right.forEach((others, b) -> {
            List<Integer> factors = new ArrayList<>(some);
            for (Integer factor : others) {
                if (!factors.remove(Integer.valueOf(~factor))) {
                    factors.add(factor);
                }
            }
            Collections.sort(factors);
            product.merge(factors, a * b, Terms::add);
        }));
        return product;
    }
}
