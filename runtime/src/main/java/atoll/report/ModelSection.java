package atoll.report;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a report says of a model: its equations, compartments, parameters and events. */
final class ModelSection {
    /** Of an indexed declaration with more elements than this, only the first few are listed. */
    private static final int MOST_ELEMENTS = 12;

    private static final int SAMPLE = 3;
    private static final int MOST_LINES = 300;

    private final Html html;
    private final Model model;
    private final Scenario scenario;
    private final Predicate<Ref> listed;

    private ModelSection(Html html, Model model) {
        this.html = html;
        this.model = model;
        scenario = Scenario.of(model);
        listed = Web.of(model).map(web -> WebSection.ownValues(model, web)).orElse(ref -> true);
    }

    private List<Ref> refs(Ref.Kind kind) {
        return model.refs(kind).stream().filter(listed).toList();
    }

    static void write(Html html, Model model) {
        ModelSection section = new ModelSection(html, model);
        Web.of(model).ifPresent(web -> WebSection.write(html, Balance.of(web, section.scenario.parameters())));
        section.equations();
        section.values("Compartments", "initial value", Ref.Kind.COMPARTMENT);
        section.values("Parameters", "value", Ref.Kind.PARAMETER);
        section.events();
    }

    private void equations() {
        if (refs(Ref.Kind.COMPARTMENT).isEmpty() && refs(Ref.Kind.DEFINITION).isEmpty()) {
            return;
        }
        html.element("h3", "Equations").raw("<div class=\"scroll\"><table class=\"equations\">\n");
        List<String> sides = refs(Ref.Kind.COMPARTMENT).isEmpty() ? List.of() : Equations.of(model);
        rows(Ref.Kind.COMPARTMENT, 4, ref -> {
            Symbol symbol = model.symbol(ref);
            Unit unit = symbol.unit().isNone() ? Unit.NONE : symbol.unit().over(model.timeUnit());
            equation(symbol.name() + "′", sides.get(ref.index()), unit, "");
        });
        html.raw("</table></div>\n");
        if (!refs(Ref.Kind.DEFINITION).isEmpty()) {
            html.raw(refs(Ref.Kind.COMPARTMENT).isEmpty() ? "" : "<p>where</p>\n");
            html.raw("<div class=\"scroll\"><table class=\"equations\">\n");
            rows(Ref.Kind.DEFINITION, 4, ref -> {
                Symbol symbol = model.symbol(ref);
                equation(symbol.name(), formula(ref), symbol.unit(), symbol.label());
            });
            html.raw("</table></div>\n");
        }
        if (!model.heading().functions().isEmpty()) {
            html.raw("<p>with</p>\n");
            model.heading().functions().forEach(function -> html.element("p class=\"formula\"", function));
        }
    }

    private String formula(Ref ref) {
        return Equations.formula(model, model.symbol(ref), model.symbol(ref).formula(), model.declared(ref));
    }

    private void equation(String name, String formula, Unit unit, String label) {
        html.element("th", name).element("td class=\"formula\"", "= " + formula);
        html.element("td class=\"quiet unit\"", unit.toString()).element("td class=\"quiet\"", label);
    }

    private void values(String heading, String value, Ref.Kind kind) {
        if (refs(kind).isEmpty()) {
            return;
        }
        html.element("h3", heading).raw("<div class=\"scroll\"><table>\n<thead><tr>");
        Bounds unstated = kind == Ref.Kind.PARAMETER ? Bounds.ANY : Bounds.NON_NEGATIVE;
        Map<String, Function<Ref, String>> details = new LinkedHashMap<>();
        details.put("unit", ref -> model.symbol(ref).unit().toString());
        details.put(
                "range",
                ref -> model.bounds(ref).equals(unstated)
                        ? ""
                        : scenario.range(ref).toString());
        details.put("from", ref -> model.declared(ref) instanceof Expr.Constant ? "" : formula(ref));
        details.put("meaning", ref -> model.symbol(ref).label());
        details.values().removeIf(detail -> refs(kind).stream().map(detail).allMatch(String::isEmpty));
        html.element("th", "name").element("th class=\"n\"", value);
        details.keySet().forEach(name -> html.element("th", name));
        html.raw("</tr></thead>\n");
        rows(kind, 2 + details.size(), ref -> {
            html.element("td", model.symbol(ref).name())
                    .element("td class=\"n\"", Words.number(scenario.value(ref), 10));
            details.forEach((name, detail) -> html.element("td class=\"" + name + "\"", detail.apply(ref)));
        });
        html.raw("</table></div>\n");
    }

    /** Writes a row for each value, but only a sample of a large indexed declaration. */
    private void rows(Ref.Kind kind, int columns, Consumer<Ref> cells) {
        Map<String, List<Ref>> families = new LinkedHashMap<>();
        List<Ref> refs = refs(kind);
        refs.forEach(ref -> families.computeIfAbsent(model.symbol(ref).family(), name -> new ArrayList<>())
                .add(ref));
        int lines = 0;
        int passed = 0;
        for (List<Ref> family : families.values()) {
            if (lines >= MOST_LINES) {
                html.gap(columns, refs.size() - (long) passed);
                return;
            }
            int shown = family.size() > MOST_ELEMENTS ? SAMPLE : family.size();
            for (Ref ref : family.subList(0, shown)) {
                html.raw("<tr>");
                cells.accept(ref);
                html.raw("</tr>\n");
            }
            if (shown < family.size()) {
                html.gap(columns, family.size() - (long) shown);
            }
            lines += shown;
            passed += family.size();
        }
    }

    private void events() {
        if (model.events().isEmpty()) {
            return;
        }
        html.element("h3", "Events").raw("<div class=\"scroll\"><table class=\"equations\">\n");
        for (Event event : model.events()
                .subList(0, Math.min(MOST_ELEMENTS * 2, model.events().size()))) {
            String changes = event.assignments().stream()
                    .map(change -> model.symbol(change.target()).name() + " = " + text(change.value())
                            + (change.per() == null ? "" : " per " + text(change.per())))
                    .collect(joining("; "));
            html.raw("<tr>")
                    .element("th", event.symbol().name())
                    .element("td", trigger(event.trigger()) + clauses(event.manner()));
            html.element("td class=\"formula\"", changes)
                    .element("td class=\"quiet\"", event.symbol().label());
            html.raw("</tr>\n");
        }
        if (model.events().size() > MOST_ELEMENTS * 2) {
            html.gap(4, model.events().size() - MOST_ELEMENTS * 2L);
        }
        html.raw("</table></div>\n");
    }

    private String trigger(Event.Trigger trigger) {
        String unit = model.timeUnit().isNone() ? "" : " [" + model.timeUnit() + "]";
        if (trigger instanceof Event.At at) {
            return "at " + at.times().stream().map(this::text).collect(joining(", ")) + unit;
        }
        if (trigger instanceof Event.Every every) {
            Expr from = every.from();
            Expr until = every.until();
            return "every " + text(every.period()) + (from == null ? "" : " from " + text(from))
                    + (until == null ? "" : " until " + text(until)) + unit;
        }
        return "when " + text(((Event.When) trigger).condition());
    }

    private String clauses(Event.Manner manner) {
        return (manner.delay() == null ? "" : " after " + text(manner.delay()))
                + (manner.priority() == null ? "" : " priority " + text(manner.priority()))
                + (manner.initially() ? " initially" : "")
                + (manner.sustained() ? " sustained" : "")
                + (manner.planned() ? " planned" : "");
    }

    private String text(Expr expr) {
        return Wording.of(model, expr);
    }
}
