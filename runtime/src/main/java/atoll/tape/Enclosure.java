package atoll.tape;

import atoll.expression.BinaryOp;
import atoll.expression.UnaryOp;
import atoll.tape.Step.Op;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A tape's values and slopes over a box, and the part of the box where its outputs can all be zero. For one thread. */
public final class Enclosure {
    private static final double INFINITY = Range.INFINITY;

    private final Tape tape;
    private final Step[] steps;
    private final double[] low;
    private final double[] high;
    private final boolean[] narrowed;
    private final double[] partialLow;
    private final double[] partialHigh;
    private final double[] weightLow;
    private final double[] weightHigh;
    private final Range range = new Range();
    private int @Nullable [][] cones;
    private boolean empty;
    private boolean undefined;

    public Enclosure(Tape tape) {
        this.tape = tape;
        steps = tape.steps;
        low = new double[steps.length];
        high = new double[steps.length];
        weightLow = new double[steps.length];
        weightHigh = new double[steps.length];
        narrowed = new boolean[steps.length];
        partialLow = new double[tape.firstEdge[steps.length]];
        partialHigh = new double[partialLow.length];
    }

    public double low(int output) {
        return low[tape.outputs[output]];
    }

    public double high(int output) {
        return high[tape.outputs[output]];
    }

    /** Encloses every step over a box. */
    public void over(double[] from, double[] to) {
        for (int at = 0; at < steps.length; at++) {
            Step step = steps[at];
            int[] args = step.operands();
            int a = args.length > 0 ? args[0] : 0;
            int b = args.length > 1 ? args[1] : a;
            switch (step.op()) {
                case CONSTANT -> range.set(step.value(), step.value());
                case INPUT -> range.set(from[(int) step.value()], to[(int) step.value()]);
                case SUM -> add(args, -1);
                case NEGATE -> range.set(-high[a], -low[a]);
                case MULTIPLY -> {
                    if (a == b) {
                        range.power(low[a], high[a], 2);
                    } else {
                        range.multiply(low[a], high[a], low[b], high[b]);
                    }
                }
                case DIVIDE -> range.divide(low[a], high[a], low[b], high[b]);
                case UNARY -> range.apply(step.unary(), low[a], high[a]);
                case BINARY -> range.apply(step.binary(), low[a], high[a], low[b], high[b]);
                case CHOICE -> choose(a, b, args[2]);
                case EITHER -> range.set(low[b] > low[a] ? low[b] : low[a], high[b] < high[a] ? high[b] : high[a]);
                case CLOCK -> range.all();
            }
            low[at] = range.low;
            high[at] = range.high;
        }
    }

    private void add(int[] terms, int except) {
        double from = 0;
        double to = 0;
        double belowSize = 0;
        double aboveSize = 0;
        for (int at = 0; at < terms.length; at++) {
            if (at != except) {
                from += low[terms[at]];
                to += high[terms[at]];
                belowSize += Math.abs(from);
                aboveSize += Math.abs(to);
            }
        }
        range.set(
                from == INFINITY ? 1e300 : from - belowSize * 0x1p-52,
                to == -INFINITY ? -1e300 : to + aboveSize * 0x1p-52);
    }

    private boolean mayHold(int condition) {
        return low[condition] != 0 || high[condition] != 0;
    }

    private boolean mayFail(int condition) {
        return !(low[condition] > 0 || high[condition] < 0);
    }

    private void choose(int condition, int then, int otherwise) {
        if (!mayHold(condition) || (mayFail(condition) && Double.isNaN(low[then]))) {
            range.set(low[otherwise], high[otherwise]);
        } else if (!mayFail(condition) || Double.isNaN(low[otherwise])) {
            range.set(low[then], high[then]);
        } else {
            range.set(Math.min(low[then], low[otherwise]), Math.max(high[then], high[otherwise]));
        }
    }

    /**
     * Shrinks a box without losing any point where all outputs are zero, by one forward and one backward pass (HC4:
     * Benhamou, Goualard, Granvilliers and Puget, 1999).
     *
     * @return false if there is no such point
     */
    public boolean contract(double[] from, double[] to) {
        over(from, to);
        Arrays.fill(narrowed, false);
        undefined = false;
        for (int output : tape.outputs) {
            undefined |= Double.isNaN(low[output]) || Double.isNaN(high[output]);
        }
        empty = undefined;
        for (int output : tape.outputs) {
            narrow(output, 0, 0);
        }
        for (int at = steps.length - 1; at >= 0 && !empty; at--) {
            if (narrowed[at]) {
                if (steps[at].op() == Op.INPUT) {
                    from[(int) steps[at].value()] = low[at];
                    to[(int) steps[at].value()] = high[at];
                } else {
                    project(steps[at], low[at], high[at]);
                }
            }
        }
        return !empty;
    }

    /** Whether the last box was empty because an output has no value anywhere in it. */
    public boolean metUndefined() {
        return undefined;
    }

    private void narrow(int at, double from, double to) {
        if (from > low[at]) {
            low[at] = from;
            narrowed[at] = true;
        }
        if (to < high[at]) {
            high[at] = to;
            narrowed[at] = true;
        }
        empty |= low[at] > high[at];
    }

    private void narrow(int at) {
        narrow(at, range.low, range.high);
    }

    /** Narrows a step's operands to those that can give a value in its interval. */
    private void project(Step step, double from, double to) {
        int[] args = step.operands();
        int a = args.length > 0 ? args[0] : 0;
        int b = args.length > 1 ? args[1] : a;
        switch (step.op()) {
            case SUM -> {
                // A long sum seldom pins one term down, and would cost the square of its length.
                for (int term = 0; term < args.length && args.length <= 64; term++) {
                    add(args, term);
                    range.widen(from - range.high, to - range.low);
                    narrow(args[term]);
                }
            }
            case NEGATE -> narrow(a, -to, -from);
            case MULTIPLY -> {
                range.divide(from, to, low[b], high[b]);
                narrow(a);
                range.divide(from, to, low[a], high[a]);
                narrow(b);
            }
            case DIVIDE -> {
                if (low[b] > 0 || high[b] < 0) {
                    range.multiply(from, to, low[b], high[b]);
                    narrow(a);
                    range.divide(low[a], high[a], from, to);
                    narrow(b);
                }
            }
            case EITHER -> {
                narrow(a, from, to);
                narrow(b, from, to);
            }
            case CHOICE -> {
                if (mayHold(a) != mayFail(a)) {
                    narrow(mayHold(a) ? b : args[2], from, to);
                }
            }
            case UNARY -> invert(step.unary(), a, from, to);
            case BINARY -> invert(step.binary(), a, b, from, to);
            default -> {}
        }
    }

    private void invert(UnaryOp op, int a, double from, double to) {
        switch (op) {
            case EXP -> {
                range.apply(UnaryOp.LN, from, to);
                narrow(a, range.low < -590 ? -INFINITY : range.low, range.high > 590 ? INFINITY : range.high);
            }
            case LN -> narrow(a, Math.exp(Math.min(from, 690)) * (1 - 1e-15), Math.exp(to) * (1 + 1e-15));
            case SQRT -> {
                range.power(from, to, 2);
                narrow(a);
            }
            default -> {}
        }
    }

    private void invert(BinaryOp op, int a, int b, double from, double to) {
        if (op == BinaryOp.POWER && low[b] == high[b] && low[a] >= 0 && to > 1e-290) {
            range.power(Math.max(0, from), to, 1 / low[b]);
            // The reciprocal of the exponent is itself rounded.
            narrow(a, range.low * (1 - 1e-13), range.high * (1 + 1e-13));
        } else if (op == BinaryOp.MIN) {
            narrow(a, from, low[b] > to ? to : INFINITY);
            narrow(b, from, low[a] > to ? to : INFINITY);
        } else if (op == BinaryOp.MAX) {
            narrow(a, high[b] < from ? from : -INFINITY, to);
            narrow(b, high[a] < from ? from : -INFINITY, to);
        }
    }

    /**
     * Encloses the Jacobian over the box last given to {@link #over}. An entry is not finite where an output may jump.
     */
    public void jacobian(double[][] below, double[][] above) {
        for (int at = 0; at < steps.length; at++) {
            differentiate(at);
        }
        if (cones == null) {
            cones = tape.cones();
        }
        for (int row = 0; row < cones.length; row++) {
            Arrays.fill(below[row], 0);
            Arrays.fill(above[row], 0);
            for (int at : cones[row]) {
                weightLow[at] = 0;
                weightHigh[at] = 0;
            }
            weightLow[tape.outputs[row]] = 1;
            weightHigh[tape.outputs[row]] = 1;
            for (int at : cones[row]) {
                if (steps[at].op() == Op.INPUT) {
                    below[row][(int) steps[at].value()] = weightLow[at];
                    above[row][(int) steps[at].value()] = weightHigh[at];
                }
                int edge = tape.firstEdge[at];
                for (int operand : steps[at].operands()) {
                    range.multiply(weightLow[at], weightHigh[at], partialLow[edge], partialHigh[edge]);
                    edge++;
                    weightLow[operand] += range.low;
                    weightHigh[operand] += range.high;
                }
            }
        }
    }

    private void partial(int edge, double from, double to) {
        partialLow[edge] = from;
        partialHigh[edge] = to;
    }

    private void differentiate(int at) {
        Step step = steps[at];
        int[] args = step.operands();
        int edge = tape.firstEdge[at];
        int a = args.length > 0 ? args[0] : 0;
        int b = args.length > 1 ? args[1] : a;
        switch (step.op()) {
            case SUM -> {
                Arrays.fill(partialLow, edge, edge + args.length, 1);
                Arrays.fill(partialHigh, edge, edge + args.length, 1);
            }
            case NEGATE -> partial(edge, -1, -1);
            case EITHER -> partial(edge, 1, 1);
            case MULTIPLY -> {
                partial(edge, low[b], high[b]);
                partial(edge + 1, low[a], high[a]);
            }
            case DIVIDE -> {
                range.divide(1, 1, low[b], high[b]);
                partial(edge, range.low, range.high);
                range.divide(-high[at], -low[at], low[b], high[b]);
                partial(edge + 1, range.low, range.high);
            }
            case UNARY -> {
                range.slope(step.unary(), low[a], high[a]);
                partial(edge, range.low, range.high);
            }
            case CHOICE -> {
                double jump = mayHold(a) && mayFail(a) ? INFINITY : 0;
                partial(edge, -jump, jump);
                partial(edge + 1, mayFail(a) ? 0 : 1, mayHold(a) ? 1 : 0);
                partial(edge + 2, mayHold(a) ? 0 : 1, mayFail(a) ? 1 : 0);
            }
            case BINARY -> differentiate(step.binary(), at, a, b, edge);
            default -> {}
        }
    }

    private void differentiate(BinaryOp op, int at, int a, int b, int edge) {
        if (op == BinaryOp.MIN || op == BinaryOp.MAX) {
            boolean first = op == BinaryOp.MIN ? high[a] < low[b] : low[a] > high[b];
            boolean second = op == BinaryOp.MIN ? high[b] < low[a] : low[b] > high[a];
            partial(edge, first ? 1 : 0, second ? 0 : 1);
            partial(edge + 1, second ? 1 : 0, first ? 0 : 1);
        } else if (op == BinaryOp.POWER && (low[a] >= 0 || (low[b] == high[b] && low[b] == Math.rint(low[b])))) {
            range.apply(op, low[a], high[a], low[b] - 1, high[b] - 1);
            range.multiply(range.low, range.high, low[b], high[b]);
            partial(edge, range.low, range.high);
            range.set(0, 0);
            if (steps[b].op() != Op.CONSTANT) {
                range.apply(UnaryOp.LN, low[a], high[a]);
                range.multiply(range.low, range.high, low[at], high[at]);
            }
            partial(edge + 1, range.low, range.high);
        } else {
            double jump = low[at] == high[at] ? 0 : INFINITY;
            partial(edge, -jump, jump);
            partial(edge + 1, -jump, jump);
        }
    }
}
