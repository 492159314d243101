package atoll.model;

import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.expression.Ref;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assigns compartments or parameters. All right-hand sides are evaluated before any is assigned. */
public record Event(Symbol symbol, Trigger trigger, List<Assignment> assignments, Manner manner)
        implements Serializable {
    /** An event with no clauses. */
    public Event(Symbol symbol, Trigger trigger, List<Assignment> assignments) {
        this(symbol, trigger, assignments, Manner.PLAIN);
    }

    /** When an event is triggered. Times read parameters only. */
    public sealed interface Trigger extends Serializable {}

    /** At each of some times, which need not be sorted. */
    public record At(List<Expr> times) implements Trigger {}

    /** Periodically: first at {@code from}, or one period after the start; last at or before {@code until}. */
    public record Every(
            Expr period, @Nullable Expr from, @Nullable Expr until) implements Trigger {}

    /** Each time the condition turns true. */
    public record When(Expr condition) implements Trigger {}

    /**
     * What lies between the trigger and the assignments.
     *
     * @param delay how long after the trigger it happens, evaluated at the trigger
     * @param priority of the events due at one time the highest goes first, and those with none go last; it is
     *     evaluated anew after each of them
     * @param initially whether a condition that holds at the start triggers it
     * @param sustained whether it is called off if its condition turns false before it happens
     * @param planned whether its values are computed at the trigger, and not when it happens
     */
    public record Manner(
            @Nullable Expr delay, @Nullable Expr priority, boolean initially, boolean sustained, boolean planned)
            implements Serializable {
        public static final Manner PLAIN = new Manner(null, null, false, false, false);

        public boolean isPlain() {
            return delay == null && priority == null && !initially && !sustained && !planned;
        }
    }

    /**
     * A new value, in the target's unit.
     *
     * @param per only in a planned event: a factor on the value, which is read when the event happens
     */
    public record Assignment(
            Ref target, Expr value, Span span, @Nullable Expr per) implements Serializable {
        public Assignment(Ref target, Expr value, Span span) {
            this(target, value, span, null);
        }
    }

    /** Every expression that is evaluated between the trigger and the change. */
    public List<Expr> formulas() {
        List<Expr> formulas = new ArrayList<>();
        for (Assignment assignment : assignments) {
            formulas.add(assignment.value());
        }
        for (Assignment assignment : assignments) {
            if (assignment.per() != null) {
                formulas.add(assignment.per());
            }
        }
        if (manner.delay() != null) {
            formulas.add(manner.delay());
        }
        if (manner.priority() != null) {
            formulas.add(manner.priority());
        }
        return formulas;
    }
}
