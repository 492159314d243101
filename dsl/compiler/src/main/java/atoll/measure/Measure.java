package atoll.measure;

import atoll.diagnostic.Words;
import atoll.units.Unit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/** What is known of an expression's unit: a unit, times powers of some units that were left out. */
public record Measure(Kind kind, Unit unit, Map<Unknown, BigFraction> unknowns) {
    public static final Measure PLAIN = of(Unit.NONE);
    public static final Measure BARE = new Measure(Kind.BARE, Unit.NONE, Map.of());
    public static final Measure ANY = new Measure(Kind.ANY, Unit.NONE, Map.of());

    /** How firmly an expression holds to its unit. */
    public enum Kind {
        STATED,
        /** Numbers alone. They are plain in a calculation, and take the unit of what they are given to. */
        BARE,
        /** Zero or infinity, which are the same in every unit. */
        ANY
    }

    public static Measure of(Unit unit) {
        return new Measure(Kind.STATED, unit, Map.of());
    }

    public static Measure of(Unknown unknown) {
        return new Measure(Kind.STATED, Unit.NONE, Map.of(unknown, BigFraction.ONE));
    }

    public boolean isStated() {
        return kind == Kind.STATED;
    }

    /** Whether nothing in it was left out. */
    public boolean isClosed() {
        return isStated() && unknowns.isEmpty();
    }

    public Measure in(Unit other) {
        return new Measure(Kind.STATED, other, unknowns);
    }

    public Measure times(Measure other) {
        if (!isStated() || !other.isStated()) {
            return isStated()
                    ? this
                    : other.isStated() ? other : kind == Kind.ANY || other.kind == Kind.ANY ? ANY : BARE;
        }
        Map<Unknown, BigFraction> product = unknowns.isEmpty() ? other.unknowns : unknowns;
        if (!unknowns.isEmpty() && !other.unknowns.isEmpty()) {
            Map<Unknown, BigFraction> merged = new LinkedHashMap<>(unknowns);
            other.unknowns.forEach((unknown, power) -> Unit.accumulate(merged, unknown, power));
            product = merged;
        }
        return new Measure(Kind.STATED, unit.times(other.unit), product);
    }

    public Measure over(Measure other) {
        return times(other.power(BigFraction.MINUS_ONE));
    }

    public Measure power(BigFraction exponent) {
        Map<Unknown, BigFraction> raised = new LinkedHashMap<>();
        unknowns.forEach((unknown, power) -> Unit.accumulate(raised, unknown, power.multiply(exponent)));
        return new Measure(kind, unit.power(exponent), raised);
    }

    /** How a message says it, after the thing's name: "is in kg/m²", or "has no unit". */
    public String phrase() {
        return unit.isNone() && unknowns.isEmpty() ? "has no unit" : "is in " + this;
    }

    @Override
    public String toString() {
        if (unknowns.isEmpty()) {
            return unit.isNone() ? "a plain number" : unit.toString();
        }
        String open = "the unit of "
                + Words.quoted(unknowns.keySet().stream().map(Unknown::name).toList(), "and");
        return unit.isNone() ? open : unit + " times " + open;
    }
}
