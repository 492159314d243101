package atoll.solver;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Interpreter;
import atoll.expression.Ref;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Flow;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Symbol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says in a model's own terms why a run went wrong. */
final class Blame {
    private static final int MOST_VALUES = 8;

    private Blame() {}

    static String when(Model model, double time) {
        return "At time " + Words.number(time, 8) + (model.timeUnit().isNone() ? "" : " [" + model.timeUnit() + "]");
    }

    static Fault of(Breakdown breakdown, Equations equations) {
        Dynamics dynamics = equations.dynamics;
        Model model = dynamics.model;
        int i = breakdown.component();
        if (breakdown.reason() == Breakdown.Reason.TOO_LARGE) {
            return new Fault(
                    SolverCodes.TOO_LARGE,
                    model.heading().span(),
                    "The compartments of '" + model.name()
                            + "' are too many, and too closely linked, for the stiff method.",
                    "Leave 'method' out, so that the explicit method can be used.");
        } else if (breakdown.reason() == Breakdown.Reason.TOO_MANY_STEPS) {
            return new Fault(
                    SolverCodes.TOO_MANY_STEPS,
                    model.heading().span(),
                    "The run would pass the limit of " + Words.count(Integrator.mostSteps(dynamics.size), "step")
                            + ". It was stopped at time " + Words.number(breakdown.time()) + " of "
                            + Words.number(equations.until) + ".",
                    "Something changes very fast, or switches very often, for so long a run. Shorten 'until', look for"
                            + " a rate, period or lag in the wrong unit, or loosen 'rtol'.");
        }
        Moment moment = equations.moment(breakdown.time(), breakdown.state());
        Expr rate = dynamics.rateForms.free().get(i);
        Compartment compartment = model.compartments().get(i);
        String name = "'" + compartment.symbol().name() + "'";
        Span span = compartment.equation() == null
                ? compartment.symbol().span()
                : compartment.equation().span();
        if (breakdown.reason() == Breakdown.Reason.UNDEFINED) {
            return undefined(moment, rate, "the rate of change of " + name, span);
        }
        double speed = moment.value(rate);
        Ref flow = strongestFlow(model, moment, i, speed < 0);
        return new Fault(
                SolverCodes.TOO_FAST,
                flow == null ? span : model.symbol(flow).span(),
                when(model, moment.time()) + ", " + name + " runs away: it changes by " + Words.number(speed)
                        + " per unit of time"
                        + (flow == null
                                ? ""
                                : ", mostly through '" + model.symbol(flow).name() + "'")
                        + inputs(moment, rate) + ".",
                "The model has no solution beyond this time. Look for growth that nothing limits, or a division by"
                        + " something that reaches zero.");
    }

    /** Follows an undefined value down to the operation that made it from defined ones. */
    static Fault undefined(Moment moment, Expr root, String what, Span place) {
        moment.value(root);
        Model model = moment.model();
        Expr expr = root;
        Span span = place;
        String inside = "";
        while (true) {
            Span own =
                    expr instanceof Expr.Unary unary ? unary.span() : expr instanceof Expr.Binary b ? b.span() : null;
            span = own == null ? span : own;
            Expr next = undefinedPart(moment, expr);
            if (expr instanceof Ref ref && !model.symbol(ref).name().isEmpty()) {
                span = model.symbol(ref).span();
                inside = ref.kind() == Ref.Kind.DEFINITION
                        ? " in '" + model.symbol(ref).name() + "'"
                        : inside;
            }
            if (next == null) {
                break;
            }
            expr = next;
        }
        return new Fault(
                SolverCodes.UNDEFINED,
                span,
                when(model, moment.time()) + ", " + what + " is undefined: " + operation(moment, expr) + inside
                        + (expr instanceof Ref ? "" : inputs(moment, expr)) + ".",
                "Check those values. If they can truly occur, give the expression a value for that case, with"
                        + " 'if … then … else'.");
    }

    private static @Nullable Expr undefinedPart(Moment moment, Expr expr) {
        if (expr instanceof Ref ref) {
            return ref.kind() == Ref.Kind.DEFINITION ? moment.model().declared(ref) : null;
        } else if (expr instanceof Expr.Choice choice) {
            return Interpreter.evaluate(choice.condition(), moment) != 0 ? choice.then() : choice.otherwise();
        }
        return expr.operands().stream()
                .filter(part -> !Double.isFinite(Interpreter.evaluate(part, moment)))
                .findFirst()
                .orElse(null);
    }

    private static String operation(Moment moment, Expr expr) {
        List<String> values = expr.operands().stream()
                .limit(MOST_VALUES)
                .map(part -> Words.number(Interpreter.evaluate(part, moment)))
                .toList();
        if (expr instanceof Ref ref) {
            String name = moment.model().symbol(ref).name();
            return (name.isEmpty() ? "a delayed value" : "'" + name + "'") + " is " + Words.number(moment.of(ref));
        } else if (expr instanceof Expr.Unary unary) {
            return "it needs " + unary.op().symbol() + "(" + values.get(0) + ")";
        } else if (expr instanceof Expr.Binary binary) {
            String symbol = binary.op().symbol();
            String left = values.get(0).startsWith("-") ? "(" + values.get(0) + ")" : values.get(0);
            return "it needs "
                    + (symbol.length() > 1
                            ? symbol + "(" + String.join(", ", values) + ")"
                            : left + " " + symbol + " " + values.get(1));
        }
        return "a number is too large to hold";
    }

    /** The named values that an expression reads, as in ", where x = 1 and y = 2". */
    private static String inputs(Moment moment, Expr expr) {
        Model model = moment.model();
        List<Ref> read = new ArrayList<>(Dependencies.ordered(model, List.of(expr)));
        Set<Ref> direct = Dependencies.direct(expr);
        read.removeIf(ref ->
                model.symbol(ref).name().isEmpty() || (ref.kind() == Ref.Kind.DEFINITION && !direct.contains(ref)));
        read.sort(Comparator.comparing(Ref::kind));
        List<String> values = read.stream()
                .limit(MOST_VALUES)
                .map(ref -> model.symbol(ref).name() + " = " + Words.number(moment.of(ref)))
                .toList();
        return values.isEmpty() ? "" : ", where " + Words.list(values, "and");
    }

    static Diagnostic leaving(Equations equations, Moment moment, int i, Interval range, boolean below) {
        Model model = equations.dynamics.model;
        Compartment compartment = model.compartments().get(i);
        String name = "'" + compartment.symbol().name() + "'";
        boolean negative = below && range.low() == 0;
        String change = negative
                ? " becomes negative"
                : (below ? " falls below " + Words.number(range.low()) : " rises above " + Words.number(range.high()))
                        + ", the end of its range";
        Ref flow = strongestFlow(model, moment, i, below);
        String cause = flow == null
                ? "its equation"
                : "the flow '" + model.symbol(flow).name() + "'";
        Span span = flow != null
                ? model.symbol(flow).span()
                : compartment.equation() == null
                        ? compartment.symbol().span()
                        : compartment.equation().span();
        return new Diagnostic(
                SolverCodes.LEAVES_RANGE,
                span,
                when(model, moment.time()) + ", " + name + change + ", because " + cause
                        + (negative ? " goes on taking from it when it is empty." : " drives it there."),
                negative
                        ? "Make the loss vanish as " + name
                                + " runs out. If it may be negative, declare it 'in -inf .. inf'."
                        : "Nothing is clamped. Correct the rates, or widen the range.");
    }

    /** The rate of the flow that does most to lower or raise a compartment, if any does. */
    private static @Nullable Ref strongestFlow(Model model, Moment moment, int compartment, boolean lowers) {
        Ref strongest = null;
        double most = 0;
        for (Flow flow : model.flows()) {
            double push = 0;
            for (Flow.Transfer transfer : flow.transfers()) {
                if (transfer.compartment() == compartment) {
                    push += (lowers ? -1 : 1) * moment.value(Algebra.times(transfer.change(), flow.rate()));
                }
            }
            if (push > most) {
                most = push;
                strongest = flow.rate();
            }
        }
        return strongest;
    }

    static Fault endless(double time, List<Event> events) {
        List<Symbol> symbols = events.stream().map(Event::symbol).distinct().toList();
        List<String> names = symbols.stream().map(Symbol::name).toList();
        return new Fault(
                SolverCodes.ENDLESS_EVENTS,
                symbols.get(0).span(),
                "At time " + Words.number(time) + ", "
                        + (names.size() == 1
                                ? "the event '" + names.get(0) + "' fires again and again"
                                : "the events " + Words.quoted(names, "and") + " trigger each other")
                        + " without end.",
                "Make each event move the model clear of the conditions that fire. To hold a compartment at a level,"
                        + " use 'if' in its flows, and no event.");
    }

    static Diagnostic pileup(Model model, double time, Event event) {
        return new Diagnostic(
                SolverCodes.PILEUP,
                event.symbol().span(),
                "The event '" + event.symbol().name() + "' fires ever faster as time nears " + Words.number(time, 6)
                        + (model.timeUnit().isNone() ? "" : " [" + model.timeUnit() + "]")
                        + ". The solver cannot find every firing, so what follows may be wrong.",
                "Say what happens in the end: once the changes are small, have the event bring the model to rest.");
    }

    static Fault chatter(Model model, double time, @Nullable Switch surface) {
        Span span = surface == null ? null : surface.span();
        return new Fault(
                SolverCodes.ENDLESS_SWITCHING,
                span == null ? model.heading().span() : span,
                when(model, time) + ", this condition switches on and off without end, and time stands still.",
                "Write the condition the same way wherever it is used, or replace the sharp threshold with a smooth"
                        + " one, such as 'hill'.");
    }
}
