package atoll.sbmlwriting;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.naming.Identifiers;
import atoll.table.Digits;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model's compartments, parameters and definitions as SBML's species, parameters, initial assignments and rules. */
final class Values {
    /**
     * A parameter that follows others until an event sets it needs a flag, and a place for the value that it is given.
     */
    private record Overriding(String flag, String value) {}

    final List<Tag> species = new ArrayList<>();
    final List<Tag> parameters = new ArrayList<>();
    final List<Tag> initialAssignments = new ArrayList<>();
    final List<Tag> rules = new ArrayList<>();

    private final Model model;
    private final MathMl math;
    private final Identifiers names;
    private final UnitList units;
    private final Measuring measuring;
    private final Set<Ref> assigned = new HashSet<>();
    private final Set<Ref> varying = new HashSet<>();
    private final Map<Ref, Overriding> overrides = new HashMap<>();

    /** Every species is an amount in the one place. */
    Values(Model model, MathMl math, Identifiers names, UnitList units, Measuring measuring, String place) {
        this.model = model;
        this.math = math;
        this.names = names;
        this.units = units;
        this.measuring = measuring;
        model.events().forEach(event -> event.assignments().forEach(each -> assigned.add(each.target())));
        List<Ref> all = Stream.of(Ref.Kind.values())
                .flatMap(kind -> model.refs(kind).stream())
                .toList();
        for (Ref ref : Dependencies.ordered(model, all, any -> true)) {
            if (ref.kind() == Ref.Kind.COMPARTMENT || assigned.contains(ref) || follows(ref)) {
                varying.add(ref);
            }
        }
        model.refs(Ref.Kind.COMPARTMENT).forEach(ref -> addSpecies(ref, place));
        model.refs(Ref.Kind.PARAMETER).forEach(this::addParameter);
        Set<Ref> flows = model.flows().stream().map(Flow::rate).collect(Collectors.toSet());
        model.refs(Ref.Kind.DEFINITION).stream()
                .filter(ref -> !flows.contains(ref))
                .forEach(ref -> {
                    parameters.add(declared("parameter", ref)
                            .with("units", units.of(model.symbol(ref).unit()))
                            .with("constant", false));
                    addRule(names.of(ref), math.number(model.declared(ref)));
                });
    }

    Tag math(Tag content, Unit unit) {
        return measuring.math(content, unit);
    }

    /** Gives each species that reactions change, if it is not in their unit, a conversion factor of 1 that says so. */
    void convert(Unit extent) {
        Map<Unit, String> factors = new HashMap<>();
        model.flows().stream()
                .flatMap(flow -> flow.transfers().stream())
                .map(Flow.Transfer::compartment)
                .distinct()
                .forEach(index -> {
                    Unit own = model.compartments().get(index).symbol().unit();
                    if (!Measuring.same(own, extent)) {
                        species.get(index)
                                .with("conversionFactor", factors.computeIfAbsent(own.over(extent), this::addFactor));
                    }
                });
    }

    private String addFactor(Unit unit) {
        String id = names.claim(units.of(unit).replaceFirst("^unit_", "one_"));
        parameters.add(new Tag("parameter")
                .with("id", id)
                .with("value", 1)
                .with("units", units.of(unit))
                .with("constant", true));
        return id;
    }

    Tag assignment(String id, Tag value) {
        return new Tag("eventAssignment", math(value, measuring.unit(id))).with("variable", id);
    }

    private boolean follows(Ref ref) {
        return !model.isSnapshot(ref) && varies(model.declared(ref));
    }

    /** Whether an expression can change during a run. */
    boolean varies(Expr expr) {
        boolean[] found = {false};
        expr.walk(part -> found[0] |= part instanceof Expr.Time || (part instanceof Ref ref && varying.contains(ref)));
        return found[0];
    }

    /** Gives a tag its id, and for a name the label, or else the name that could not be the id. */
    static Tag titled(Tag tag, String id, Symbol symbol) {
        boolean renamed = !id.equals(symbol.name());
        return tag.with("id", id)
                .with("name", symbol.label().isEmpty() ? renamed ? symbol.name() : "" : symbol.label());
    }

    private Tag declared(String kind, Ref ref) {
        return titled(new Tag(kind), names.of(ref), model.symbol(ref));
    }

    private void addSpecies(Ref ref, String place) {
        Compartment compartment = model.compartments().get(ref.index());
        species.add(start(
                        declared("species", ref).with("compartment", place),
                        "initialAmount",
                        names.of(ref),
                        compartment.initial())
                .with("substanceUnits", units.of(compartment.symbol().unit()))
                .with("hasOnlySubstanceUnits", true)
                .with("boundaryCondition", false)
                .with("constant", false));
        if (compartment.equation() != null) {
            rules.add(new Tag(
                            "rateRule",
                            math(
                                    math.number(compartment.equation().rate()),
                                    compartment.symbol().unit().over(model.timeUnit())))
                    .with("variable", names.of(ref)));
        }
    }

    private void addParameter(Ref ref) {
        Tag tag = declared("parameter", ref);
        parameters.add(tag);
        if (!follows(ref)) {
            start(tag, "value", names.of(ref), model.declared(ref));
        } else if (assigned.contains(ref)) {
            Overriding override = new Overriding(
                    addHelper(names.of(ref) + "_is_set", Algebra.ZERO, Unit.NONE),
                    addHelper(
                            names.of(ref) + "_set_to",
                            Algebra.ZERO,
                            model.symbol(ref).unit()));
            overrides.put(ref, override);
            addRule(
                    names.of(ref),
                    new Tag(
                            "piecewise",
                            new Tag(
                                    "piece",
                                    MathMl.name(override.value()),
                                    MathMl.apply("gt", MathMl.name(override.flag()), MathMl.constant(0))),
                            new Tag("otherwise", math.number(model.declared(ref)))));
        } else {
            addRule(names.of(ref), math.number(model.declared(ref)));
        }
        tag.with("units", units.of(model.symbol(ref).unit())).with("constant", !varying.contains(ref));
    }

    /** Gives a first value: as an attribute if it is a number, and otherwise as an initial assignment. */
    Tag start(Tag tag, String attribute, String id, Expr value) {
        if (value instanceof Expr.Constant constant && Double.isFinite(constant.value())) {
            return tag.with(attribute, Digits.exact(constant.value()));
        }
        initialAssignments.add(
                new Tag("initialAssignment", math(math.number(value), measuring.unit(id))).with("symbol", id));
        return tag;
    }

    void addRule(String id, Tag value) {
        rules.add(new Tag("assignmentRule", math(value, measuring.unit(id))).with("variable", id));
    }

    /** Adds a number for events to keep, and gives its id. */
    String addHelper(String name, Expr first, Unit unit) {
        String id = names.claim(name);
        measuring.declare(id, unit);
        parameters.add(start(new Tag("parameter").with("id", id), "value", id, first)
                .with("units", units.of(unit))
                .with("constant", false));
        return id;
    }

    /** The event assignments that set a compartment or a parameter. */
    List<Tag> assign(Ref target, Tag value) {
        Overriding override = overrides.get(target);
        return override == null
                ? List.of(assignment(names.of(target), value))
                : List.of(assignment(override.value(), value), assignment(override.flag(), MathMl.constant(1)));
    }
}
