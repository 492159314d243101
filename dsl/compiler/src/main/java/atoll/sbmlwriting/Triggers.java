package atoll.sbmlwriting;

import static atoll.sbmlwriting.MathMl.apply;

import atoll.diagnostic.Fault;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.naming.Identifiers;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A model's events as SBML's, which know only conditions. A set time is a condition on the clock, and a period needs a
 * counter.
 */
final class Triggers {
    /** Below any priority that a model states, and yet able to hold a place in a list. */
    private static final double UNRANKED = -1e15;

    /** The share of a period that rounding may cost. */
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final MathMl math;
    private final Identifiers names;
    private final Values values;
    private final boolean ranked;

    /**
     * If events can move set times, the id of the time at which a parameter last changed. A time before that is missed.
     */
    private final String moved;

    private final List<Tag> events = new ArrayList<>();

    Triggers(Model model, MathMl math, Identifiers names, Values values) {
        this.model = model;
        this.math = math;
        this.names = names;
        this.values = values;
        ranked = model.events().stream().anyMatch(event -> event.manner().priority() != null);
        moved = model.events().stream().flatMap(event -> times(event.trigger())).anyMatch(values::varies)
                ? values.addHelper("last_change", math.start(), model.timeUnit())
                : "";
        for (int at = 0; at < model.events().size(); at++) {
            add(model.events().get(at), at);
        }
    }

    private static Stream<Expr> times(Event.Trigger trigger) {
        return trigger instanceof Event.Every every
                ? Stream.of(every.period(), Objects.requireNonNullElse(every.from(), every.period()))
                : trigger instanceof Event.At at ? at.times().stream() : Stream.of();
    }

    List<Tag> events() {
        return events;
    }

    private void add(Event event, int place) {
        if (event.trigger() instanceof Event.When when) {
            add(event, place, math.condition(when.condition()), !event.manner().initially(), List.of());
        } else if (event.trigger() instanceof Event.At at) {
            List<Expr> times = at.times();
            for (int k = 0; k < times.size(); k++) {
                Expr time = times.get(k);
                Expr due = test(BinaryOp.GREATER_OR_EQUAL, Algebra.TIME, time);
                // A time that has passed at the start, or that is listed twice, triggers nothing.
                due = both(due, test(BinaryOp.GREATER_OR_EQUAL, time, math.start()));
                for (Expr earlier : times.subList(0, k)) {
                    due = both(due, test(BinaryOp.UNEQUAL, time, earlier));
                }
                if (values.varies(time)) {
                    add(
                            event,
                            place,
                            apply("and", math.condition(due), apply("geq", math.number(time), MathMl.name(moved))),
                            false,
                            List.of());
                } else if (!Algebra.is(due, 0)) {
                    add(event, place, math.condition(due), false, List.of());
                }
            }
        } else if (event.trigger() instanceof Event.Every every) {
            periodic(event, place, every);
        }
    }

    private static Expr test(BinaryOp comparison, Expr left, Expr right) {
        return Algebra.apply(comparison, left, right, null);
    }

    private static Expr both(Expr first, Expr second) {
        return Algebra.is(first, 0) || Algebra.is(second, 1)
                ? first
                : Algebra.is(second, 0) ? second : test(BinaryOp.AND, first, second);
    }

    private void periodic(Event event, int place, Event.Every every) {
        Expr first = Objects.requireNonNullElse(every.from(), Algebra.plus(math.start(), every.period()));
        String name = event.symbol().name();
        Tag period = math.number(every.period());
        List<Tag> tallies;
        Tag next;
        if (times(every).anyMatch(values::varies)) {
            // A new period counts from the last firing.
            String last = values.addHelper(
                    name + "_last", Algebra.minus(math.start(), Algebra.constant(1)), model.timeUnit());
            tallies = List.of(values.assignment(last, math.number(Algebra.TIME)));
            next = new Tag(
                    "piecewise",
                    new Tag(
                            "piece",
                            sinceMoved(math.number(first), period),
                            apply("lt", MathMl.name(last), math.number(math.start()))),
                    new Tag("otherwise", sinceMoved(apply("plus", MathMl.name(last), period), period)));
        } else {
            Expr passed = Algebra.apply(
                    UnaryOp.CEIL,
                    Algebra.minus(
                            Algebra.over(Algebra.minus(math.start(), first), every.period()),
                            Algebra.constant(ROUNDING)),
                    null);
            String count = values.addHelper(
                    name + "_count",
                    every.from() == null ? Algebra.ZERO : Algebra.apply(BinaryOp.MAX, Algebra.ZERO, passed, null),
                    Unit.NONE);
            tallies = List.of(values.assignment(count, apply("plus", MathMl.name(count), MathMl.constant(1))));
            next = apply("plus", math.number(first), apply("times", MathMl.name(count), period));
        }
        Tag due = apply("geq", math.number(Algebra.TIME), next);
        if (every.until() != null) {
            due = apply(
                    "and",
                    due,
                    apply(
                            "leq",
                            next,
                            math.number(Algebra.plus(every.until(), Algebra.times(ROUNDING, every.period())))));
        }
        if (event.manner().delay() == null) {
            add(event, place, due, false, tallies);
        } else {
            add(event, place, due, false, List.of());
            add(new Event(Symbol.named(name + "_clock"), every, List.of()), place, due, false, tallies);
        }
    }

    /** The first of a time and its repeats that is not before the last change of a parameter. */
    private Tag sinceMoved(Tag time, Tag period) {
        Tag missed = apply(
                "minus", apply("divide", apply("minus", MathMl.name(moved), time), period), MathMl.constant(ROUNDING));
        return apply("plus", time, apply("times", period, apply("max", MathMl.constant(0), apply("ceiling", missed))));
    }

    private void add(Event event, int place, Tag condition, boolean heldBefore, List<Tag> tallies) {
        Event.Manner manner = event.manner();
        Symbol symbol = event.symbol();
        Tag tag = Values.titled(new Tag("event"), names.claim(symbol.name()), symbol)
                .with("useValuesFromTriggerTime", manner.planned())
                .add(new Tag("trigger", values.math(condition, Unit.NONE))
                        .with("initialValue", heldBefore)
                        .with("persistent", !manner.sustained()));
        if (manner.priority() != null || model.events().size() > 1) {
            Expr priority = Objects.requireNonNullElse(
                    manner.priority(),
                    Algebra.constant((ranked ? UNRANKED : model.events().size()) - place));
            tag.add(new Tag("priority", values.math(math.number(priority), Unit.NONE)));
        }
        if (manner.delay() != null) {
            tag.add(new Tag("delay", values.math(math.number(manner.delay()), model.timeUnit())));
        }
        List<Tag> assignments = new ArrayList<>();
        for (Event.Assignment each : event.assignments()) {
            assignments.addAll(values.assign(each.target(), value(event, each)));
        }
        assignments.addAll(tallies);
        if (!moved.isEmpty()
                && event.assignments().stream().anyMatch(each -> each.target().kind() == Ref.Kind.PARAMETER)) {
            assignments.add(values.assignment(moved, math.number(Algebra.TIME)));
        }
        events.add(tag.list("listOfEventAssignments", assignments));
    }

    private Tag value(Event event, Event.Assignment assignment) {
        Expr per = assignment.per();
        if (per != null
                && values.varies(per)
                && (event.manner().delay() != null || model.events().size() > 1)) {
            throw new Fault(
                    SbmlWriter.CANNOT_HOLD,
                    assignment.span(),
                    "SBML cannot hold a planned value 'per' something that changes.",
                    "Leave out 'planned', or the 'per'.");
        }
        return math.number(per == null ? assignment.value() : Algebra.times(assignment.value(), per));
    }
}
