package atoll.ensemble;

import atoll.calculus.Extension;
import atoll.chain.Chain;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.kernel.Kernel;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The dependency graph of a large chain (Gibson and Bruck, 2000), with each rate compiled so that it can be computed
 * alone. Rates of one shape share their code, and differ only in the inputs that are gathered for it.
 */
final class Influences {
    private static final int MOST_SHAPES = 2000;
    private static final int TERMS_FOR_EACH_JUMP = 400;

    /**
     * For each jump, its shape and its inputs: a compartment's index, or the complement of a place among the fixed
     * values.
     */
    final int[] shapeOf;

    final int[][] inputs;
    final List<Kernel> shapes = new ArrayList<>();

    /** For each compartment, the jumps whose rates read it. */
    final int[][] readers;

    private final Model model;
    private final Map<Double, Integer> constants = new LinkedHashMap<>();
    private final double fanOut;
    private long budget;

    Influences(Chain chain) {
        model = chain.model();
        int count = chain.jumps().size();
        shapeOf = new int[count];
        inputs = new int[count][];
        budget = 100_000 + (long) TERMS_FOR_EACH_JUMP * count;
        Map<Expr, Integer> known = new LinkedHashMap<>();
        List<List<Integer>> read = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(model.compartments().size())
                .toList();
        for (int jump = 0; jump < count && budget > 0; jump++) {
            List<Integer> own = new ArrayList<>();
            shapeOf[jump] = known.computeIfAbsent(shape(chain.jumps().get(jump).rate(), own, 0), shape -> known.size());
            inputs[jump] = own.stream().mapToInt(Integer::intValue).toArray();
            for (int compartment : new LinkedHashSet<>(own)) {
                if (compartment >= 0) {
                    read.get(compartment).add(jump);
                }
            }
            budget = known.size() > MOST_SHAPES ? 0 : budget;
        }
        readers = read.stream()
                .map(jumps -> jumps.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        fanOut = chain.jumps().stream()
                .mapToDouble(jump -> IntStream.of(jump.compartments())
                        .map(i -> readers[i].length)
                        .sum())
                .average()
                .orElse(0);
        if (budget > 0) {
            Extension slots =
                    new Extension(new Model(model.heading(), List.of(), List.of(), List.of(), List.of(), List.of()));
            IntStream.range(0, widest()).forEach(slot -> slots.addCompartment());
            known.keySet().forEach(shape -> shapes.add(Kernel.compile(slots.model(), List.of(shape))));
        }
    }

    int widest() {
        return Stream.of(inputs).mapToInt(each -> each.length).max().orElse(0);
    }

    /** Whether the graph could be made and, unless it is insisted on, is sparse enough to pay. */
    boolean isSparse(boolean insisted) {
        return budget > 0 && (insisted || 4 * fanOut < shapeOf.length);
    }

    /** The parameters' values, followed by the numbers that the rates hold. */
    double[] fixedValues(double[] parameters) {
        return DoubleStream.concat(
                        DoubleStream.of(parameters), constants.keySet().stream().mapToDouble(Double::doubleValue))
                .toArray();
    }

    /** An expression with its definitions written out, and a numbered slot in place of each input. */
    private Expr shape(Expr expr, List<Integer> own, int depth) {
        if (--budget <= 0 || depth > 500) {
            budget = 0;
            return Algebra.ZERO;
        }
        if (expr instanceof Ref ref && ref.kind() == Ref.Kind.DEFINITION) {
            return shape(model.declared(ref), own, depth + 1);
        }
        if (expr instanceof Ref ref) {
            own.add(ref.kind() == Ref.Kind.COMPARTMENT ? ref.index() : ~ref.index());
            return Ref.compartment(own.size() - 1);
        }
        if (expr instanceof Expr.Constant constant) {
            own.add(~(model.parameters().size()
                    + constants.computeIfAbsent(constant.value(), value -> constants.size())));
            return Ref.compartment(own.size() - 1);
        }
        if (expr instanceof Expr.Binary power
                && power.op() == BinaryOp.POWER
                && power.right() instanceof Expr.Constant) {
            return new Expr.Binary(BinaryOp.POWER, shape(power.left(), own, depth + 1), power.right(), null);
        }
        List<Expr> parts = expr.operands().stream()
                .map(operand -> shape(operand, own, depth + 1))
                .toList();
        if (expr instanceof Expr.Binary binary) {
            return new Expr.Binary(binary.op(), parts.get(0), parts.get(1), null);
        } else if (expr instanceof Expr.Unary unary) {
            return new Expr.Unary(unary.op(), parts.get(0), null);
        } else if (expr instanceof Expr.Lookup lookup) {
            return lookup.with(parts.get(0));
        } else if (expr instanceof Expr.Choice) {
            return new Expr.Choice(parts.get(0), parts.get(1), parts.get(2));
        } else if (expr instanceof Expr.Sum) {
            return new Expr.Sum(parts);
        }
        // Any other kind of expression is left to the direct method.
        budget = parts.isEmpty() ? budget : 0;
        return expr;
    }
}
