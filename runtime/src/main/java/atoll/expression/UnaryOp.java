package atoll.expression;

import java.util.Locale;
import org.apache.commons.math3.util.FastMath;

/** The functions of one number. Apart from the first two, each is called by its name in lower case. */
public enum UnaryOp {
    NEGATE,
    NOT,
    EXP,
    LN,
    LOG10,
    SQRT,
    ABS,
    FLOOR,
    CEIL,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    /** Of a whole number from 0; anything else has none. */
    FACTORIAL;

    public double apply(double x) {
        return switch (this) {
            case NEGATE -> -x;
            case NOT -> x == 0 ? 1 : 0;
            case EXP -> Math.exp(x);
            case LN -> Math.log(x);
            case LOG10 -> Math.log10(x);
            case SQRT -> Math.sqrt(x);
            case ABS -> Math.abs(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case ASINH -> FastMath.asinh(x);
            case ACOSH -> FastMath.acosh(x);
            case ATANH -> FastMath.atanh(x);
            case FACTORIAL -> factorial(x);
        };
    }

    private static double factorial(double x) {
        double whole = Math.rint(x);
        if (!(whole >= 0 && Math.abs(x - whole) <= 1e-12 * (1 + whole))) {
            return Double.NaN;
        }
        double product = 1;
        for (int k = 2; k <= Math.min(whole, 171); k++) {
            product *= k;
        }
        return product;
    }

    /** The function as the language writes it. */
    public String symbol() {
        return this == NEGATE ? "-" : name().toLowerCase(Locale.ROOT);
    }
}
