package atoll.lowering;

import static java.util.Objects.requireNonNull;

import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Comparison;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.Logic;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.Terms;
import atoll.model.Interval;
import atoll.syntax.Spelling;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/**
 * Shows by interval arithmetic that a condition on indices cannot hold anywhere in a stretch of them. It knows sums,
 * differences, {@code abs} and comparisons; anything else may have any value. A condition is an interval within 0 .. 1.
 */
record Pruning(Context context, Map<EObject, Interval> open, Bindings bindings) {
    private static final Interval ANYTHING = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    boolean rulesOut(Expression condition) {
        Interval truth = of(condition);
        return truth.low() == 0 && truth.high() == 0;
    }

    private Interval of(Expression node) {
        if (node instanceof Reference reference && reference.getIndices().isEmpty()) {
            EObject declaration = context.links.declaration(reference);
            Term outer = declaration == null ? null : bindings.find(declaration);
            Interval range = open.get(declaration);
            if (declaration instanceof Binder binder
                    && !(context.links.declaration(binder) instanceof IndexDecl set && set.getLast() != null)) {
                return ANYTHING;
            }
            return range != null
                    ? range
                    : outer != null && outer.isFixed() && outer.element() == null ? point(outer.fixed()) : ANYTHING;
        } else if (node instanceof NumberLiteral literal && literal.getUnit() == null && !literal.isPercent()) {
            return point(Spelling.number(literal.getDigits()));
        } else if (node instanceof Group group && group.getItems().size() == 1 && group.getUnit() == null) {
            return of(group.getItems().get(0).getValue());
        } else if (node instanceof Terms sum) {
            Interval total = of(sum.getOperands().get(0));
            for (int i = 1; i < sum.getOperands().size(); i++) {
                Interval next = of(sum.getOperands().get(i));
                total = sum.getOperators().get(i - 1).equals("+")
                        ? new Interval(total.low() + next.low(), total.high() + next.high())
                        : new Interval(total.low() - next.high(), total.high() - next.low());
            }
            return total;
        } else if (node instanceof Call call
                && call.getName().equals("abs")
                && context.links.builtin(call) != null
                && context.links.arguments(call) != null) {
            Interval x = of(requireNonNull(context.links.arguments(call)).get(0));
            return new Interval(Math.max(0, Math.max(x.low(), -x.high())), Math.max(-x.low(), x.high()));
        } else if (node instanceof Logic logic) {
            Stream<Boolean> ruledOut = logic.getOperands().stream().map(this::rulesOut);
            return possibly(
                    logic.getOperator().equals("and")
                            ? ruledOut.noneMatch(out -> out)
                            : ruledOut.anyMatch(out -> !out));
        } else if (node instanceof Comparison chain) {
            return possibly(IntStream.range(0, chain.getOperators().size())
                    .allMatch(i -> mayHold(
                            of(chain.getOperands().get(i)),
                            chain.getOperators().get(i),
                            of(chain.getOperands().get(i + 1)))));
        }
        return ANYTHING;
    }

    private static boolean mayHold(Interval a, String operator, Interval b) {
        return switch (Spelling.operator(operator)) {
            case "<" -> !(a.low() >= b.high());
            case "<=" -> !(a.low() > b.high());
            case ">" -> !(a.high() <= b.low());
            case ">=" -> !(a.high() < b.low());
            case "==" -> !(a.low() > b.high() || a.high() < b.low());
            default -> true;
        };
    }

    private static Interval possibly(boolean holds) {
        return new Interval(0, holds ? 1 : 0);
    }

    private static Interval point(double value) {
        return new Interval(value, value);
    }
}
