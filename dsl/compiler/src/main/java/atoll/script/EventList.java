package atoll.script;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.model.Event;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A script's events: the functions of each, and the list that the driver reads. */
final class EventList {
    private final Functions functions;
    private final Dialect dialect;
    private final List<Expr> equalities;
    private final List<String> parts = new ArrayList<>();

    private EventList(Functions functions) {
        this.functions = functions;
        dialect = functions.dialect;
        equalities = Equalities.watched(functions.model);
    }

    static List<String> of(Functions functions) {
        EventList list = new EventList(functions);
        List<String> entries =
                functions.model.events().stream().map(list::entry).toList();
        list.parts.add(list.dialect.assign("EVENTS", list.dialect.list(entries)) + "\n");
        List<Expr> gaps = list.equalities.stream().map(Formulas::gap).toList();
        list.parts.add("# For each equality that an event waits for, the difference of its sides.\n"
                + functions.of(
                        "gaps",
                        gaps,
                        list.dialect.vector(gaps.stream().map(functions::number).toList())));
        return list.parts;
    }

    private String entry(Event event) {
        Map<String, String> entry = new LinkedHashMap<>();
        String name = event.symbol().name();
        entry.put("name", dialect.quoted(name));
        if (event.trigger() instanceof Event.When when) {
            entry.put(
                    "when",
                    functions.formulas.watching(
                            equalities,
                            () -> define(
                                    name + "_when",
                                    List.of(when.condition()),
                                    functions
                                            .formulas
                                            .condition(when.condition())
                                            .text())));
        } else {
            entry.put("due", due(event));
        }
        entry.put("change", changes(name + "_change", event, Event.Assignment::value));
        if (event.assignments().stream().anyMatch(each -> each.per() != null)) {
            entry.put(
                    "per", changes(name + "_per", event, each -> Objects.requireNonNullElse(each.per(), Algebra.ONE)));
        }
        Event.Manner manner = event.manner();
        Optional.ofNullable(manner.delay())
                .ifPresent(
                        delay -> entry.put("after", define(name + "_after", List.of(delay), functions.number(delay))));
        Optional.ofNullable(manner.priority())
                .ifPresent(rank ->
                        entry.put("priority", define(name + "_priority", List.of(rank), functions.number(rank))));
        new TreeMap<>(Map.of(
                        "initially",
                        manner.initially(),
                        "sustained",
                        manner.sustained(),
                        "planned",
                        manner.planned(),
                        "queued",
                        !manner.isPlain()))
                .forEach((word, holds) -> {
                    if (holds) {
                        entry.put(word, dialect.either("TRUE", "True"));
                    }
                });
        return dialect.named(entry);
    }

    private String define(String wanted, List<Expr> reads, String result) {
        String name = functions.names.claim("event_" + wanted);
        parts.add(functions.of(name, reads, result));
        return name;
    }

    private String changes(String name, Event event, Function<Event.Assignment, Expr> value) {
        Map<String, String> values = new LinkedHashMap<>();
        event.assignments()
                .forEach(each -> values.put(functions.names.of(each.target()), functions.number(value.apply(each))));
        return define(name, event.assignments().stream().map(value).toList(), dialect.named(values));
    }

    /** The function that gives the first of an event's times that is not before {@code earliest}. */
    private String due(Event event) {
        String name = functions.names.claim("event_" + event.symbol().name() + "_due");
        List<Expr> reads = new ArrayList<>();
        String result;
        if (event.trigger() instanceof Event.Every every) {
            Expr until = Objects.requireNonNullElse(every.until(), Algebra.constant(Double.POSITIVE_INFINITY));
            reads.addAll(List.of(every.period(), until, Objects.requireNonNullElse(every.from(), Algebra.ZERO)));
            String period = functions.number(every.period());
            String first = every.from() == null
                    ? "start + " + (period.matches("[\\w.$]+") ? period : "(" + period + ")")
                    : functions.number(reads.get(2));
            result = "periodic(" + first + ", " + period + ", " + functions.number(until) + ", last, earliest)";
        } else {
            reads.addAll(((Event.At) event.trigger()).times());
            result = "first_of("
                    + dialect.vector(reads.stream().map(functions::number).toList()) + ", earliest)";
        }
        parts.add(functions.of(name, "start, last, earliest, p", reads, result));
        return name;
    }
}
