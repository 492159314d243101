package atoll.tape;

import atoll.expression.BinaryOp;
import atoll.tape.Step.Op;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Cuts the equations of a steady state down to one face of the state space, where some compartments are empty. */
public final class Faces {
    /** Stands for zero where a rate has only a limit there. */
    private static final double TRACE = 1e-100;

    private static final int NONE = -1;
    /** Factors are looked for only this deep, which bounds the work and the stack. */
    private static final int DEPTH = 24;

    private final Recorder recorder = new Recorder();
    private final Map<Long, Integer> quotients = new HashMap<>();

    /** Whether a factor that shows only in the limit counts. Dividing by one would widen intervals near zero. */
    private boolean inTheLimit;

    private Faces() {}

    /**
     * The conditions for rest on a face. The inputs are the magnitudes of the compartments whose sign is not 0. A rate
     * that is proportional to its own compartment becomes a rate per head, and one that vanishes on the whole face is
     * left out.
     *
     * @param totals rows of weights, each followed by the total that it must give
     */
    public static Tape restrict(Tape rates, int[] signs, double[][] totals) {
        return new Faces().build(rates, signs, totals);
    }

    /** The rates and the departures from the totals, over the whole state space. */
    public static Tape withTotals(Tape rates, double[][] totals) {
        Faces faces = new Faces();
        Recorder recorder = faces.recorder;
        int[] rows = IntStream.concat(
                        Arrays.stream(recorder.copy(rates, recorder::input)),
                        Arrays.stream(totals).mapToInt(total -> faces.departure(total, recorder::input)))
                .toArray();
        return recorder.finish(rows, rates.inputs());
    }

    /** Whether an input is a factor of an output, as the size of a population is of its rate of change. */
    public static boolean[] proportional(Tape tape, IntUnaryOperator inputOfOutput) {
        Faces faces = new Faces();
        int[] rows = faces.recorder.copy(tape, faces.recorder::input);
        boolean[] result = new boolean[rows.length];
        faces.inTheLimit = true;
        for (int row = 0; row < rows.length; row++) {
            result[row] = faces.quotient(rows[row], faces.recorder.input(inputOfOutput.applyAsInt(row)), 0) != NONE;
        }
        return result;
    }

    private Tape build(Tape rates, int[] signs, double[][] totals) {
        int[] magnitudes = new int[signs.length];
        int present = 0;
        for (int at = 0; at < signs.length; at++) {
            magnitudes[at] = signs[at] == 0 ? recorder.constant(0) : recorder.input(present++);
        }
        IntUnaryOperator exact = at -> signs[at] < 0 ? recorder.negate(magnitudes[at]) : magnitudes[at];
        int[] rows = recorder.copy(rates, exact, this::saturate);
        int[] limits = recorder.metSingularity()
                ? recorder.copy(
                        rates, at -> signs[at] == 0 ? recorder.constant(TRACE) : exact.applyAsInt(at), this::saturate)
                : rows;
        IntStream.Builder kept = IntStream.builder();
        for (int at = 0; at < rows.length; at++) {
            if (signs[at] != 0) {
                int perHead = quotient(limits[at], magnitudes[at], 0);
                kept.add(perHead == NONE || recorder.is(rows[at], 0) ? limits[at] : perHead);
            } else if (!recorder.is(rows[at], 0)) {
                kept.add(limits[at]);
            }
        }
        for (double[] total : totals) {
            kept.add(departure(total, exact));
        }
        return recorder.finish(kept.build().filter(row -> !recorder.is(row, 0)).toArray(), present);
    }

    private int departure(double[] total, IntUnaryOperator state) {
        int[] terms = new int[total.length];
        for (int at = 0; at < terms.length - 1; at++) {
            terms[at] = recorder.times(recorder.constant(total[at]), state.applyAsInt(at));
        }
        terms[terms.length - 1] = recorder.constant(-total[terms.length - 1]);
        return recorder.sum(terms);
    }

    /** Pairs x / (h + x) with 1 / (h / x + 1), whose interval stays tight however wide that of x is. */
    private int saturate(int at) {
        Step step = recorder.step(at);
        if (step.op() != Op.DIVIDE || recorder.step(step.operands()[1]).op() != Op.SUM) {
            return at;
        }
        int[] terms = recorder.step(step.operands()[1]).operands();
        int result = at;
        for (int term = 0; term < terms.length && terms.length <= 8; term++) {
            int core = core(terms[term]);
            int above = recorder.isConstant(core) ? NONE : quotient(step.operands()[0], core, 0);
            if (above != NONE) {
                int[] below = new int[terms.length];
                for (int other = 0; other < below.length; other++) {
                    int exact = quotient(terms[other], core, 0);
                    below[other] = exact == NONE ? recorder.over(terms[other], core) : exact;
                }
                result = recorder.place(Step.of(Op.EITHER, result, recorder.over(above, recorder.sum(below))));
            }
        }
        return result;
    }

    /** A term without its constant factors. */
    private int core(int at) {
        Step step = recorder.step(at);
        int[] args = step.operands();
        if ((step.op() == Op.MULTIPLY || step.op() == Op.DIVIDE) && recorder.isConstant(args[1])) {
            return core(args[0]);
        }
        return step.op() == Op.MULTIPLY && recorder.isConstant(args[0]) ? core(args[1]) : at;
    }

    /** A step divided by a factor that it visibly has, or {@link #NONE}. */
    private int quotient(int at, int factor, int depth) {
        if (at == factor) {
            return recorder.constant(1);
        }
        if (recorder.is(at, 0)) {
            return at;
        }
        if (at < factor || depth > DEPTH) {
            return NONE;
        }
        long key = (long) at * 1_000_000_007L + factor;
        Integer known = quotients.get(key);
        if (known == null) {
            known = divide(recorder.step(at), factor, depth + 1);
            quotients.put(key, known);
        }
        return known;
    }

    private int divide(Step step, int factor, int depth) {
        int[] args = step.operands();
        int exponent = inTheLimit ? step.exponentOfComplement(recorder::step) : NONE;
        if (exponent != NONE) {
            return quotient(exponent, factor, depth) == NONE ? NONE : recorder.over(recorder.place(step), factor);
        }
        if (step.op() == Op.SUM || step.op() == Op.CHOICE) {
            int[] parts = args.clone();
            for (int term = step.op() == Op.SUM ? 0 : 1; term < args.length; term++) {
                parts[term] = quotient(args[term], factor, depth);
                if (parts[term] == NONE) {
                    return NONE;
                }
            }
            return step.op() == Op.SUM ? recorder.sum(parts) : recorder.choose(parts[0], parts[1], parts[2]);
        }
        if (step.op() == Op.BINARY
                && step.binary() == BinaryOp.MIN
                && recorder.step(factor).op() == Op.INPUT) {
            // A ceiling on a rate, as in min(a·x, 2), does not keep it from vanishing with x. A face's inputs are
            // positive.
            for (int side = 0; side < 2; side++) {
                int part = quotient(args[side], factor, depth);
                if (part != NONE
                        && recorder.isConstant(args[1 - side])
                        && recorder.step(args[1 - side]).value() > 0) {
                    return recorder.apply(BinaryOp.MIN, part, recorder.over(args[1 - side], factor));
                }
            }
        }
        int first = args.length == 0 ? NONE : quotient(args[0], factor, depth);
        if (first == NONE) {
            int second = step.op() == Op.MULTIPLY ? quotient(args[1], factor, depth) : NONE;
            return second == NONE ? NONE : recorder.times(args[0], second);
        }
        if (step.isPower()
                && recorder.isConstant(args[1])
                && recorder.step(args[1]).value() >= 1) {
            int lower = recorder.constant(recorder.step(args[1]).value() - 1);
            return recorder.times(first, recorder.apply(BinaryOp.POWER, args[0], lower));
        }
        return switch (step.op()) {
            case NEGATE -> recorder.negate(first);
            case MULTIPLY -> recorder.times(first, args[1]);
            case DIVIDE -> saturate(recorder.over(first, args[1]));
            case EITHER -> first;
            default -> NONE;
        };
    }
}
