package atoll.lowering;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Fault;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.grammar.ast.Conditional;
import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.SeriesSource;
import atoll.grammar.ast.Terms;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.UnitReader;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Definition;
import atoll.model.Event;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Parameter;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.scope.Entry;
import atoll.scope.Links;
import atoll.scope.Variant;
import atoll.scope.WebField;
import atoll.source.Limits;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One variant, lowered. It stays ready to lower the expressions of studies against the model. */
public final class LoweredModel {
    final Context context;

    private final List<Slot> compartments = new ArrayList<>();
    private final List<Slot> parameters = new ArrayList<>();
    private final List<Slot> definitions = new ArrayList<>();
    private final List<Slot> flows = new ArrayList<>();
    private final Map<String, Unit> units = new HashMap<>();
    private @Nullable Model model;

    /**
     * Lowers a variant whose names are resolved.
     *
     * @param problems this variant's own, which already holds the errors in its names
     */
    public LoweredModel(
            Variant variant, @Nullable LoweredModel parent, Links links, UnitReader unitReader, Problems problems) {
        context = new Context(variant, links, unitReader, problems);
        context.values.inherit(parent == null ? Map.of() : parent.units);
        try {
            place();
            new Calendar(context).start();
            Model built = build();
            if (variant.isWeb()
                    && problems.errors() == 0
                    && !context.isSpoilt()
                    && context.units.clock().isStated()) {
                built = new WebLowering(context, built).finish();
            }
            if (problems.errors() == 0
                    && !context.isSpoilt()
                    && context.units.clock().isStated()) {
                new ValueChecks(context, Scenario.of(built)).check(compartments, parameters, flows);
                model = problems.errors() == 0 ? built : null;
            }
        } catch (Fault pastLimit) {
            problems.add(pastLimit.diagnostic());
        }
    }

    public Variant variant() {
        return context.variant;
    }

    public Links links() {
        return context.links;
    }

    /** The runtime model, unless the variant has an error. */
    public Optional<Model> model() {
        return Optional.ofNullable(model);
    }

    /** The unit of a value, as declared or inferred. For an indexed name it is that of the first element. */
    public Optional<Unit> unit(String name) {
        return Optional.ofNullable(units.get(name));
    }

    /** Gives each value its place. Flows come last, because which of them run may depend on the others. */
    private void place() {
        for (Entry entry : context.variant.entries()) {
            if (entry.declaration() instanceof IndexDecl set) {
                context.indices.set(set);
            } else if (entry.is("compartment")) {
                place(entry, compartments, Ref.Kind.COMPARTMENT);
                if (compartments.size() > Limits.COMPARTMENTS) {
                    throw Limits.exceeded(
                            Ast.nameSpan(entry.declaration()),
                            "The model has too many compartments",
                            Limits.COMPARTMENTS,
                            "states",
                            "Use a coarser grid.");
                }
            } else if (entry.isValue() && !entry.is("flow")) {
                place(
                        entry,
                        entry.is("parameter") ? parameters : definitions,
                        entry.is("parameter") ? Ref.Kind.PARAMETER : Ref.Kind.DEFINITION);
            }
        }
        int named = definitions.size();
        context.variant.entries().stream()
                .filter(entry -> entry.is("flow"))
                .forEach(entry -> place(entry, definitions, Ref.Kind.DEFINITION));
        flows.addAll(definitions.subList(named, definitions.size()));
        context.changes.know(compartments, flows);
    }

    private void place(Entry entry, List<Slot> list, Ref.Kind kind) {
        context.values.family(entry).ifPresent(family -> family.slots().values().forEach(slot -> {
            slot.ref = new Ref(kind, list.size());
            list.add(slot);
        }));
    }

    private Model build() {
        Map<Slot, Bounds> bounds = new HashMap<>();
        Stream.of(compartments, parameters, definitions).flatMap(List::stream).forEach(slot -> {
            context.values.value(slot);
            bounds.put(slot, bounds(slot));
        });
        Map<Slot, Compartment.Equation> equations = context.changes.equations().lower(flows);
        List<Event> events = new Events(context).lower();
        context.units.inference().takeDoubts().forEach(context.problems()::add);
        return new Model(
                heading(),
                compartments.stream()
                        .map(slot -> new Compartment(
                                symbol(slot), expr(slot), requireNonNull(bounds.get(slot)), equations.get(slot)))
                        .toList(),
                parameters.stream()
                        .map(slot -> new Parameter(
                                symbol(slot),
                                expr(slot),
                                requireNonNull(bounds.get(slot)),
                                context.calls.isSnapshot(slot.declaration)))
                        .toList(),
                definitions.stream()
                        .map(slot -> new Definition(symbol(slot), role(slot), expr(slot)))
                        .toList(),
                flows.stream().map(slot -> new Flow(slot.ref, slot.transfers)).toList(),
                events);
    }

    private static Definition.Role role(Slot slot) {
        return slot.declaration instanceof ValueDecl value && value.getValue() instanceof SeriesSource
                ? Definition.Role.SERIES
                : Definition.Role.valueOf(slot.family.entry().keyword().toUpperCase(Locale.ROOT));
    }

    private Bounds bounds(Slot slot) {
        WebField field = slot.family.entry().field();
        Declared declared = slot.declaration instanceof ValueDecl value ? new Declared(context, slot, value) : null;
        if (declared != null && (field == null || declared.ranged().isPresent())) {
            return declared.bounds();
        }
        return field == null ? Bounds.NON_NEGATIVE : field.allowed().bounds();
    }

    private Model.Heading heading() {
        ModelDecl declaration = context.variant.declaration();
        List<String> functions = context.variant.entries().stream()
                .filter(entry -> entry.declaration() instanceof FunctionDecl)
                .map(entry -> Ast.text(entry.declaration()).replaceFirst("^(override )?\\w+ ", ""))
                .toList();
        return new Model.Heading(
                declaration.getName(),
                Ast.documentation(declaration),
                context.units.clock().unit(),
                functions,
                Ast.nameSpan(declaration));
    }

    private Expr expr(Slot slot) {
        return context.values.value(slot).expr();
    }

    private Symbol symbol(Slot slot) {
        Term value = context.values.value(slot);
        Unit unit = context.units.inference().resolve(value.measure());
        if (!value.isBroken()) {
            units.putIfAbsent(slot.family.name(), unit);
            if (!unit.equals(units.get(slot.family.name()))) {
                units.put(slot.name, unit);
            }
        }
        return new Symbol(
                slot.name,
                slot.family.entry().label(),
                unit,
                formula(slot.declaration),
                context.nameSpan(slot.declaration));
    }

    private String formula(Member declaration) {
        if (declaration instanceof FlowDecl flow) {
            String rate = context.text(flow.getRate());
            if (flow.getPrey() == null || flow.getFrom() == null) {
                return rate;
            }
            return (flow.getRate() instanceof Terms || flow.getRate() instanceof Conditional ? "(" + rate + ")" : rate)
                    + " * " + context.text(flow.getFrom());
        }
        if (declaration instanceof ValueDecl value && value.getValue() instanceof SeriesSource source) {
            return "the data in " + Spelling.quoted(source.getPath())
                    + source.getWords().stream()
                            .filter(word -> word.getName() != null)
                            .map(word -> " " + context.text(word))
                            .collect(joining());
        }
        return declaration instanceof ValueDecl value ? context.text(value.getValue()) : "";
    }

    /** The declarations of the compartments that something changes. */
    public Set<Member> changed() {
        Set<Member> changed = new HashSet<>();
        if (model != null) {
            flows.forEach(flow -> flow.transfers.forEach(
                    transfer -> changed.add(compartments.get(transfer.compartment()).declaration)));
            model.events().stream()
                    .flatMap(event -> event.assignments().stream())
                    .map(Event.Assignment::target)
                    .filter(target -> target.kind() == Ref.Kind.COMPARTMENT)
                    .forEach(target -> changed.add(compartments.get(target.index()).declaration));
            for (Slot slot : compartments) {
                if (model.compartments().get(slot.ref.index()).equation() != null
                        || context.variant.parts().containsKey(slot.name)) {
                    changed.add(slot.declaration);
                }
            }
        }
        return changed;
    }

    /** The flow whose efficiency is impossible in a scenario, with what is wrong. */
    Optional<String> impossibleEfficiency(Scenario scenario) {
        return flows.stream()
                .flatMap(flow -> new ValueChecks(context, scenario).impossibleEfficiency(flow).stream())
                .findFirst();
    }
}
