package atoll.tape;

import atoll.expression.BinaryOp;
import atoll.expression.UnaryOp;

/**
 * An accumulator for interval arithmetic (Moore, 1966), which allocates nothing. Each operation stores an interval that
 * holds every possible result. An empty interval has NaN ends.
 */
public final class Range {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double ROUNDING = 0x1p-52;

    double low;
    double high;

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    void set(double from, double to) {
        low = from;
        high = to;
    }

    /** Stores ends that were rounded, and so moves them outwards. An overflow stays a bound. */
    void widen(double from, double to) {
        low = from > 1e300 ? 1e300 : from - Math.abs(from) * ROUNDING;
        high = to < -1e300 ? -1e300 : to + Math.abs(to) * ROUNDING;
    }

    void all() {
        set(-INFINITY, INFINITY);
    }

    void none() {
        set(Double.NaN, Double.NaN);
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    public void multiply(double a, double b, double c, double d) {
        if (a >= 0 && c >= 0) {
            widen(times(a, c), times(b, d));
        } else if (b <= 0 && c >= 0) {
            widen(times(a, d), times(b, c));
        } else if (a >= 0 && d <= 0) {
            widen(times(b, c), times(a, d));
        } else {
            widen(
                    Math.min(Math.min(times(a, c), times(a, d)), Math.min(times(b, c), times(b, d))),
                    Math.max(Math.max(times(a, c), times(a, d)), Math.max(times(b, c), times(b, d))));
        }
    }

    public void divide(double a, double b, double c, double d) {
        if (Double.isNaN(a) || Double.isNaN(c)) {
            none();
        } else if (c > 0 || d < 0) {
            multiply(a, b, 1 / d, 1 / c);
            widen(low, high);
        } else if ((a <= 0 && b >= 0) || (c == 0) == (d == 0)) {
            all();
        } else {
            multiply(a, b, c == 0 ? 1 / d : -INFINITY, c == 0 ? INFINITY : 1 / c);
            widen(low, high);
        }
    }

    /** A power with a fixed exponent. A fractional power of a negative number has no value. */
    void power(double a, double b, double exponent) {
        if (exponent != Math.rint(exponent) && a < 0) {
            if (b < 0) {
                none();
            } else {
                power(0, b, exponent);
            }
        } else if (exponent < 0 && a < 0 && b >= 0) {
            all();
        } else {
            hull(Math.pow(a, exponent), Math.pow(b, exponent));
            if (a < 0 && b > 0 && exponent > 0) {
                low = Math.min(low, 0);
            }
        }
    }

    private void hull(double one, double other) {
        widen(Math.min(one, other), Math.max(one, other));
        widen(low, high);
    }

    void apply(UnaryOp op, double a, double b) {
        switch (op) {
            case NOT -> set(a == 0 && b == 0 ? 1 : 0, a <= 0 && b >= 0 ? 1 : 0);
            case EXP -> hull(Evaluation.exp(a), Evaluation.exp(b));
            case FLOOR, CEIL -> set(op.apply(a), op.apply(b));
            case FACTORIAL ->
                set(
                        op.apply(Math.max(0, Math.min(171, Math.floor(a)))),
                        op.apply(Math.max(0, Math.min(171, Math.ceil(b)))));
            case LN, LOG10, SQRT -> monotone(op, a, b, 0, INFINITY);
            case ASIN, ACOS, ATANH -> monotone(op, a, b, -1, 1);
            case ACOSH -> monotone(op, a, b, 1, INFINITY);
            case ABS, COSH -> hull(op.apply(least(a, b)), op.apply(Math.max(-a, b)));
            case SIN, COS -> {
                double crest = op == UnaryOp.SIN ? Math.PI / 2 : 0;
                hull(op.apply(a), op.apply(b));
                set(meets(a, b, crest + Math.PI, 2 * Math.PI) ? -1 : low, meets(a, b, crest, 2 * Math.PI) ? 1 : high);
            }
            case TAN -> {
                hull(op.apply(a), op.apply(b));
                if (meets(a, b, Math.PI / 2, Math.PI)) {
                    all();
                }
            }
            default -> hull(op.apply(a), op.apply(b));
        }
    }

    /** The slopes of a function over an interval; every number, if it may jump or be undefined there. */
    void slope(UnaryOp op, double a, double b) {
        switch (op) {
            case NOT, FLOOR, CEIL, FACTORIAL -> {
                apply(op, a, b);
                set(low == high ? 0 : -INFINITY, low == high ? 0 : INFINITY);
            }
            case ABS -> set(a >= 0 ? 1 : -1, b > 0 ? 1 : -1);
            case SIN -> apply(UnaryOp.COS, a, b);
            case COS -> apply(UnaryOp.SIN, -b, -a);
            case EXP -> apply(op, a, b);
            default -> {
                // The other slopes are monotone on each side of zero.
                double atLow = Evaluation.slope(op, a, op.apply(a));
                double atHigh = Evaluation.slope(op, b, op.apply(b));
                double inside = op == UnaryOp.TAN
                        ? (meets(a, b, 0, Math.PI) ? 1 : atLow)
                        : a < 0 && b > 0 ? Evaluation.slope(op, 0, op.apply(0)) : atLow;
                hull(Math.min(inside, Math.min(atLow, atHigh)), Math.max(inside, Math.max(atLow, atHigh)));
                boolean pole = op == UnaryOp.TAN && meets(a, b, Math.PI / 2, Math.PI);
                if (pole || Double.isNaN(low + op.apply(a) + op.apply(b))) {
                    all();
                }
            }
        }
    }

    void apply(BinaryOp op, double a, double b, double c, double d) {
        boolean apart = b < c || d < a;
        boolean same = a == b && c == d && a == c;
        switch (op) {
            case POWER -> power(a, b, c, d);
            case MIN, MAX -> set(op.apply(a, c), op.apply(b, d));
            case LESS, LESS_OR_EQUAL -> set(op.apply(b, c), op.apply(a, d));
            case GREATER, GREATER_OR_EQUAL -> set(op.apply(a, d), op.apply(b, c));
            case EQUAL -> set(same ? 1 : 0, apart ? 0 : 1);
            case UNEQUAL -> set(apart ? 1 : 0, same ? 0 : 1);
            case AND, OR -> set(op.apply(least(a, b), least(c, d)), op.apply(Math.max(-a, b), Math.max(-c, d)));
            case MOD -> {
                if (c == d && Math.floor(a / c) == Math.floor(b / c)) {
                    hull(op.apply(a, c), op.apply(b, c));
                } else {
                    set(Math.min(0, c), Math.max(0, d));
                }
            }
            case ATAN2 -> {
                double first = Math.atan2(a, c);
                double second = Math.atan2(a, d);
                double third = Math.atan2(b, c);
                double fourth = Math.atan2(b, d);
                boolean cut = c <= 0 && a <= 0 && b >= 0;
                hull(
                        cut ? -Math.PI : Math.min(Math.min(first, second), Math.min(third, fourth)),
                        cut ? Math.PI : Math.max(Math.max(first, second), Math.max(third, fourth)));
            }
            default -> all();
        }
    }

    private void power(double a, double b, double c, double d) {
        if (c == d) {
            power(a, b, c);
        } else if (a < 0) {
            all();
        } else {
            apply(UnaryOp.LN, a, b);
            multiply(low, high, c, d);
            hull(Math.exp(low), Math.exp(high));
        }
    }

    private void monotone(UnaryOp op, double a, double b, double from, double to) {
        if (b < from || a > to) {
            none();
        } else {
            hull(op.apply(Math.max(a, from)), op.apply(Math.min(b, to)));
        }
    }

    /** The smallest magnitude in an interval. */
    private static double least(double a, double b) {
        return a > 0 ? a : b < 0 ? -b : 0;
    }

    private static boolean meets(double a, double b, double point, double period) {
        return b - a >= period || Math.ceil((a - point) / period - 1e-12) <= (b - point) / period + 1e-12;
    }
}
