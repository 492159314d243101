package atoll.kernel;

/** What a node of a {@link Graph} does. Most are named after a {@link UnaryOp} or a {@link BinaryOp}. */
enum Op {
    CONSTANT(0),
    PARAMETER(0),
    STATE(0),
    TIME(0),
    /** A long sum of signed products. */
    SUM(0),
    /** Its operand, kept in memory, where a long sum can reach it. */
    COPY(1),
    NEGATE(1),
    NOT(1),
    EXP(1),
    EXPM1(1),
    LN(1),
    LN1P(1),
    LOG10(1),
    SQRT(1),
    ABS(1),
    FLOOR(1),
    CEIL(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    FACTORIAL(1),
    SQUARE(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    MIN(2),
    MAX(2),
    MOD(2),
    ATAN2(2),
    LESS(2),
    LESS_OR_EQUAL(2),
    GREATER(2),
    GREATER_OR_EQUAL(2),
    EQUAL(2),
    UNEQUAL(2),
    AND(2),
    OR(2),
    /** A series, by its handle in {@link Tables}, at a time. */
    LOOKUP(2),
    SELECT(3);

    private static final Op[] ALL = values();

    final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    /** A short form for packing, which never leaves this process. */
    @SuppressWarnings("EnumOrdinal")
    char code() {
        return (char) ordinal();
    }

    static Op of(int code) {
        return ALL[code];
    }
}
