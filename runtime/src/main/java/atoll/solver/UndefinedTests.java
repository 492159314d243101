package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.kernel.Evaluator;
import atoll.kernel.Kernel;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a comparison with an undefined side in a rate of change, a condition or an output. Such a comparison is false,
 * so without this search {@code if ln(x) > 1 then a else b} would quietly take one branch where x is negative.
 */
final class UndefinedTests {
    private UndefinedTests() {}

    /**
     * Checks an instant at which modes have been decided. An undefined mode is no fault in a branch that is not taken.
     *
     * @param warnings takes one for each event whose condition has such a comparison
     * @throws Fault if a rate of change depends on such a comparison
     */
    static void check(Equations equations, double time, double[] state, List<Diagnostic> warnings) {
        Dynamics dynamics = equations.dynamics;
        boolean suspect = false;
        for (int mode = dynamics.model.parameters().size(); mode < equations.parameters.length; mode++) {
            suspect |= Double.isNaN(equations.parameters[mode]);
        }
        if (!suspect) {
            return;
        }
        Moment moment = equations.moment(time, state);
        Set<Ref> seen = new HashSet<>();
        for (int i = 0; i < dynamics.size; i++) {
            Expr side = undefinedSide(moment, dynamics.rateForms.free().get(i), seen);
            if (side != null) {
                Symbol symbol = dynamics.model.compartments().get(i).symbol();
                throw Blame.undefined(
                        moment, side, "a condition in the rate of change of '" + symbol.name() + "'", symbol.span());
            }
        }
        checkEvents(dynamics, moment, warnings);
    }

    private static void checkEvents(Dynamics dynamics, Moment moment, List<Diagnostic> warnings) {
        for (int e = 0; e < dynamics.conditionOf.length; e++) {
            Symbol symbol = dynamics.model.events().get(e).symbol();
            if (dynamics.conditionOf[e] >= 0
                    && warnings.stream().noneMatch(known -> known.span().equals(symbol.span()))
                    && undefinedSide(moment, dynamics.testForms.free().get(dynamics.conditionOf[e]), new HashSet<>())
                            != null) {
                warnings.add(new Diagnostic(
                        SolverCodes.UNDEFINED_CONDITION,
                        symbol.span(),
                        Blame.when(dynamics.model, moment.time()) + ", the condition of the event '" + symbol.name()
                                + "' compares a value that is undefined. Such a comparison is false, unless it is '!='.",
                        "Say what should hold there, as in: x > 0 and ln(x) > 1."));
            }
        }
    }

    /**
     * What is looked at, with the sides of its comparisons compiled, so that the search is made only where one is
     * undefined.
     *
     * @param sides null if no side is more than a number, the time, a compartment or a parameter
     */
    record Suspects(List<Expr> looked, @Nullable Kernel sides) {
        static Suspects of(Model model, List<Expr> looked) {
            List<Expr> all = new ArrayList<>(looked);
            for (Ref ref : Dependencies.ordered(model, looked)) {
                if (ref.kind() == Ref.Kind.DEFINITION) {
                    all.add(model.declared(ref));
                }
            }
            List<Expr> sides = new ArrayList<>();
            while (!all.isEmpty()) {
                Expr part = all.remove(all.size() - 1);
                all.addAll(part.operands());
                if (part instanceof Expr.Binary test && test.op().isComparison()) {
                    test.operands().stream().filter(Suspects::isComputed).forEach(sides::add);
                }
            }
            return new Suspects(looked, sides.isEmpty() ? null : Kernel.compile(model, sides));
        }

        private static boolean isComputed(Expr side) {
            return side instanceof Ref ref
                    ? ref.kind() == Ref.Kind.DEFINITION
                    : !side.operands().isEmpty();
        }

        /** Makes undefined each value that rests on a comparison with an undefined side. */
        void blank(Evaluator evaluator, Equations equations, double time, double[] inputs, double[] out) {
            double[] values = new double[requireNonNull(sides).size()];
            evaluator.evaluate(time, inputs, values);
            if (DoubleStream.of(values).noneMatch(Double::isNaN)) {
                return;
            }
            Moment moment = new Moment(equations.dynamics.extended, time, inputs, equations.parameters);
            for (int k = 0; k < looked.size(); k++) {
                if (undefinedSide(moment, looked.get(k), new HashSet<>()) != null) {
                    out[k] = Double.NaN;
                }
            }
        }
    }

    private static @Nullable Expr undefinedSide(Moment moment, Expr root, Set<Ref> seen) {
        Deque<Expr> reached = new ArrayDeque<>(List.of(root));
        while (!reached.isEmpty()) {
            Expr expr = reached.pop();
            if (expr instanceof Ref ref && ref.kind() == Ref.Kind.DEFINITION && seen.add(ref)) {
                reached.push(moment.model().declared(ref));
            } else if (expr instanceof Expr.Choice choice) {
                reached.push(moment.value(choice.condition()) != 0 ? choice.then() : choice.otherwise());
                reached.push(choice.condition());
            } else if (expr instanceof Expr.Binary test && (test.op() == BinaryOp.AND || test.op() == BinaryOp.OR)) {
                // As in "x > 0 and ln(x) > 1", the first part may settle it.
                if ((moment.value(test.left()) != 0) == (test.op() == BinaryOp.AND)) {
                    reached.push(test.right());
                }
                reached.push(test.left());
            } else {
                for (Expr operand : expr.operands()) {
                    if (expr instanceof Expr.Binary test
                            && test.op().isComparison()
                            && Double.isNaN(moment.value(operand))) {
                        return operand;
                    }
                    reached.push(operand);
                }
            }
        }
        return null;
    }
}
