package atoll.expression;

import atoll.diagnostic.Span;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A number that depends on time and on a model's values. Units are already converted and functions already expanded. A
 * condition is 1 where it holds and 0 where it does not. Build expressions with {@link Algebra}, which folds constants.
 */
public sealed interface Expr extends Serializable
        permits Ref, Expr.Constant, Expr.Time, Expr.Sum, Expr.Unary, Expr.Binary, Expr.Choice, Expr.Delay, Expr.Lookup {
    /** The direct operands, in order. */
    default List<Expr> operands() {
        return List.of();
    }

    /** Whether it is a comparison, or is made by and, or or not. */
    default boolean isCondition() {
        return this instanceof Binary binary
                ? binary.op().isComparison() || binary.op() == BinaryOp.AND || binary.op() == BinaryOp.OR
                : this instanceof Unary unary && unary.op() == UnaryOp.NOT;
    }

    /** Visits this expression and everything inside it, without following references. */
    default void walk(Consumer<Expr> visitor) {
        visitor.accept(this);
        for (Expr operand : operands()) {
            operand.walk(visitor);
        }
    }

    record Constant(double value) implements Expr {}

    /** The model's clock. */
    record Time() implements Expr {}

    /** Terms added from left to right. It is flat, so that a sum of many thousands of terms is not deep. */
    record Sum(List<Expr> terms) implements Expr {
        @Override
        public List<Expr> operands() {
            return terms;
        }
    }

    /** A function of one number. The span, where there is one, is the text to blame for an undefined value. */
    record Unary(UnaryOp op, Expr operand, @Nullable Span span) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(operand);
        }
    }

    /** A function of two numbers, with a span as for {@link Unary}. */
    record Binary(
            BinaryOp op, Expr left, Expr right, @Nullable Span span) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(left, right);
        }
    }

    /** If, then, else. The branch that is not taken may be undefined. */
    record Choice(Expr condition, Expr then, Expr otherwise) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(condition, then, otherwise);
        }
    }

    /** The value of a series at a time, for an order of 0; or that derivative, up to the series' degree. */
    record Lookup(Series series, int order, Expr at) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(at);
        }

        /** The same series at another time. */
        public Lookup with(Expr time) {
            return new Lookup(series, order, time);
        }
    }

    /** What any expression was, {@code lag} ago. Before the start it is what it was at the start. */
    record Delay(Expr value, Expr lag, Span span) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(value, lag);
        }
    }
}
