package atoll.calculus;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Differentiates expressions exactly, through the definitions that they read. A derivative may read helper definitions,
 * so compile it against {@link #model()}, taken after the last derivative. It can be differentiated again by the same
 * object. Not for several threads at once.
 *
 * <p>At a switch the derivative is that of the branch in force. A delay counts as its present value, as at an
 * equilibrium.
 */
public final class Calculus {
    private final Extension extension;
    private final Set<Ref> set;

    /** For a model in which every parameter follows its declaration. */
    public Calculus(Model model) {
        this(model, Set.of());
    }

    /** For a model in which some values were set, as in {@link Scenario#settings()}, and so follow nothing. */
    public Calculus(Model model, Set<Ref> set) {
        this.extension = new Extension(model);
        this.set = Set.copyOf(set);
    }

    /** The model with the helper definitions. Its compartments and parameters are the original's. */
    public Model model() {
        return extension.model();
    }

    /** Names an expression that will be used many times. */
    public Expr define(Expr value) {
        return extension.define(value);
    }

    /** The partial derivative with respect to a compartment, a parameter or {@link Algebra#TIME}. */
    public Expr derivative(Expr function, Expr variable) {
        return derivatives(List.of(function), variable).get(0);
    }

    public List<Expr> derivatives(List<? extends Expr> functions, Expr variable) {
        return gradients(functions, List.of(variable)).stream()
                .map(gradient -> gradient.partial(0))
                .toList();
    }

    /** Each function's derivatives with respect to all of some compartments, parameters or time, in one pass. */
    public List<Gradient> gradients(List<? extends Expr> functions, List<? extends Expr> variables) {
        return differentiate(functions, seeds(variables), false, UnaryOperator.identity());
    }

    /**
     * As {@link #gradients}, but a definition that depends on more than {@code widest} variables counts as a further
     * variable, so that a total over many patches does not fill every row. The gradients of these follow the
     * functions'.
     */
    public List<Gradient> borderedGradients(
            List<? extends Expr> functions, List<? extends Expr> variables, int widest) {
        List<Gradient> border = new ArrayList<>();
        List<Gradient> rows = new ArrayList<>(differentiate(functions, seeds(variables), false, gradient -> {
            if (gradient.size() <= widest) {
                return gradient;
            }
            border.add(gradient);
            return new Gradient(new int[] {variables.size() + border.size() - 1}, List.of(Algebra.ONE));
        }));
        rows.addAll(border);
        return rows;
    }

    /** The derivatives of each compartment's initial value, to be evaluated at the initial state. */
    public List<Gradient> initialGradients(List<? extends Expr> variables) {
        return differentiate(model().refs(Ref.Kind.COMPARTMENT), seeds(variables), true, UnaryOperator.identity());
    }

    /** How fast each function changes when each variable changes at the speed in the same place of the other list. */
    public List<Expr> along(
            List<? extends Expr> functions, List<? extends Expr> variables, List<? extends Expr> speeds) {
        Map<Expr, Gradient> seeds = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            if (!Algebra.is(speeds.get(i), 0)) {
                seeds.put(variables.get(i), new Gradient(new int[] {0}, List.of(define(speeds.get(i)))));
            }
        }
        return differentiate(functions, seeds, false, UnaryOperator.identity()).stream()
                .map(gradient -> gradient.partial(0))
                .toList();
    }

    private static Map<Expr, Gradient> seeds(List<? extends Expr> variables) {
        Map<Expr, Gradient> seeds = new HashMap<>();
        List<Expr> one = List.of(Algebra.ONE);
        for (int i = 0; i < variables.size(); i++) {
            Gradient seed = new Gradient(new int[] {i}, one);
            Gradient earlier = seeds.get(variables.get(i));
            seeds.put(variables.get(i), earlier == null ? seed : Gradient.sum(List.of(earlier, seed)));
        }
        return seeds;
    }

    private List<Gradient> differentiate(
            List<? extends Expr> functions,
            Map<Expr, Gradient> known,
            boolean atStart,
            UnaryOperator<Gradient> narrow) {
        boolean parameters = atStart
                || known.keySet().stream().anyMatch(key -> key instanceof Ref ref && ref.kind() == Ref.Kind.PARAMETER);
        Model model = model();
        Predicate<Ref> follows = ref -> ref.kind() == Ref.Kind.DEFINITION
                || ((ref.kind() == Ref.Kind.PARAMETER ? parameters : atStart)
                        && !set.contains(ref)
                        && !model.isSnapshot(ref));
        ChainRule rule = new ChainRule(extension, known);
        for (Ref ref : Dependencies.ordered(model, functions, follows)) {
            if (follows.test(ref)) {
                Gradient inherited = rule.gradient(model.declared(ref));
                if (inherited.size() > 0) {
                    Gradient own = known.getOrDefault(ref, Gradient.ZERO);
                    known.put(
                            ref,
                            Gradient.sum(List.of(own, narrow.apply(inherited))).map(extension::define));
                }
            }
        }
        return functions.stream().map(rule::gradient).toList();
    }
}
