package atoll.sbml;

import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Event;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether units have left a model's numbers as they were. SBML never converts a unit, and Atoll does: minutes added to
 * seconds are a mistake in the one, and another number in the other.
 */
final class Agreement {
    /** A weight with which no two factors cancel by chance. */
    private static final double ODD = 1 / Math.E;

    private Agreement() {}

    static boolean holds(Model plain, Model measured) {
        List<Expr> ours = formulas(plain);
        List<Expr> theirs = formulas(measured);
        return ours.size() == theirs.size()
                && IntStream.range(0, ours.size()).allMatch(i -> {
                    double a = print(ours.get(i));
                    double b = print(theirs.get(i));
                    return Math.abs(a - b) < 1e-10;
                });
    }

    private static List<Expr> formulas(Model model) {
        List<Expr> all = new ArrayList<>();
        for (Ref.Kind kind : Ref.Kind.values()) {
            model.refs(kind).forEach(ref -> all.add(model.declared(ref)));
        }
        model.flows().forEach(flow -> flow.transfers().forEach(transfer -> all.add(transfer.change())));
        all.addAll(model.rates());
        for (Event event : model.events()) {
            all.addAll(event.formulas());
            if (event.trigger() instanceof Event.When when) {
                all.add(when.condition());
            }
        }
        return all;
    }

    /** Whether a term is the rounding that {@code floor} and {@code ceil} allow for after a conversion. */
    private static boolean isNudge(Expr term) {
        return term instanceof Expr.Binary product
                && product.op() == BinaryOp.MULTIPLY
                && product.left() instanceof Expr.Constant share
                && Math.abs(share.value()) == 4 * Math.ulp(1.0)
                && product.right() instanceof Expr.Unary size
                && size.op() == UnaryOp.ABS;
    }

    /**
     * The logarithm of how a formula's constants scale it, which any stray factor changes and factors that cancel do
     * not. Every term of a sum, both branches of a choice and both sides of a comparison count, each with a weight of
     * its own.
     */
    private static double print(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return constant.value() == 0 || !Double.isFinite(constant.value())
                    ? 0
                    : Math.log(Math.abs(constant.value()));
        }
        if (expr instanceof Expr.Sum sum
                && sum.terms().size() == 2
                && isNudge(sum.terms().get(1))) {
            return print(sum.terms().get(0));
        }
        double[] parts = expr.operands().stream().mapToDouble(Agreement::print).toArray();
        if (expr instanceof Expr.Sum) {
            double total = 0;
            double weights = 0;
            for (int i = 0; i < parts.length; i++) {
                total += parts[i] * Math.sqrt(i + 1.0);
                weights += Math.sqrt(i + 1.0);
            }
            return total / weights;
        } else if (expr instanceof Expr.Unary unary) {
            return switch (unary.op()) {
                case NEGATE, ABS -> parts[0];
                case SQRT -> parts[0] / 2;
                default -> ODD * parts[0];
            };
        } else if (expr instanceof Expr.Binary binary) {
            return switch (binary.op()) {
                case MULTIPLY -> parts[0] + parts[1];
                case DIVIDE -> parts[0] - parts[1];
                case POWER ->
                    binary.right() instanceof Expr.Constant power
                            ? power.value() * parts[0]
                            : ODD * parts[0] + parts[1];
                case MIN, MAX, MOD, AND, OR -> ODD * parts[0] + (1 - ODD) * parts[1];
                default -> ODD * ODD * (parts[0] - parts[1]);
            };
        } else if (expr instanceof Expr.Choice) {
            return parts[0] + ODD * parts[1] + (1 - ODD) * parts[2];
        }
        return expr instanceof Expr.Delay ? parts[0] + ODD * parts[1] : 0;
    }
}
