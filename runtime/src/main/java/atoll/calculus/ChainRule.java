package atoll.calculus;

import static atoll.expression.Algebra.ONE;
import static atoll.expression.Algebra.ZERO;
import static atoll.expression.Algebra.choose;
import static atoll.expression.Algebra.constant;
import static atoll.expression.Algebra.minus;
import static atoll.expression.Algebra.negate;
import static atoll.expression.Algebra.over;
import static atoll.expression.Algebra.plus;
import static atoll.expression.Algebra.times;

import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The rules of differentiation, applied forwards to sparse gradients. */
final class ChainRule {
    /** Partials are named at every so many levels, so that a derivative is hardly deeper than its function. */
    private static final int LEVELS = 12;

    private final Extension extension;
    private final Map<Expr, Gradient> inputs;

    ChainRule(Extension extension, Map<Expr, Gradient> inputs) {
        this.extension = extension;
        this.inputs = inputs;
    }

    Gradient gradient(Expr expr) {
        return gradient(expr, 1);
    }

    private Gradient gradient(Expr expr, int depth) {
        Gradient result;
        if (expr instanceof Expr.Constant) {
            return Gradient.ZERO;
        } else if (expr instanceof Expr.Sum sum) {
            List<Gradient> terms = new ArrayList<>(sum.terms().size());
            for (Expr term : sum.terms()) {
                terms.add(gradient(term, depth + 1));
            }
            result = Gradient.sum(terms);
        } else if (expr instanceof Expr.Unary unary) {
            result = unary(unary, gradient(unary.operand(), depth + 1));
        } else if (expr instanceof Expr.Binary binary) {
            result = binary(binary, gradient(binary.left(), depth + 1), gradient(binary.right(), depth + 1));
        } else if (expr instanceof Expr.Choice choice) {
            result = either(
                    choice.condition(), gradient(choice.then(), depth + 1), gradient(choice.otherwise(), depth + 1));
        } else if (expr instanceof Expr.Lookup lookup) {
            result = lookup.order() == lookup.series().degree()
                    ? Gradient.ZERO
                    : scaled(
                            gradient(lookup.at(), depth + 1),
                            new Expr.Lookup(lookup.series(), lookup.order() + 1, lookup.at()));
        } else if (expr instanceof Expr.Delay delay) {
            result = gradient(delay.value(), depth + 1);
        } else {
            return inputs.getOrDefault(expr, Gradient.ZERO);
        }
        return depth % LEVELS == 0 ? result.map(extension::define) : result;
    }

    private Gradient unary(Expr.Unary f, Gradient inner) {
        if (inner.size() == 0) {
            return inner;
        }
        Expr x = f.operand();
        return switch (f.op()) {
            case NEGATE -> inner.map(Algebra::negate);
            case NOT, FLOOR, CEIL, FACTORIAL -> Gradient.ZERO;
            case EXP -> scaled(inner, f);
            case LN -> divided(inner, x);
            case LOG10 -> divided(inner, times(Math.log(10), x));
            case SQRT -> divided(inner, times(2, f));
            case ABS -> scaled(inner, choose(apply(BinaryOp.LESS, x, ZERO), constant(-1), ONE));
            case SIN -> scaled(inner, apply(UnaryOp.COS, x));
            case COS -> scaled(inner, negate(apply(UnaryOp.SIN, x)));
            case TAN -> scaled(inner, plus(ONE, square(f)));
            case ASIN -> divided(inner, apply(UnaryOp.SQRT, minus(ONE, square(x))));
            case ACOS -> divided(inner, negate(apply(UnaryOp.SQRT, minus(ONE, square(x)))));
            case ATAN -> divided(inner, plus(ONE, square(x)));
            case SINH -> scaled(inner, apply(UnaryOp.COSH, x));
            case COSH -> scaled(inner, apply(UnaryOp.SINH, x));
            case TANH -> scaled(inner, minus(ONE, square(f)));
            case ASINH -> divided(inner, apply(UnaryOp.SQRT, plus(square(x), ONE)));
            case ACOSH -> divided(inner, apply(UnaryOp.SQRT, minus(square(x), ONE)));
            case ATANH -> divided(inner, minus(ONE, square(x)));
        };
    }

    private Gradient binary(Expr.Binary f, Gradient da, Gradient db) {
        if (da.size() + db.size() == 0) {
            return da;
        }
        Expr a = f.left();
        Expr b = f.right();
        return switch (f.op()) {
            case MULTIPLY -> add(scaled(da, b), scaled(db, a));
            case DIVIDE -> quotient(f, da, db);
            case POWER -> power(f, da, db);
            case MIN -> either(apply(BinaryOp.LESS_OR_EQUAL, a, b), da, db);
            case MAX -> either(apply(BinaryOp.GREATER_OR_EQUAL, a, b), da, db);
            case MOD -> add(da, scaled(db, negate(apply(UnaryOp.FLOOR, over(a, b)))));
            case ATAN2 -> divided(add(scaled(da, b), scaled(db, negate(a))), plus(square(a), square(b)));
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, UNEQUAL, AND, OR -> Gradient.ZERO;
        };
    }

    private Gradient quotient(Expr.Binary f, Gradient da, Gradient db) {
        Gradient below = scaled(db, negate(f));
        if (db.size() > 0 && hasExponential(f.right(), 3)) {
            // Far out on a steep sigmoid the denominator overflows, and the slope is zero, not zero times infinity.
            below = either(apply(BinaryOp.EQUAL, f, ZERO), Gradient.ZERO, below);
        }
        return divided(add(da, below), f.right());
    }

    private static boolean hasExponential(Expr expr, int levels) {
        return (expr instanceof Expr.Unary unary && unary.op() == UnaryOp.EXP)
                || (levels > 0 && expr.operands().stream().anyMatch(part -> hasExponential(part, levels - 1)));
    }

    /** The choices give the limits at a base of zero, where the plain formulas are zero times infinity. */
    private Gradient power(Expr.Binary f, Gradient da, Gradient db) {
        Expr a = f.left();
        Expr b = f.right();
        Expr byBase = choose(apply(BinaryOp.EQUAL, b, ZERO), ZERO, times(b, apply(BinaryOp.POWER, a, minus(b, ONE))));
        Expr byExponent = choose(apply(BinaryOp.EQUAL, f, ZERO), ZERO, times(f, apply(UnaryOp.LN, a)));
        return add(scaled(da, byBase), scaled(db, byExponent));
    }

    private Gradient either(Expr condition, Gradient then, Gradient otherwise) {
        int[] variables = add(then, otherwise).variables();
        Expr shared = variables.length > 1 ? extension.define(condition) : condition;
        List<Expr> partials = new ArrayList<>(variables.length);
        for (int variable : variables) {
            partials.add(choose(shared, then.partial(variable), otherwise.partial(variable)));
        }
        return new Gradient(variables, partials);
    }

    private Gradient scaled(Gradient gradient, Expr factor) {
        if (Algebra.is(factor, 0)) {
            return Gradient.ZERO;
        }
        Expr shared = shared(factor, gradient);
        return gradient.map(partial -> Algebra.is(partial, 0) ? ZERO : times(partial, shared));
    }

    private Gradient divided(Gradient gradient, Expr divisor) {
        Expr shared = shared(divisor, gradient);
        return gradient.map(partial -> Algebra.is(partial, 0) ? ZERO : over(partial, shared));
    }

    private Expr shared(Expr factor, Gradient users) {
        return users.size() > 1 ? extension.define(factor) : factor;
    }

    private static Gradient add(Gradient a, Gradient b) {
        return Gradient.sum(List.of(a, b));
    }

    private static Expr square(Expr x) {
        return apply(BinaryOp.POWER, x, constant(2));
    }

    private static Expr apply(UnaryOp op, Expr x) {
        return Algebra.apply(op, x, null);
    }

    private static Expr apply(BinaryOp op, Expr a, Expr b) {
        return Algebra.apply(op, a, b, null);
    }
}
