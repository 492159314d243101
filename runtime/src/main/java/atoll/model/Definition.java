package atoll.model;

import atoll.expression.Expr;
import java.io.Serializable;

/** A named expression. */
public record Definition(Symbol symbol, Role role, Expr value) implements Serializable {
    /** The keyword that declared it. */
    public enum Role {
        LET,
        RATE,
        /** It appears in results. */
        OUTPUT,
        /** It is read from data. */
        SERIES,
        /** It is the rate of a {@link Flow}. */
        FLOW
    }
}
