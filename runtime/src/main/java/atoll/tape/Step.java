package atoll.tape;

import atoll.expression.BinaryOp;
import atoll.expression.UnaryOp;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link Tape}.
 *
 * @param operands the places of earlier steps
 * @param value a constant's number, or an input's place
 */
record Step(Op op, int[] operands, double value, UnaryOp unary, BinaryOp binary) {
    enum Op {
        CONSTANT,
        INPUT,
        /** Time or a delayed value, which a tape cannot compute. */
        CLOCK,
        SUM,
        NEGATE,
        MULTIPLY,
        DIVIDE,
        UNARY,
        BINARY,
        CHOICE,
        /** Two forms of one value, so that each can tighten the other's interval. */
        EITHER
    }

    static Step of(Op op, int... operands) {
        return new Step(op, operands, 0, UnaryOp.NEGATE, BinaryOp.MULTIPLY);
    }

    static Step leaf(Op op, double value) {
        return new Step(op, new int[0], value, UnaryOp.NEGATE, BinaryOp.MULTIPLY);
    }

    Step with(int[] others) {
        return new Step(op, others, value, unary, binary);
    }

    /** The place of u if this step is 1 - exp(u), as in Ivlev's response; otherwise -1. */
    int exponentOfComplement(IntFunction<Step> steps) {
        for (int side = 0; side < 2 && op == Op.SUM && operands.length == 2; side++) {
            Step one = steps.apply(operands[side]);
            Step other = steps.apply(operands[1 - side]);
            if (one.op == Op.CONSTANT && one.value == 1 && other.op == Op.NEGATE) {
                Step inner = steps.apply(other.operands[0]);
                return inner.op == Op.UNARY && inner.unary == UnaryOp.EXP ? inner.operands[0] : -1;
            }
        }
        return -1;
    }

    boolean hasCorner() {
        return op == Op.BINARY
                ? binary.isComparison() || binary == BinaryOp.MIN || binary == BinaryOp.MAX
                : op == Op.UNARY && unary == UnaryOp.ABS;
    }

    boolean isPower() {
        return op == Op.BINARY && binary == BinaryOp.POWER;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step step
                && op == step.op
                && Double.compare(value, step.value) == 0
                && unary == step.unary
                && binary == step.binary
                && Arrays.equals(operands, step.operands);
    }

    @Override
    public int hashCode() {
        int hash = op.hashCode() + 31 * Double.hashCode(value);
        for (int operand : operands) {
            hash = hash * 0x9E3779B1 + operand;
        }
        return hash;
    }
}
