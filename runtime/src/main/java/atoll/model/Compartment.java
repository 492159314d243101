package atoll.model;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A state. It changes by its equation or by flows, never both.
 *
 * @param initial its value at the start, which may read parameters and other initial values
 */
public record Compartment(
        Symbol symbol,
        Expr initial,
        Bounds bounds,
        @Nullable Equation equation) implements Serializable {
    /** A rate of change as papers print it, in the compartment's unit per unit of time. */
    public record Equation(Expr rate, String formula, Span span) implements Serializable {}
}
