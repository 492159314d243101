package atoll.model;

import atoll.expression.Expr;
import java.io.Serializable;

/**
 * A constant that studies and events may change. Until then it follows the parameters that its value reads.
 *
 * @param snapshot whether it is declared with {@code initial(…)}. Its value may then read anything, is taken in the
 *     initial state with the clock at zero, and follows no event.
 */
public record Parameter(Symbol symbol, Expr value, Bounds bounds, boolean snapshot) implements Serializable {
    public Parameter(Symbol symbol, Expr value, Bounds bounds) {
        this(symbol, value, bounds, false);
    }
}
