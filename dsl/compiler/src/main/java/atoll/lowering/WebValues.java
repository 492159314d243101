package atoll.lowering;

import static java.util.Objects.requireNonNull;

import atoll.expression.Algebra;
import atoll.expression.Ref;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.SeriesSource;
import atoll.grammar.ast.ValueDecl;
import atoll.measure.Measure;
import atoll.measure.Tidying;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.scope.WebField;
import atoll.units.Unit;
import atoll.web.Dimension;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** The values of a web's groups and fleets, each in a unit that fits it. */
final class WebValues {
    private final Context context;
    private @Nullable Measure biomass;
    private boolean seeking;

    WebValues(Context context) {
        this.context = context;
    }

    static boolean owns(Slot slot) {
        return slot.declaration instanceof PartDecl || slot.family.entry().field() != null;
    }

    Slot slot(String name) {
        return context.values
                .family(requireNonNull(context.variant.entry(name)))
                .orElseThrow()
                .slots()
                .values()
                .iterator()
                .next();
    }

    Term lower(Slot slot) {
        WebField field = slot.family.entry().field();
        if (field == null) {
            Slot start = slot(slot.name + "." + Trait.BIOMASS.word());
            return context.values.use(start).scaled(factor(start, Dimension.BIOMASS), biomass());
        }
        return slot.declaration instanceof ValueDecl declaration
                ? stated(slot, field, declaration)
                : implied((WebField.Single) field);
    }

    private Term implied(WebField.Single field) {
        Entry shared = context.variant.shared(field);
        if (shared != null) {
            Term term = context.values.use(slot(shared.name()));
            return shared.declaration() instanceof ValueDecl value
                    ? context.units.plain(
                            term, value.getValue(), Bindings.NONE, "'" + shared.name() + "' must be a plain number")
                    : term;
        }
        Measure measure = measure(field.dimension());
        if (field.trait().use() != Trait.Use.RESULT) {
            // The balance replaces what it solves.
            return Term.of(
                    Algebra.constant(
                            Double.isNaN(field.trait().usual())
                                    ? 1
                                    : field.trait().usual()),
                    measure);
        }
        // The dynamics replace this. Lowering the efforts that it will read shows an effort that reads its own catch.
        for (PartDecl fleet : context.variant.parts().values()) {
            if (Kind.of(fleet.getKeyword()) == Kind.FLEET
                    && (fleet.getName().equals(field.part())
                            || Stream.of(Listing.LANDS, Listing.DISCARDS)
                                    .anyMatch(list -> context.variant.entry(
                                                    new WebField.Listed(fleet.getName(), list, field.part()).name())
                                            != null))) {
                context.values.value(slot(fleet.getName() + "." + Trait.EFFORT.word()));
            }
        }
        return new Term(Ref.compartment(0), measure, Term.READS_STATE, 0, 1, null);
    }

    private Term stated(Slot slot, WebField field, ValueDecl declaration) {
        Expression written = declaration.getValue();
        Term term = written instanceof SeriesSource source
                ? new SeriesLowering(context, slot, declaration, source).lower()
                : context.lower(written, Bindings.NONE);
        if (!field.isDriver() && term.has(Term.READS_STATE | Term.READS_TIME)) {
            return context.error(
                    NameCodes.NOT_CONSTANT,
                    written,
                    Bindings.NONE,
                    "'" + slot.name + "' is an input of the balance, so it cannot change during a run.",
                    "Effort, productivity, vulnerability and handling can. For a group's biomass at the balance, write its name with '.biomass'.");
        }
        Supplier<String> needs = () -> "'" + slot.name + "' needs";
        if (declaration.getUnit() != null && !(written instanceof SeriesSource)) {
            Term unit = context.expressions.withUnit(Term.number(1), declaration.getUnit());
            term = unit.isBroken()
                    ? unit
                    : context.units.give(
                            term, written, Bindings.NONE, unit.measure(), Conversions.Bare.SILENTLY, needs);
        }
        Measure wanted = measure(field.dimension());
        if (term.isBroken()
                || (field.dimension() != Dimension.PLAIN
                        && term.measure().isClosed()
                        && context.units.isActive()
                        && (seeking || term.measure().unit().convertsTo(wanted.unit())))) {
            return term;
        }
        Measure taken = context.values
                .inheritedUnit(slot)
                .filter(unit -> unit.convertsTo(wanted.unit()))
                .map(Measure::of)
                .orElse(wanted);
        if (field.dimension() == Dimension.TIME && term.isBare()) {
            return context.units.adopt(term, written, Bindings.NONE, taken, Conversions.Bare.WITH_WARNING);
        }
        return context.units
                .give(term, written, Bindings.NONE, taken, Conversions.Bare.SILENTLY, needs)
                .as(taken);
    }

    /** What a value is multiplied by to be in the web's units. */
    double factor(Slot slot, Dimension dimension) {
        Unit own = context.values.value(slot).measure().unit();
        Unit wanted = measure(dimension).unit();
        return own.convertsTo(wanted) ? own.factorTo(wanted) : 1;
    }

    Measure measure(Dimension dimension) {
        return switch (dimension) {
            case PLAIN -> Measure.PLAIN;
            case BIOMASS -> biomass();
            case RATE -> Measure.PLAIN.over(context.units.clock());
            case FLUX -> biomass().over(context.units.clock());
            case TIME -> context.units.clock();
        };
    }

    /** The unit of the first biomass that has one; failing that, of the first catch. A variant keeps its parent's. */
    private Measure biomass() {
        if (biomass == null && !seeking) {
            seeking = true;
            Optional<Unit> inherited = context.variant.parts().values().stream()
                    .filter(part -> Kind.of(part.getKeyword()).isGroup())
                    .flatMap(group -> context.values.inheritedUnit(slot(group.getName())).stream())
                    .filter(unit -> !unit.isNone())
                    .findFirst();
            biomass = Measure.of(inherited
                    .or(() -> firstUnit(Dimension.BIOMASS))
                    .or(() -> firstUnit(Dimension.FLUX)
                            .map(unit -> Tidying.tidy(
                                    unit.times(context.units.clock().unit()))))
                    .orElse(Unit.NONE));
            seeking = false;
        }
        return biomass == null ? Measure.PLAIN : biomass;
    }

    private Optional<Unit> firstUnit(Dimension dimension) {
        for (Entry entry : context.units.isActive() ? context.variant.entries() : List.<Entry>of()) {
            WebField field = entry.field();
            // One that reads another value of the web takes its unit from there.
            if (field != null
                    && field.dimension() == dimension
                    && entry.declaration() instanceof ValueDecl value
                    && !readsWeb(value)) {
                Measure measure = context.lower(value.getValue(), Bindings.NONE).measure();
                if (measure.isClosed() && !measure.unit().isNone()) {
                    return Optional.of(measure.unit());
                }
            }
        }
        return Optional.empty();
    }

    private boolean readsWeb(ValueDecl value) {
        return EcoreUtil2.getAllContentsOfType(value, Reference.class).stream()
                .map(context.variant::entry)
                .anyMatch(entry -> entry != null && entry.field() != null);
    }
}
