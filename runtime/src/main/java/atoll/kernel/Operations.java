package atoll.kernel;

import atoll.expression.UnaryOp;

/** What compiled code calls where the JVM has no instruction. Each method is named after its {@link Op}. */
final class Operations {
    /** Whole exponents up to this are done by multiplying, which is many times faster than {@link Math#pow}. */
    static final int WHOLE_POWERS = 16;

    private Operations() {}

    static double power(double base, double exponent) {
        int whole = (int) exponent;
        if (whole != exponent || whole < 0 || whole > WHOLE_POWERS) {
            return Math.pow(base, exponent);
        }
        double square = base * base;
        double fourth = square * square;
        double result = ((whole & 1) == 0 ? 1 : base) * ((whole & 2) == 0 ? 1 : square);
        if ((whole & 4) != 0) {
            result *= fourth;
        }
        if (whole >= 8) {
            double eighth = fourth * fourth;
            result *= whole == 16 ? eighth * eighth : eighth;
        }
        return result;
    }

    static double ln(double x) {
        return Math.log(x);
    }

    static double ln1p(double x) {
        return Math.abs(x) > 0.25 ? Math.log(1 + x) : Math.log1p(x);
    }

    static double expm1(double x) {
        return Math.abs(x) > 0.25 ? Math.exp(x) - 1 : Math.expm1(x);
    }

    static double mod(double a, double b) {
        return a - b * Math.floor(a / b);
    }

    static double lookup(double handle, double time) {
        return Tables.at(handle, time);
    }

    static double factorial(double x) {
        return UnaryOp.FACTORIAL.apply(x);
    }

    static double not(double x) {
        return x == 0 ? 1 : 0;
    }

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double lessOrEqual(double a, double b) {
        return a <= b ? 1 : 0;
    }

    static double greater(double a, double b) {
        return a > b ? 1 : 0;
    }

    static double greaterOrEqual(double a, double b) {
        return a >= b ? 1 : 0;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    static double unequal(double a, double b) {
        return a != b ? 1 : 0;
    }

    static double and(double a, double b) {
        return a != 0 && b != 0 ? 1 : 0;
    }

    static double or(double a, double b) {
        return a != 0 || b != 0 ? 1 : 0;
    }

    static double select(double condition, double then, double otherwise) {
        return condition != 0 ? then : otherwise;
    }
}
