package atoll.measure;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.NumberLiteral;
import atoll.grammar.ast.Prefix;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.eclipse.emf.ecore.EObject;

/**
 * Converts between measures, and infers the units that were left out from the conversions that are asked for.
 *
 * <p>A unit that is left out is plain where it can be, and otherwise is whatever makes its expression fit. That is safe
 * while a model has one unit for each dimension. Where it has two, such as day and year, the choice moves the result,
 * so it is always reported.
 */
public final class Inference {
    private final Set<String> mixed = new HashSet<>();
    private final Map<Unknown, Unit> readings = new LinkedHashMap<>();
    private final Map<Unknown, Diagnostic> doubts = new LinkedHashMap<>();
    private final Set<Unknown> conflicting = new HashSet<>();

    /** For a model that uses these units. */
    public Inference(Collection<Unit> used) {
        Map<String, Double> sizes = new HashMap<>();
        for (Unit unit : used) {
            for (Unit.Named named : unit.powers().keySet()) {
                named.dimension().forEach((base, power) -> {
                    double size = Math.pow(named.scale(), 1 / power.doubleValue());
                    if (named.dimension().size() == 1
                            && Math.abs(sizes.computeIfAbsent(base, key -> size) / size - 1) > 1e-9) {
                        mixed.add(base);
                    }
                });
            }
        }
    }

    /** Whether the model has units of different sizes for one of this unit's dimensions. */
    public boolean isMixed(Unit unit) {
        return !mixed.isEmpty() && unit.dimension().keySet().stream().anyMatch(mixed::contains);
    }

    /** What a number in one measure is multiplied by to be in another; NaN if it cannot be. Bare numbers are plain. */
    public double factor(Measure from, Measure to) {
        if (from.kind() == Measure.Kind.ANY || to.kind() == Measure.Kind.ANY || from.equals(to)) {
            return 1;
        }
        Map<Unknown, BigFraction> open =
                from.in(Unit.NONE).over(to.in(Unit.NONE)).unknowns();
        if (from.unit().convertsTo(to.unit())) {
            Unit scaled = from.unit().isNone() ? to.unit() : from.unit();
            if (!open.isEmpty() && from.unit().isNone() != to.unit().isNone() && scaled.scale() != 1) {
                Unknown first = open.keySet().iterator().next();
                doubts.putIfAbsent(first, besideScaled(first.value(), first.name(), scaled));
            }
            if (open.size() == 1) {
                read(open.keySet().iterator().next(), Unit.NONE, false);
            }
            return from.unit().factorTo(to.unit());
        }
        Unit needed = to.unit().over(from.unit());
        // As in x' = -0.1 * x, where x has no unit: nothing on the right says what it is per.
        boolean unitless = from.unit().isNone() && !to.unknowns().isEmpty();
        if (unitless && !isMixed(needed)) {
            return 1;
        }
        if (unitless && open.isEmpty()) {
            Unknown first = to.unknowns().keySet().iterator().next();
            doubts.putIfAbsent(
                    first,
                    new Diagnostic(
                            UnitCodes.MISSING_UNIT,
                            Ast.span(first.value()),
                            "A formula with '" + first.name()
                                    + "' has no units, in a model that mixes units of different sizes. Its numbers are read as "
                                    + needed + ".",
                            "Give its rates their units, as in 0.1 [" + needed.typed() + "]."));
            return 1;
        }
        if (open.isEmpty()) {
            return Double.NaN;
        }
        Unit chosen = Tidying.tidy(needed);
        if (open.size() == 1) {
            Map.Entry<Unknown, BigFraction> only = open.entrySet().iterator().next();
            read(
                    only.getKey(),
                    chosen.power(only.getValue().reciprocal()),
                    isMixed(needed) || to.isClosed() || from.isClosed());
        } else if (isMixed(needed) || needed.dimension().containsKey("degC")) {
            Unknown first = open.keySet().stream()
                    .max(Comparator.comparing(unknown -> unknown.kind() == Unknown.Kind.CONSTANT))
                    .orElseThrow();
            doubts.putIfAbsent(
                    first,
                    new Diagnostic(
                            UnitCodes.MISSING_UNIT,
                            Ast.span(first.value()),
                            Words.quoted(
                                            open.keySet().stream()
                                                    .map(Unknown::name)
                                                    .toList(),
                                            "and")
                                    + " have no units, and the choice can move the result. Together they are read as "
                                    + chosen + ".",
                            "Give them their units."));
        }
        return chosen.factorTo(needed);
    }

    private void read(Unknown unknown, Unit unit, boolean aloud) {
        if (unknown.kind() == Unknown.Kind.CLOCK) {
            return;
        }
        Unit earlier = readings.putIfAbsent(unknown, unit);
        if (earlier != null && !(earlier.convertsTo(unit) && earlier.factorTo(unit) == 1)) {
            if (conflicting.add(unknown)) {
                doubts.put(
                        unknown,
                        new Diagnostic(
                                UnitCodes.MISSING_UNIT,
                                Ast.span(unknown.value()),
                                "'" + unknown.name() + "' has no unit, and is read as " + Measure.of(earlier)
                                        + " in one place but as " + Measure.of(unit) + " in another.",
                                "Give it its unit; the place that does not fit will then be shown."));
            }
        } else if (aloud && !doubts.containsKey(unknown)) {
            doubts.put(unknown, missing(unknown.value(), unknown.name(), unit));
        }
    }

    /** The warning that a number with no unit is read in one, with the fix that writes it. */
    public static Diagnostic missing(EObject value, String name, Unit unit) {
        String typed = "[" + unit.typed() + "]";
        return withUnitFix(
                new Diagnostic(
                        UnitCodes.MISSING_UNIT,
                        Ast.span(value),
                        "'" + name + "' has no unit, so it is read as " + unit + ".",
                        "If that is right, write " + typed
                                + " after the number. If not, is a factor missing where it is used?"),
                value,
                unit);
    }

    /**
     * The warning for a number with no unit beside one in a unit such as ppm, which is itself a plain number's
     * fraction.
     */
    public static Diagnostic besideScaled(EObject value, String name, Unit unit) {
        return withUnitFix(
                new Diagnostic(
                        UnitCodes.MISSING_UNIT,
                        Ast.span(value),
                        "'" + name + "' has no unit, so it is read as a plain number, and not in " + unit + ": 1 "
                                + unit + " is " + Words.number(unit.scale()) + ".",
                        "Write [" + unit.typed() + "] after it, or [1] if it is a plain number."),
                value,
                unit);
    }

    /** Adds the fix that puts a unit after a bare number. */
    public static Diagnostic withUnitFix(Diagnostic diagnostic, EObject value, Unit unit) {
        String typed = "[" + unit.typed() + "]";
        EObject last = value instanceof Prefix signed ? signed.getOperand() : value;
        Span span = Ast.span(value);
        boolean direct = last instanceof NumberLiteral || last instanceof Group;
        return diagnostic.withFix(
                direct
                        ? Fix.replace("Add the unit " + typed, Ast.after(value), " " + typed)
                        : Fix.replace(
                                "Add the unit " + typed,
                                span,
                                "(" + Ast.source(value).text(span) + ") " + typed));
    }

    /** The unit that results show for a measure; none where that hangs on a compartment or clock with no unit. */
    public Unit resolve(Measure measure) {
        Unit unit = measure.unit();
        for (Map.Entry<Unknown, BigFraction> entry : measure.unknowns().entrySet()) {
            Unit reading = readings.get(entry.getKey());
            if (conflicting.contains(entry.getKey())
                    || (reading == null && entry.getKey().kind() != Unknown.Kind.CONSTANT)) {
                return Unit.NONE;
            }
            unit = reading == null ? unit : unit.times(reading.power(entry.getValue()));
        }
        return unit;
    }

    /** The warnings so far, which are then forgotten. */
    public List<Diagnostic> takeDoubts() {
        List<Diagnostic> taken = List.copyOf(doubts.values());
        doubts.clear();
        return taken;
    }
}
