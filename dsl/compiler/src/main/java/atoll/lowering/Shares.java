package atoll.lowering;

import atoll.grammar.ast.Expression;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Prefix;

/** A percentage that is given to something with a unit is a share of that thing's declared value. */
final class Shares {
    private Shares() {}

    static boolean isShare(Expression node) {
        return node instanceof Prefix signed
                ? isShare(signed.getOperand())
                : node instanceof NumberLiteral literal && literal.isPercent();
    }
}
