package atoll.expression;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes expressions with operators between their operands, and with the brackets that they need. A subclass gives the
 * words.
 */
public abstract class Infix {
    /** How tightly a piece of text holds together. */
    public enum Rank {
        CHOICE,
        OR,
        AND,
        COMPARISON,
        SUM,
        /** A product with a minus before it. */
        NEGATION,
        PRODUCT,
        POWER,
        ATOM
    }

    /** Some text, and its rank. */
    public record Piece(String text, Rank rank) {
        public static Piece atom(String text) {
            return new Piece(text, Rank.ATOM);
        }
    }

    /** A number with no sign, the clock, a name, a delay or a series. */
    protected abstract Piece leaf(Expr expr);

    /** A function, by the name that the language gives it. */
    protected abstract Piece call(String function, List<Expr> arguments);

    protected abstract Piece choice(Expr.Choice choice);

    /** The number 1 where a condition holds, and 0 elsewhere. */
    protected abstract Piece indicator(Piece condition);

    protected abstract Piece denial(Piece condition);

    /** An operator with the spaces around it. */
    protected String sign(BinaryOp op) {
        return " " + op.symbol() + " ";
    }

    protected String brackets(String text) {
        return "(" + text + ")";
    }

    /** A piece, in brackets if its rank is below the one needed. */
    protected final String atLeast(Rank rank, Piece piece) {
        return piece.rank().compareTo(rank) < 0 ? brackets(piece.text()) : piece.text();
    }

    /** An expression where a number is wanted. */
    public final Piece number(Expr expr) {
        if (expr.isCondition()) {
            return indicator(condition(expr));
        } else if (expr instanceof Expr.Constant constant && constant.value() < 0) {
            return negation(leaf(Algebra.constant(-constant.value())));
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum.terms().stream().map(this::number).toList());
        } else if (expr instanceof Expr.Choice choice) {
            return choice(choice);
        } else if (expr instanceof Expr.Unary unary) {
            return unary.op() == UnaryOp.NEGATE
                    ? negation(number(unary.operand()))
                    : call(unary.op().symbol(), expr.operands());
        } else if (expr instanceof Expr.Binary binary) {
            return switch (binary.op()) {
                case MULTIPLY, DIVIDE -> product(binary.op(), number(binary.left()), number(binary.right()));
                case POWER -> power(number(binary.left()), number(binary.right()));
                default -> call(binary.op().symbol(), expr.operands());
            };
        }
        return leaf(expr);
    }

    /** An expression where true or false is wanted. */
    public final Piece condition(Expr expr) {
        if (!expr.isCondition()) {
            return condition(new Expr.Binary(BinaryOp.UNEQUAL, expr, Algebra.ZERO, null));
        }
        if (!(expr instanceof Expr.Binary binary)) {
            return denial(condition(expr.operands().get(0)));
        }
        if (binary.op().isComparison()) {
            return comparison(binary);
        }
        return new Piece(
                atLeast(Rank.AND, condition(binary.left()))
                        + sign(binary.op())
                        + atLeast(Rank.AND, condition(binary.right())),
                binary.op() == BinaryOp.AND ? Rank.AND : Rank.OR);
    }

    protected Piece comparison(Expr.Binary test) {
        return new Piece(
                atLeast(Rank.SUM, number(test.left())) + sign(test.op()) + atLeast(Rank.SUM, number(test.right())),
                Rank.COMPARISON);
    }

    private Piece negation(Piece piece) {
        return new Piece("-" + atLeast(Rank.PRODUCT, piece), Rank.NEGATION);
    }

    protected Piece sum(List<Piece> terms) {
        return new Piece(String.join("", signed(terms)), Rank.SUM);
    }

    /** The terms of a sum, each but the first with its sign before it. */
    protected final List<String> signed(List<Piece> terms) {
        List<String> texts = new ArrayList<>();
        for (Piece term : terms) {
            texts.add(
                    texts.isEmpty()
                            ? atLeast(Rank.SUM, term)
                            : term.rank() == Rank.NEGATION
                                    ? " - " + term.text().substring(1)
                                    : " + " + atLeast(Rank.PRODUCT, term));
        }
        return texts;
    }

    protected Piece product(BinaryOp op, Piece left, Piece right) {
        return new Piece(
                atLeast(Rank.NEGATION, left) + sign(op) + atLeast(Rank.POWER, right),
                left.rank() == Rank.NEGATION ? Rank.NEGATION : Rank.PRODUCT);
    }

    protected Piece power(Piece base, Piece exponent) {
        return new Piece(atLeast(Rank.ATOM, base) + sign(BinaryOp.POWER) + atLeast(Rank.ATOM, exponent), Rank.POWER);
    }
}
