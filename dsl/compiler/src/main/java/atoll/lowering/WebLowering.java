package atoll.lowering;

import static java.util.Objects.requireNonNull;

import atoll.expression.Ref;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.KnownUnits;
import atoll.measure.Measure;
import atoll.measure.UnitCodes;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.scope.WebField;
import atoll.source.Limits;
import atoll.syntax.Ast;
import atoll.units.Unit;
import atoll.web.Completeness;
import atoll.web.Dimension;
import atoll.web.Ecosim;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Plausibility;
import atoll.web.Trait;
import atoll.web.Web;
import atoll.web.WebCodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Describes a variant's web by the model's values, balances it, and gives the model its dynamics. */
final class WebLowering {
    private final Context context;
    private final Model base;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, List<Entry>> fields = new HashMap<>();
    private final Set<Ref> solved = new HashSet<>();

    WebLowering(Context context, Model base) {
        this.context = context;
        this.base = base;
    }

    /**
     * The whole model; or the one that it was given, after an error.
     *
     * @throws Fault if the web has no balance
     */
    Model finish() {
        Web web = describe();
        Completeness.check(web).forEach(context.problems()::add);
        checkInputs(web);
        if (context.problems().errors() > 0) {
            return base;
        }
        Ecosim.Built built = Ecosim.build(base, web);
        Plausibility.check(built.balance()).forEach(context.problems()::add);
        checkDrivers(built.model());
        checkEvents(built.model());
        return built.model();
    }

    private Web describe() {
        Collection<PartDecl> declared = context.variant.parts().values();
        if (declared.size() > Web.MOST_PARTS) {
            throw Limits.exceeded(
                    base.heading().span(),
                    "This web is too large",
                    Web.MOST_PARTS,
                    "groups and fleets",
                    "Join groups that are alike.");
        }
        declared.stream()
                .filter(part -> Kind.of(part.getKeyword()).isGroup())
                .forEach(part -> places.put(part.getName(), places.size()));
        for (Entry entry : context.variant.entries()) {
            WebField field = entry.field();
            if (field != null) {
                fields.computeIfAbsent(field.part(), name -> new ArrayList<>()).add(entry);
            }
        }
        Unit clock = context.units.clock().unit();
        Unit year = KnownUnits.named("year").orElseThrow();
        List<Part> parts = declared.stream().map(this::part).toList();
        return new Web(
                parts.stream().filter(part -> part.kind().isGroup()).toList(),
                parts.stream().filter(part -> part.kind() == Kind.FLEET).toList(),
                parts.stream().filter(part -> part.kind() == Kind.STAGES).toList(),
                context.web.measure(Dimension.BIOMASS).unit(),
                clock,
                year.convertsTo(clock) ? year.factorTo(clock) : 1,
                base.heading().span());
    }

    private Part part(PartDecl declaration) {
        String name = declaration.getName();
        Map<Trait, Part.Value> values = new EnumMap<>(Trait.class);
        Map<Listing, List<Part.Share>> lists = new EnumMap<>(Listing.class);
        for (Entry entry : fields.getOrDefault(name, List.of())) {
            if (entry.field() instanceof WebField.Single single) {
                Part.Value value = value(entry, single);
                values.put(single.trait(), value);
                if (entry.isImplied()
                        && EnumSet.of(Trait.Use.SOLVABLE, Trait.Use.SOLVED)
                                .contains(single.trait().use())) {
                    solved.add(value.ref());
                }
            } else if (entry.field() instanceof WebField.Listed listed) {
                lists.computeIfAbsent(listed.listing(), key -> new ArrayList<>())
                        .add(new Part.Share(
                                places.getOrDefault(listed.target(), Part.Share.OUTSIDE), value(entry, listed)));
            }
        }
        Kind kind = Kind.of(declaration.getKeyword());
        int compartment = kind.isGroup() ? context.web.slot(name).ref.index() : -1;
        if (kind.isGroup()) {
            checkCompartment(base.compartments().get(compartment));
        }
        String label = requireNonNull(context.variant.entry(name)).label();
        return new Part(
                new Symbol(name, label, Unit.NONE, "", context.nameSpan(declaration)),
                kind,
                compartment,
                values,
                lists);
    }

    private Part.Value value(Entry entry, WebField field) {
        Slot slot = context.web.slot(entry.name());
        Expression written = entry.declaration() instanceof ValueDecl value ? value.getValue() : null;
        Term term = context.values.value(slot);
        return new Part.Value(
                entry.name(),
                slot.ref,
                context.web.factor(slot, field.dimension()),
                written != null,
                written instanceof NumberLiteral && term.isFixed() ? term.fixed() : Double.NaN,
                written == null ? context.nameSpan(entry.declaration()) : context.span(written));
    }

    private void checkCompartment(Compartment compartment) {
        Symbol symbol = compartment.symbol();
        Compartment.Equation equation = compartment.equation();
        Unit unit = context.web.measure(Dimension.BIOMASS).unit();
        if (equation != null) {
            context.problems()
                    .add(
                            NameCodes.EQUATION_AND_FLOWS,
                            equation.span(),
                            "'" + symbol.name() + "' is a group, so the web gives its equation.",
                            "To add a gain or a loss, write a flow.");
        } else if (!symbol.unit().convertsTo(unit) || symbol.unit().factorTo(unit) != 1) {
            context.problems()
                    .add(
                            UnitCodes.MISMATCH,
                            symbol.span(),
                            "'" + symbol.name() + "' is a group, so it must be in the web's unit of biomass, "
                                    + Measure.of(unit) + ".",
                            "Give its initial value in that unit.");
        }
    }

    private void checkInputs(Web web) {
        List<Part.Value> inputs = web.inputs();
        if (firstSolved(inputs.stream().map(Part.Value::ref).toList()).isPresent()) {
            for (Part.Value input : inputs) {
                firstSolved(List.of(input.ref()))
                        .ifPresent(
                                ref -> context.problems()
                                        .add(
                                                WebCodes.FIXED_BY_BALANCE,
                                                input.span(),
                                                "'" + input.name() + "' is an input of the balance, but it reads '"
                                                        + base.symbol(ref).name() + "', which the balance solves for.",
                                                "Give it a value of its own. To tie 'qb' to a 'pb' that is solved, give 'efficiency'."));
            }
        }
    }

    private Optional<Ref> firstSolved(List<Ref> roots) {
        return Dependencies.ordered(base, roots, ref -> true).stream()
                .filter(solved::contains)
                .findFirst();
    }

    private void checkDrivers(Model model) {
        Scenario scenario = Scenario.of(model);
        for (Entry entry : context.variant.entries()) {
            WebField field = entry.field();
            if (field != null && field.isDriver() && entry.is("parameter")) {
                double value = scenario.value(context.web.slot(entry.name()).ref);
                Entry source = entry.isImplied() && field instanceof WebField.Single single
                        ? context.variant.shared(single)
                        : entry;
                if (source != null && !field.allowed().admits(value)) {
                    context.problems()
                            .add(field.allowed().refuse(source.name(), value, Ast.nameSpan(source.declaration())));
                }
            }
        }
    }

    private void checkEvents(Model model) {
        model.events().stream()
                .flatMap(event -> event.assignments().stream())
                .filter(change -> model.feedsCalibration(change.target()) || model.isCalibrated(change.target()))
                .forEach(
                        change -> context.problems()
                                .add(
                                        WebCodes.FIXED_BY_BALANCE,
                                        change.span(),
                                        "'" + model.symbol(change.target()).name()
                                                + "' belongs to the balance, so an event cannot change it.",
                                        "An event can change a group's biomass (by the group's own name), effort, productivity, vulnerability and handling."));
    }
}
