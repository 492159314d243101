package atoll.kernel;

import atoll.expression.Expr;
import atoll.expression.Series;
import atoll.model.Model;
import java.util.List;
import java.util.Set;

/**
 * Some expressions, compiled together. It is immutable and can be shared between threads; each thread takes its own
 * {@link Evaluator}. A delay counts as its present value, as at an equilibrium.
 */
public final class Kernel {
    private final int size;
    private final int parameters;
    private final Program program;

    @SuppressWarnings("unused") // Compiled code knows them by number alone.
    private final Set<Series> series;

    Kernel(Model model, Graph graph, int[] outputs) {
        size = outputs.length;
        series = graph.series;
        parameters = model.parameters().size();
        program = new Schedule(graph, outputs, parameters).program();
    }

    public static Kernel compile(Model model, List<? extends Expr> expressions) {
        Graph graph = new Graph();
        return new Kernel(model, graph, Lowering.lower(model, expressions, graph));
    }

    /** For each expression, a bound on how far rounding can move its compiled value. */
    public static Kernel roundingErrors(Model model, List<? extends Expr> expressions) {
        Graph graph = new Graph();
        return new Kernel(model, graph, Rounding.bounds(graph, Lowering.lower(model, expressions, graph)));
    }

    /** The rates of change of a model's compartments, compiled once for each model. */
    public static Kernel rates(Model model) {
        return model.derived(Rates.class, key -> new Rates(compile(key, key.rates())))
                .kernel();
    }

    private record Rates(Kernel kernel) {}

    /** The number of expressions. */
    public int size() {
        return size;
    }

    /** A new evaluator with these values for the parameters, which it copies. */
    public Evaluator evaluator(double[] values) {
        Evaluator evaluator = new Evaluator(program, parameters);
        evaluator.parameters(values);
        return evaluator;
    }
}
