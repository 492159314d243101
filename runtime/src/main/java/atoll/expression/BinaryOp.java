package atoll.expression;

/** The functions of two numbers. Addition is {@link Expr.Sum}. */
public enum BinaryOp {
    MULTIPLY("*"),
    DIVIDE("/"),
    POWER("^"),
    MIN("min"),
    MAX("max"),
    /** The remainder with the sign of the divisor, as in R. */
    MOD("mod"),
    ATAN2("atan2"),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    EQUAL("=="),
    UNEQUAL("!="),
    AND("and"),
    OR("or");

    private final String symbol;

    BinaryOp(String symbol) {
        this.symbol = symbol;
    }

    public double apply(double a, double b) {
        return switch (this) {
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case MOD -> a - b * Math.floor(a / b);
            case ATAN2 -> Math.atan2(a, b);
            case LESS -> a < b ? 1 : 0;
            case LESS_OR_EQUAL -> a <= b ? 1 : 0;
            case GREATER -> a > b ? 1 : 0;
            case GREATER_OR_EQUAL -> a >= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case UNEQUAL -> a != b ? 1 : 0;
            case AND -> a != 0 && b != 0 ? 1 : 0;
            case OR -> a != 0 || b != 0 ? 1 : 0;
        };
    }

    public boolean isComparison() {
        return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
    }

    /** The function as the language writes it. */
    public String symbol() {
        return symbol;
    }
}
