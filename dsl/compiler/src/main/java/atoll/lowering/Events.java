package atoll.lowering;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.EventClause;
import atoll.grammar.ast.EventDecl;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Setting;
import atoll.measure.Measure;
import atoll.model.Event;
import atoll.model.Symbol;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.syntax.Commas;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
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
                                    events.add(event(symbol, event, bindings));
                                }));
            }
        }
        return events;
    }

    private Event event(Symbol symbol, EventDecl event, Bindings bindings) {
        Event.Trigger trigger = trigger(event, bindings);
        Event.Manner manner = manner(event, bindings);
        return new Event(symbol, trigger, assignments(event, manner.planned(), bindings), manner);
    }

    private Event.Manner manner(EventDecl event, Bindings bindings) {
        Map<String, EventClause> clauses = new HashMap<>();
        for (EventClause clause : event.getClauses()) {
            String word = clause.getWord();
            if (clauses.put(word, clause) != null) {
                context.error(
                        NameCodes.DUPLICATE, clause, bindings, "This event already has '" + word + "'.", "Keep one.");
            } else if (event.getCondition() == null && (word.equals("initially") || word.equals("sustained"))) {
                context.error(
                        NameCodes.WRONG_KIND,
                        clause,
                        bindings,
                        "'" + word + "' speaks of an event's condition, but this event has set times.",
                        "Remove it, or trigger the event with 'when'.");
            }
        }
        EventClause after = clauses.get("after");
        EventClause priority = clauses.get("priority");
        return new Event.Manner(
                after == null ? null : delay(after.getValue(), bindings),
                priority == null
                        ? null
                        : context.units
                                .plain(
                                        context.lower(priority.getValue(), bindings),
                                        priority.getValue(),
                                        bindings,
                                        "A priority must be a plain number")
                                .expr(),
                clauses.containsKey("initially"),
                clauses.containsKey("sustained"),
                clauses.containsKey("planned"));
    }

    private Expr delay(Expression written, Bindings bindings) {
        Term delay = context.units.time(written, bindings, "the delay of an event");
        if (delay.isFixed() && !(delay.fixed() >= 0)) {
            context.error(
                    NameCodes.IMPOSSIBLE_VALUE,
                    written,
                    bindings,
                    "An event cannot happen after " + Words.number(delay.fixed()) + ".",
                    "Give a delay of zero or more.");
        }
        return delay.expr();
    }

    private String formula(EventDecl event) {
        String when = event.getCondition() != null
                ? "when " + context.text(event.getCondition())
                : event.getPeriod() == null
                        ? event.getTimes().stream().map(context::text).collect(joining(", ", "at ", ""))
                        : "every " + context.text(event.getPeriod())
                                + (event.getStart() == null ? "" : " from " + context.text(event.getStart()))
                                + (event.getEnd() == null ? "" : " until " + context.text(event.getEnd()));
        return when
                + event.getClauses().stream()
                        .map(clause -> " " + context.text(clause))
                        .collect(joining())
                + event.getAssignments().stream().map(context::text).collect(joining(", ", " { ", " }"));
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

    private List<Event.Assignment> assignments(EventDecl event, boolean planned, Bindings bindings) {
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
            Term per = setting.getPer() == null ? null : context.lower(setting.getPer(), bindings);
            Measure held = context.values.value(slot).measure();
            Expr given = context.units
                    .give(
                            value,
                            setting.getValue(),
                            bindings,
                            per == null ? held : context.units.over(held, per.measure()),
                            Conversions.Bare.WITH_WARNING,
                            () -> "'" + slot.name + "'" + (per == null ? "" : " per " + Ast.quote(setting.getPer()))
                                    + " is in")
                    .expr();
            Event.Assignment assignment = per != null && planned
                    ? new Event.Assignment(slot.ref, given, context.span(setting), per.expr())
                    : new Event.Assignment(
                            slot.ref, per == null ? given : Algebra.times(given, per.expr()), context.span(setting));
            if (assignments.put(slot, assignment) != null) {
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
