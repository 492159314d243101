package atoll.expression;

import atoll.diagnostic.Span;
import atoll.expression.Expr.Binary;
import atoll.expression.Expr.Choice;
import atoll.expression.Expr.Constant;
import atoll.expression.Expr.Sum;
import atoll.expression.Expr.Unary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds expressions. It folds constants and drops a factor of 1 or a term of 0, but never hides an undefined value:
 * {@code 0 * x} and {@code 0 / 0} stay as they are, so that a run can blame them.
 */
public final class Algebra {
    public static final Expr ZERO = new Constant(0);
    public static final Expr ONE = new Constant(1);
    public static final Expr TIME = new Expr.Time();

    private Algebra() {}

    public static Expr constant(double value) {
        return new Constant(value);
    }

    public static boolean is(Expr expr, double value) {
        return expr instanceof Constant constant && constant.value() == value;
    }

    public static Expr sum(List<Expr> terms) {
        List<Expr> kept = new ArrayList<>(terms.size());
        for (Expr term : terms) {
            if (kept.size() == 1 && kept.get(0) instanceof Constant a && term instanceof Constant b) {
                kept.set(0, constant(a.value() + b.value()));
            } else if (!is(term, 0)) {
                kept.add(term);
            }
        }
        return kept.isEmpty() ? ZERO : kept.size() == 1 ? kept.get(0) : new Sum(List.copyOf(kept));
    }

    public static Expr plus(Expr a, Expr b) {
        return sum(List.of(a, b));
    }

    public static Expr minus(Expr a, Expr b) {
        return plus(a, negate(b));
    }

    public static Expr negate(Expr a) {
        return a instanceof Unary inner && inner.op() == UnaryOp.NEGATE
                ? inner.operand()
                : is(a, 0) ? ZERO : apply(UnaryOp.NEGATE, a, null);
    }

    public static Expr times(Expr a, Expr b) {
        return apply(BinaryOp.MULTIPLY, a, b, null);
    }

    public static Expr times(double factor, Expr a) {
        return times(constant(factor), a);
    }

    public static Expr over(Expr a, Expr b) {
        return apply(BinaryOp.DIVIDE, a, b, null);
    }

    /** What {@link BinaryOp#MOD} gives, without it. */
    public static Expr remainder(Expr a, Expr b) {
        return minus(a, times(b, apply(UnaryOp.FLOOR, over(a, b), null)));
    }

    public static Expr apply(UnaryOp op, Expr a, @Nullable Span span) {
        if (a instanceof Constant x) {
            double value = op.apply(x.value());
            if (Double.isFinite(value) || op == UnaryOp.NEGATE) {
                return constant(value);
            }
        }
        return new Unary(op, a, span);
    }

    public static Expr apply(BinaryOp op, Expr a, Expr b, @Nullable Span span) {
        if (a instanceof Constant x && b instanceof Constant y) {
            double value = op.apply(x.value(), y.value());
            if (Double.isFinite(value) || (Double.isInfinite(value) && op == BinaryOp.MULTIPLY)) {
                return constant(value);
            }
        }
        if (is(b, 1) && (op == BinaryOp.MULTIPLY || op == BinaryOp.DIVIDE || op == BinaryOp.POWER)) {
            return a;
        }
        if (op == BinaryOp.MULTIPLY && (is(a, 1) || is(a, -1))) {
            return is(a, 1) ? b : negate(b);
        }
        return new Binary(op, a, b, span);
    }

    public static Expr choose(Expr condition, Expr then, Expr otherwise) {
        if (condition instanceof Constant known) {
            return known.value() != 0 ? then : otherwise;
        }
        return new Choice(condition, then, otherwise);
    }
}
