package atoll.sbmlwriting;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.model.Dependencies;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.naming.Identifiers;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Writes a model as SBML Level 3 Version 2. Each flow is a reaction, so that it still runs as a jump process. */
public final class SbmlWriter {
    static final Code CANNOT_HOLD = new Code("E960");

    private final Model model;
    private final double start;
    private final Identifiers names;
    private final MathMl math;
    private final UnitList units;
    private final Measuring measuring;
    private final Unit extent;
    private final Values values;
    private final String text;

    /**
     * Writes it.
     *
     * @param start the time of the initial state, from which periods count and before which nothing happens
     * @throws Fault if SBML cannot hold it
     */
    public SbmlWriter(Model model, double start) {
        this.model = model;
        this.start = start;
        names = new Identifiers(model, Set.of(), true);
        math = new MathMl(model, names::of, Algebra.constant(start));
        units = new UnitList(model, names);
        measuring = new Measuring(units, model.timeUnit());
        Stream.of(Ref.Kind.values())
                .flatMap(kind -> model.refs(kind).stream())
                .forEach(ref ->
                        measuring.declare(names.of(ref), model.symbol(ref).unit()));
        extent = extent(model);
        model.flows().forEach(flow -> measuring.declare(names.of(flow.rate()), extent.over(model.timeUnit())));
        String place = names.claim("habitat");
        values = new Values(model, math, names, units, measuring, place);
        if (units.areKnown()) {
            values.convert(extent);
        }
        List<Tag> reactions = model.flows().stream().map(this::reaction).toList();
        List<Tag> events = new Triggers(model, math, names, values).events();
        math.series().forEach(SbmlWriter::checkSize);
        Tag body = new Tag("model")
                .with("id", names.claim(model.name()))
                .with("name", model.name())
                .with("timeUnits", model.timeUnit().isNone() ? "" : units.of(model.timeUnit()))
                .with("extentUnits", reactions.isEmpty() ? "" : units.of(extent));
        if (!model.heading().description().isBlank()) {
            body.add(new Tag(
                    "notes",
                    new Tag("p")
                            .with("xmlns", "http://www.w3.org/1999/xhtml")
                            .text(model.heading().description())));
        }
        Tag vessel = new Tag("compartment")
                .with("id", place)
                .with("spatialDimensions", 3)
                .with("size", 1)
                .with("units", "dimensionless")
                .with("constant", true);
        body.list("listOfUnitDefinitions", units.definitions())
                .list("listOfCompartments", values.species.isEmpty() ? List.of() : List.of(vessel))
                .list("listOfSpecies", values.species)
                .list("listOfParameters", values.parameters)
                .list("listOfInitialAssignments", values.initialAssignments)
                .list("listOfRules", values.rules)
                .list("listOfReactions", reactions)
                .list("listOfEvents", events);
        text = new Tag("sbml", body)
                .with("xmlns", "http://www.sbml.org/sbml/level3/version2/core")
                .with("xmlns:sbml", units.areKnown() ? "http://www.sbml.org/sbml/level3/version2/core" : "")
                .with("level", 3)
                .with("version", 2)
                .document();
    }

    /** SBML has one unit for all reactions. Where the flows have several, it counts how often each happens. */
    private static Unit extent(Model model) {
        List<Unit> all = model.flows().stream()
                .map(flow -> model.symbol(flow.rate()).unit())
                .map(rate -> rate.isNone() ? rate : rate.times(model.timeUnit()))
                .toList();
        return all.stream()
                .findFirst()
                .filter(first -> all.stream().allMatch(other -> Measuring.same(first, other)))
                .orElse(Unit.NONE);
    }

    public String text() {
        return text;
    }

    /** What a reader of the file should know, a sentence each. */
    public List<String> losses() {
        List<String> losses = new ArrayList<>();
        if (start != 0) {
            losses.add("SBML cannot say when a run starts. The file is for one that starts at time "
                    + Words.number(start, 12) + ", so set that in the simulator.");
        }
        List<String> renamed = model.shown().stream()
                .filter(ref -> !names.of(ref).equals(model.symbol(ref).name()))
                .map(ref -> "'" + model.symbol(ref).name() + "' is " + names.of(ref))
                .toList();
        if (!renamed.isEmpty()) {
            losses.add("SBML's ids hold only plain letters, digits and underscores, so "
                    + Words.list(renamed.stream().limit(3).toList(), "and")
                    + (renamed.size() > 3 ? ", and so on." : "."));
        }
        if (!units.strangers().isEmpty()) {
            losses.add("SBML has no unit " + Words.quoted(units.strangers(), "or") + ". It is written as "
                    + (units.strangers().contains("degC") ? "kelvin or as " : "")
                    + "item, with the numbers unchanged.");
        }
        math.series().stream()
                .filter(series -> !series.isEndless())
                .forEach(series -> losses.add("Past the ends of its data, '"
                        + series.source().name() + "' holds its value, and gives no error."));
        return losses;
    }

    private static void checkSize(Series series) {
        if (series.rows() > Pieces.MOST_ROWS) {
            throw new Fault(
                    CANNOT_HOLD,
                    series.source().span(),
                    "SBML holds a series only as a formula, and this one has " + Words.count(series.rows(), "row")
                            + ". The limit is " + Words.count(Pieces.MOST_ROWS, "row") + ".",
                    "Thin the data, or export to R or Python.");
        }
    }

    private Tag reaction(Flow flow) {
        List<Tag> reactants = new ArrayList<>();
        List<Tag> products = new ArrayList<>();
        Set<Ref> modifiers = Dependencies.direct(model.declared(flow.rate()));
        for (Flow.Transfer transfer : flow.transfers()) {
            Ref species = Ref.compartment(transfer.compartment());
            modifiers.remove(species);
            Expr amount = Algebra.times(transfer.conversion(), transfer.amount());
            Tag reference = new Tag("speciesReference");
            String id = amount instanceof Expr.Constant
                    ? ""
                    : names.claim(names.of(species) + "_per_" + names.of(flow.rate()));
            reference.with("id", id).with("species", names.of(species));
            if (values.varies(amount)) {
                values.addRule(id, math.number(amount));
            } else {
                values.start(reference, "stoichiometry", id, amount);
            }
            (transfer.role() == Flow.Role.SOURCE ? reactants : products)
                    .add(reference.with("constant", !values.varies(amount)));
        }
        return Values.titled(new Tag("reaction"), names.of(flow.rate()), model.symbol(flow.rate()))
                .with("reversible", false)
                .list("listOfReactants", reactants)
                .list("listOfProducts", products)
                .list(
                        "listOfModifiers",
                        modifiers.stream()
                                .filter(ref -> ref.kind() == Ref.Kind.COMPARTMENT)
                                .map(ref -> new Tag("modifierSpeciesReference").with("species", names.of(ref)))
                                .toList())
                .add(new Tag(
                        "kineticLaw",
                        measuring.math(
                                math.number(model.declared(flow.rate())),
                                model.symbol(flow.rate()).unit(),
                                measuring.unit(names.of(flow.rate())))));
    }
}
