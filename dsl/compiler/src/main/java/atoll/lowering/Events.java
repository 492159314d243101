package atoll.lowering;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.EventDecl;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Setting;
import atoll.model.Event;
import atoll.model.Symbol;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Events, with one for each element of an indexed declaration. */
record Events(Context context) {
    List<Event> lower() {
        List<Event> events = new ArrayList<>();
        for (Entry entry : context.variant.entries()) {
            if (entry.declaration() instanceof EventDecl event) {
                Indexing indexing = event.getIndexing();
                List<Binder> binders = indexing == null ? List.of() : indexing.getBinders();
                Commas.doubtful(event.getTimes()).ifPresent(context.problems()::add);
                context.indices
                        .sets(binders)
                        .ifPresent(sets -> context.indices.forEach(
                                binders,
                                indexing == null ? null : indexing.getCondition(),
                                Bindings.NONE,
                                (bindings, numbers, guard) -> {
                                    context.values.requireFixed(guard, indexing);
                                    context.spend(20, event);
                                    Symbol symbol = new Symbol(
                                            Family.name(entry.name(), sets, numbers),
                                            entry.label(),
                                            Unit.NONE,
                                            formula(event),
                                            context.nameSpan(event));
                                    events.add(
                                            new Event(symbol, trigger(event, bindings), assignments(event, bindings)));
                                }));
            }
        }
        return events;
    }

    private String formula(EventDecl event) {
        String when = event.getCondition() != null
                ? "when " + context.text(event.getCondition())
                : event.getPeriod() == null
                        ? event.getTimes().stream().map(context::text).collect(joining(", ", "at ", ""))
                        : "every " + context.text(event.getPeriod())
                                + (event.getStart() == null ? "" : " from " + context.text(event.getStart()))
                                + (event.getEnd() == null ? "" : " until " + context.text(event.getEnd()));
        return when + event.getAssignments().stream().map(context::text).collect(joining(", ", " { ", " }"));
    }

    private Event.Trigger trigger(EventDecl event, Bindings bindings) {
        if (event.getCondition() != null) {
            return new Event.When(context.expressions
                    .condition(event.getCondition(), bindings)
                    .expr());
        }
        if (event.getPeriod() == null) {
            return new Event.At(event.getTimes().stream()
                    .map(time -> time(time, bindings).expr())
                    .toList());
        }
        Term period = time(event.getPeriod(), bindings);
        if (period.isFixed() && !(period.fixed() > 0)) {
            context.error(
                    NameCodes.IMPOSSIBLE_VALUE,
                    event.getPeriod(),
                    bindings,
                    "An event cannot happen every " + Words.number(period.fixed()) + ".",
                    "Give a period above 0.");
        }
        Term start = event.getStart() == null ? null : time(event.getStart(), bindings);
        Term end = event.getEnd() == null ? null : time(event.getEnd(), bindings);
        if (start != null && end != null && start.isFixed() && end.isFixed() && end.fixed() < start.fixed()) {
            context.error(
                    NameCodes.IMPOSSIBLE_VALUE,
                    event.getEnd(),
                    bindings,
                    "'" + event.getName() + "' would end before it starts.",
                    "Make 'until' later than 'from'.");
        }
        return new Event.Every(period.expr(), start == null ? null : start.expr(), end == null ? null : end.expr());
    }

    private Term time(Expression written, Bindings bindings) {
        Term time = context.units.time(written, bindings, "the time of an event");
        if (time.has(Term.READS_STATE | Term.READS_TIME | Term.CONDITION)) {
            return context.error(
                    NameCodes.NOT_CONSTANT,
                    written,
                    bindings,
                    "The time of an event must be a number or a parameter.",
                    "For an event that waits for a condition, use 'when'.");
        }
        return time;
    }

    private List<Event.Assignment> assignments(EventDecl event, Bindings bindings) {
        Map<Slot, Event.Assignment> assignments = new LinkedHashMap<>();
        for (Setting setting : event.getAssignments()) {
            Slot slot = context.values.slot(setting.getTarget(), bindings);
            Term value = context.lower(setting.getValue(), bindings);
            if (slot == null || context.values.value(slot).isBroken()) {
                continue;
            }
            if (!slot.isInput()) {
                context.error(
                        NameCodes.WRONG_KIND,
                        setting.getTarget(),
                        bindings,
                        "'" + slot.name + "' is " + Ast.noun(slot.declaration)
                                + ", but an event can only change a compartment or a parameter.",
                        "Change one of the values that it is computed from, or declare it as a parameter.");
                continue;
            }
            value = context.units.give(
                    value,
                    setting.getValue(),
                    bindings,
                    context.values.value(slot).measure(),
                    Conversions.Bare.WITH_WARNING,
                    () -> "'" + slot.name + "' is in");
            if (assignments.put(slot, new Event.Assignment(slot.ref, value.expr(), context.span(setting))) != null) {
                context.error(
                        NameCodes.DUPLICATE,
                        setting.getTarget(),
                        bindings,
                        "This event already changes '" + slot.name + "'.",
                        "All of an event's changes happen at once. Join the two into one.");
            }
        }
        return List.copyOf(assignments.values());
    }
}
