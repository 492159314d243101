package atoll.sbml;

import java.util.List;

/**
 * The text of an expression.
 *
 * @param rank how tightly it holds together
 * @param condition whether it is true or false, and not a number
 */
record Formula(String text, int rank, boolean condition) {
    static final int CHOICE = 0;
    static final int EITHER = 1;
    static final int BOTH = 2;
    static final int DENIAL = 3;
    static final int COMPARISON = 4;
    static final int SUM = 5;
    static final int PRODUCT = 6;
    static final int SIGNED = 7;
    static final int POWER = 8;
    static final int ATOM = 9;

    static Formula atom(String text) {
        return new Formula(text, ATOM, false);
    }

    /** Its text where nothing looser than a rank can stand. */
    String at(int least) {
        return rank < least ? "(" + text + ")" : text;
    }

    /** Operands with one sign between them. The brackets keep the order of the roundings. */
    static Formula chain(List<Formula> operands, String sign, int rank) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        StringBuilder text = new StringBuilder(operands.get(0).at(rank == COMPARISON ? rank + 1 : rank));
        operands.stream()
                .skip(1)
                .forEach(operand -> text.append(' ').append(sign).append(' ').append(operand.at(rank + 1)));
        return new Formula(text.toString(), rank, rank <= COMPARISON);
    }

    Formula times(Formula other) {
        return text.equals("1") ? other : chain(List.of(this, other), "*", PRODUCT);
    }

    Formula over(Formula other) {
        return chain(List.of(this, other), "/", PRODUCT);
    }

    Formula minus(Formula other) {
        return chain(List.of(this, other), "-", SUM);
    }

    Formula negated() {
        return new Formula("-" + at(POWER), SIGNED, false);
    }

    /** SBML takes any number but zero for true. */
    Formula asCondition() {
        return condition ? this : chain(List.of(this, atom("0")), "!=", COMPARISON);
    }
}
