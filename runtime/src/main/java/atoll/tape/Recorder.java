package atoll.tape;

import atoll.expression.BinaryOp;
import atoll.expression.UnaryOp;
import atoll.tape.Step.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Builds a tape. It shares equal steps and folds constants; zero times anything is zero, as it is in the limit. */
final class Recorder {
    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> places = new HashMap<>();
    private boolean singular;

    Step step(int at) {
        return steps.get(at);
    }

    /** Whether folding met a division by zero, or another value that exists only as a limit. */
    boolean metSingularity() {
        return singular;
    }

    int constant(double value) {
        singular |= !Double.isFinite(value);
        return place(Step.leaf(Op.CONSTANT, value + 0.0));
    }

    int input(int index) {
        return place(Step.leaf(Op.INPUT, index));
    }

    boolean isConstant(int at) {
        return step(at).op() == Op.CONSTANT;
    }

    boolean is(int at, double value) {
        return isConstant(at) && step(at).value() == value;
    }

    int sum(int... terms) {
        int[] kept = new int[terms.length + 1];
        int count = 0;
        double total = 0;
        for (int term : terms) {
            if (isConstant(term)) {
                total += step(term).value();
            } else {
                kept[count++] = term;
            }
        }
        if (total != 0 || count == 0) {
            kept[count++] = constant(total);
        }
        Arrays.sort(kept, 0, count);
        return count == 1 ? kept[0] : place(Step.of(Op.SUM, Arrays.copyOf(kept, count)));
    }

    int negate(int a) {
        if (isConstant(a)) {
            return constant(-step(a).value());
        }
        return step(a).op() == Op.NEGATE ? step(a).operands()[0] : place(Step.of(Op.NEGATE, a));
    }

    int times(int a, int b) {
        if (is(a, 0) || is(b, 1)) {
            return a;
        }
        if (is(b, 0) || is(a, 1)) {
            return b;
        }
        if (isConstant(a) && isConstant(b)) {
            return constant(step(a).value() * step(b).value());
        }
        return place(Step.of(Op.MULTIPLY, Math.min(a, b), Math.max(a, b)));
    }

    int over(int a, int b) {
        singular |= is(b, 0);
        if (is(a, 0) || is(b, 1)) {
            return a;
        }
        return isConstant(a) && isConstant(b)
                ? constant(step(a).value() / step(b).value())
                : place(Step.of(Op.DIVIDE, a, b));
    }

    int apply(UnaryOp op, int a) {
        if (op == UnaryOp.NEGATE) {
            return negate(a);
        }
        return isConstant(a)
                ? constant(op.apply(step(a).value()))
                : place(new Step(Op.UNARY, new int[] {a}, 0, op, BinaryOp.MULTIPLY));
    }

    int apply(BinaryOp op, int a, int b) {
        if (op == BinaryOp.MULTIPLY || op == BinaryOp.DIVIDE) {
            return op == BinaryOp.MULTIPLY ? times(a, b) : over(a, b);
        }
        if (isConstant(a) && isConstant(b)) {
            return constant(op.apply(step(a).value(), step(b).value()));
        }
        if (op == BinaryOp.POWER && (is(b, 0) || is(b, 1))) {
            return is(b, 0) ? constant(1) : a;
        }
        if (op == BinaryOp.AND && (is(a, 0) || is(b, 0))) {
            return constant(0);
        }
        return place(new Step(Op.BINARY, new int[] {a, b}, 0, UnaryOp.NEGATE, op));
    }

    int choose(int condition, int then, int otherwise) {
        if (isConstant(condition) || then == otherwise) {
            return is(condition, 0) ? otherwise : then;
        }
        return place(Step.of(Op.CHOICE, condition, then, otherwise));
    }

    int place(Step step) {
        Integer known = places.putIfAbsent(step, steps.size());
        if (known != null) {
            return known;
        }
        steps.add(step);
        return steps.size() - 1;
    }

    /** Copies a tape with other steps for its inputs, and gives the places of its outputs. */
    int[] copy(Tape tape, IntUnaryOperator inputs) {
        return copy(tape, inputs, IntUnaryOperator.identity());
    }

    /** Likewise, passing each new step through a rewriting. */
    int[] copy(Tape tape, IntUnaryOperator inputs, IntUnaryOperator rewrite) {
        int[] moved = new int[tape.steps.length];
        for (int at = 0; at < moved.length; at++) {
            Step step = tape.steps[at];
            int[] args = relocate(step.operands(), moved);
            moved[at] = rewrite.applyAsInt(
                    switch (step.op()) {
                        case CONSTANT -> constant(step.value());
                        case INPUT -> inputs.applyAsInt((int) step.value());
                        case SUM -> sum(args);
                        case NEGATE -> negate(args[0]);
                        case MULTIPLY -> times(args[0], args[1]);
                        case DIVIDE -> over(args[0], args[1]);
                        case UNARY -> apply(step.unary(), args[0]);
                        case BINARY -> apply(step.binary(), args[0], args[1]);
                        case CHOICE -> choose(args[0], args[1], args[2]);
                        case CLOCK, EITHER -> place(step.with(args));
                    });
        }
        return relocate(tape.outputs, moved);
    }

    /** The tape of the steps that these outputs need. */
    Tape finish(int[] outputs, int inputs) {
        boolean[] needed = new boolean[steps.size()];
        for (int output : outputs) {
            needed[output] = true;
        }
        for (int at = needed.length - 1; at >= 0; at--) {
            if (needed[at]) {
                for (int operand : step(at).operands()) {
                    needed[operand] = true;
                }
            }
        }
        int[] moved = new int[needed.length];
        List<Step> kept = new ArrayList<>();
        for (int at = 0; at < needed.length; at++) {
            if (needed[at]) {
                moved[at] = kept.size();
                kept.add(step(at).with(relocate(step(at).operands(), moved)));
            }
        }
        return new Tape(kept.toArray(new Step[0]), relocate(outputs, moved), inputs);
    }

    private static int[] relocate(int[] places, int[] moved) {
        int[] result = new int[places.length];
        for (int at = 0; at < result.length; at++) {
            result[at] = moved[places[at]];
        }
        return result;
    }
}
