package atoll.tape;

import atoll.expression.UnaryOp;
import atoll.tape.Step.Op;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tape's values at a point, with their exact slopes (by reverse accumulation) and their rounding errors. For one
 * thread.
 */
public final class Evaluation {
    /** Exponentials stop here, so that a sigmoid's tail is neither exactly zero nor infinity over infinity. */
    static final double LARGEST_EXPONENT = 600;

    private final Tape tape;
    private final Step[] steps;
    private final double[] values;
    private final double[] partials;
    private final double[] work;
    private final int[] corners;
    /** For a step 1 - exp(u), which would lose its digits near zero, the place of u. */
    private final int[] exponents;

    private int @Nullable [][] cones;
    private boolean differentiated;

    public Evaluation(Tape tape) {
        this.tape = tape;
        steps = tape.steps;
        values = new double[steps.length];
        work = new double[steps.length];
        exponents = Arrays.stream(steps)
                .mapToInt(step -> step.exponentOfComplement(at -> steps[at]))
                .toArray();
        corners = IntStream.range(0, steps.length)
                .filter(at -> steps[at].hasCorner())
                .toArray();
        partials = new double[tape.firstEdge[steps.length]];
    }

    /** Moves to a point. */
    public Evaluation at(double[] inputs) {
        double[] v = values;
        for (int at = 0; at < v.length; at++) {
            Step step = steps[at];
            int[] args = step.operands();
            v[at] = switch (step.op()) {
                case CONSTANT -> step.value();
                case INPUT -> inputs[(int) step.value()];
                case SUM -> exponents[at] < 0 ? total(args) : -Math.expm1(Math.min(LARGEST_EXPONENT, v[exponents[at]]));
                case NEGATE -> -v[args[0]];
                case MULTIPLY -> v[args[0]] * v[args[1]];
                case DIVIDE -> v[args[0]] / v[args[1]];
                case UNARY ->
                    step.unary() == UnaryOp.EXP ? exp(v[args[0]]) : step.unary().apply(v[args[0]]);
                case BINARY -> step.binary().apply(v[args[0]], v[args[1]]);
                case CHOICE -> v[args[v[args[0]] != 0 ? 1 : 2]];
                case CLOCK, EITHER -> args.length == 0 ? 0 : v[args[0]];
            };
        }
        differentiated = false;
        return this;
    }

    static double exp(double x) {
        return Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, x)));
    }

    private double total(int[] terms) {
        double total = 0;
        for (int term : terms) {
            total += values[term];
        }
        return total;
    }

    /**
     * Whether the point is exactly on a corner of min, max or abs, or on the edge of a condition, where slopes are
     * one-sided.
     */
    public boolean isOnCorner() {
        for (int at : corners) {
            int[] args = steps[at].operands();
            if (values[args[0]] == (args.length > 1 ? values[args[1]] : 0)) {
                return true;
            }
        }
        return false;
    }

    public double value(int output) {
        return values[tape.outputs[output]];
    }

    public double[] values() {
        double[] result = new double[tape.outputs.length];
        for (int row = 0; row < result.length; row++) {
            result[row] = value(row);
        }
        return result;
    }

    /** The slope of each output (row) in each input (column). */
    public double[][] jacobian() {
        double[][] matrix = new double[tape.outputs.length][tape.inputs()];
        jacobian(matrix);
        return matrix;
    }

    public void jacobian(double[][] matrix) {
        differentiate();
        if (cones == null) {
            cones = tape.cones();
        }
        for (int row = 0; row < cones.length; row++) {
            Arrays.fill(matrix[row], 0);
            for (int at : cones[row]) {
                work[at] = 0;
            }
            work[tape.outputs[row]] = 1;
            for (int at : cones[row]) {
                pull(at, matrix[row]);
            }
        }
    }

    /** The slope of a weighted sum of the outputs in every input, at the cost of one evaluation. */
    public double[] gradient(double[] weights) {
        differentiate();
        double[] gradient = new double[tape.inputs()];
        Arrays.fill(work, 0);
        for (int row = 0; row < weights.length; row++) {
            work[tape.outputs[row]] += weights[row];
        }
        for (int at = steps.length - 1; at >= 0; at--) {
            pull(at, gradient);
        }
        return gradient;
    }

    private void pull(int at, double[] gradient) {
        double weight = work[at];
        if (weight == 0) {
            return;
        }
        Step step = steps[at];
        if (step.op() == Op.INPUT) {
            gradient[(int) step.value()] += weight;
        }
        int edge = tape.firstEdge[at];
        for (int operand : step.operands()) {
            double partial = partials[edge++];
            if (partial != 0) {
                work[operand] += weight * partial;
            }
        }
    }

    /**
     * For each output, the size of the terms that went into it: its rounding error is about 1e-16 of this (Wilkinson's
     * running error bound). A value is judged against it, so that no test depends on a model's units.
     */
    public double[] magnitudes() {
        differentiate();
        for (int at = 0; at < steps.length; at++) {
            double size = Math.abs(values[at]);
            int edge = tape.firstEdge[at];
            for (int operand : steps[at].operands()) {
                double carried = Math.abs(partials[edge++]) * work[operand];
                if (Double.isFinite(carried)) {
                    size += carried;
                }
            }
            boolean complement = exponents[at] >= 0;
            work[at] = complement ? Math.abs(values[at]) + (1 - values[at]) * work[exponents[at]] : size;
        }
        double[] result = new double[tape.outputs.length];
        for (int row = 0; row < result.length; row++) {
            result[row] = work[tape.outputs[row]];
        }
        return result;
    }

    private void differentiate() {
        if (differentiated) {
            return;
        }
        differentiated = true;
        for (int at = 0; at < steps.length; at++) {
            Step step = steps[at];
            int[] args = step.operands();
            int edge = tape.firstEdge[at];
            switch (step.op()) {
                case SUM -> Arrays.fill(partials, edge, edge + args.length, 1);
                case NEGATE -> partials[edge] = -1;
                case MULTIPLY -> set(edge, values[args[1]], values[args[0]]);
                case DIVIDE -> set(edge, 1 / values[args[1]], -values[at] / values[args[1]]);
                case UNARY -> partials[edge] = slope(step.unary(), values[args[0]], values[at]);
                case BINARY -> binary(step, edge, values[at]);
                case CHOICE -> set(edge + 1, values[args[0]] != 0 ? 1 : 0, values[args[0]] != 0 ? 0 : 1);
                default -> Arrays.fill(partials, edge, edge + Math.min(1, args.length), 1);
            }
        }
    }

    private void set(int edge, double first, double second) {
        partials[edge] = first;
        partials[edge + 1] = second;
    }

    private void binary(Step step, int edge, double value) {
        double a = values[step.operands()[0]];
        double b = values[step.operands()[1]];
        switch (step.binary()) {
            case POWER -> {
                boolean fixed = steps[step.operands()[1]].op() == Op.CONSTANT;
                double inBase = b == 0 ? 0 : value == 0 ? b * Math.pow(a, b - 1) : b * value / a;
                set(edge, inBase, fixed || value == 0 ? 0 : value * Math.log(a));
            }
            case MIN, MAX -> set(edge, value == a ? 1 : 0, value == a ? 0 : 1);
            case MOD -> set(edge, 1, -Math.floor(a / b));
            case ATAN2 -> set(edge, b / (a * a + b * b), -a / (a * a + b * b));
            default -> set(edge, 0, 0);
        }
    }

    static double slope(UnaryOp op, double x, double value) {
        return switch (op) {
            case NEGATE -> -1;
            case NOT, FLOOR, CEIL, FACTORIAL -> 0;
            case EXP -> value;
            case LN -> 1 / x;
            case LOG10 -> 1 / (x * Math.log(10));
            case SQRT -> 0.5 / value;
            case ABS -> x < 0 ? -1 : 1;
            case SIN -> Math.cos(x);
            case COS -> -Math.sin(x);
            case TAN -> 1 + value * value;
            case ASIN -> 1 / Math.sqrt(1 - x * x);
            case ACOS -> -1 / Math.sqrt(1 - x * x);
            case ATAN -> 1 / (1 + x * x);
            case SINH -> Math.cosh(x);
            case COSH -> Math.sinh(x);
            case TANH -> 1 / (Math.cosh(x) * Math.cosh(x));
            case ASINH -> 1 / Math.sqrt(x * x + 1);
            case ACOSH -> 1 / Math.sqrt(x * x - 1);
            case ATANH -> 1 / (1 - x * x);
        };
    }
}
