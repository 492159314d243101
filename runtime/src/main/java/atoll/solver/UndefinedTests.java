package atoll.solver;

import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a comparison with an undefined side in a rate of change. Such a comparison is false, so without this search
 * {@code if ln(x) > 1 then a else b} would quietly take one branch where x is negative.
 */
final class UndefinedTests {
    private UndefinedTests() {}

    /**
     * Checks an instant at which modes have been decided. An undefined mode is no fault in a branch that is not taken.
     *
     * @throws Fault if a rate of change depends on such a comparison
     */
    static void check(Equations equations, double time, double[] state) {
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
