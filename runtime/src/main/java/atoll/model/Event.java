package atoll.model;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.expression.Ref;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assigns compartments or parameters. All right-hand sides are evaluated before any is assigned. */
public record Event(Symbol symbol, Trigger trigger, List<Assignment> assignments) implements Serializable {
    /** When an event happens. Times read parameters only. */
    public sealed interface Trigger extends Serializable {}

    /** At each of some times, which need not be sorted. */
    public record At(List<Expr> times) implements Trigger {}

    /** Periodically: first at {@code from}, or one period after the start; last at or before {@code until}. */
    public record Every(
            Expr period, @Nullable Expr from, @Nullable Expr until) implements Trigger {}

    /** Each time the condition turns true. */
    public record When(Expr condition) implements Trigger {}

    /** A new value, in the target's unit. */
    public record Assignment(Ref target, Expr value, Span span) implements Serializable {}
}
