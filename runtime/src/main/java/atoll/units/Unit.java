package atoll.units;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A product of named units with exact powers, such as kg/m²/day. It remembers the names, so that results read as the
 * user wrote them.
 */
public final class Unit implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A plain number, or a quantity whose unit was never stated. */
    public static final Unit NONE = new Unit(Map.of());

    /**
     * A unit with a name of its own.
     *
     * @param scale its size in base units
     * @param dimension the power of each base unit: kg, m, s, mol, K, degC, A, cd, or one that a model declares
     */
    public record Named(String symbol, double scale, Map<String, BigFraction> dimension) implements Serializable {}

    private final Map<Named, BigFraction> powers;

    private Unit(Map<Named, BigFraction> powers) {
        this.powers = powers;
    }

    /** The base unit of a new dimension. */
    public static Unit base(String symbol) {
        return of(new Named(symbol, 1, Map.of(symbol, BigFraction.ONE)));
    }

    public static Unit of(Named named) {
        return new Unit(Map.of(named, BigFraction.ONE));
    }

    /** A new name for a multiple of this unit. */
    public Unit named(String symbol, double multiple) {
        return of(new Named(symbol, multiple * scale(), dimension()));
    }

    public Map<Named, BigFraction> powers() {
        return Collections.unmodifiableMap(powers);
    }

    public boolean isNone() {
        return powers.isEmpty();
    }

    public Unit times(Unit other) {
        if (isNone() || other.isNone()) {
            return isNone() ? other : this;
        }
        Map<Named, BigFraction> product = new LinkedHashMap<>(powers);
        other.powers.forEach((named, power) -> accumulate(product, named, power));
        return new Unit(product);
    }

    public Unit over(Unit other) {
        return times(other.power(BigFraction.MINUS_ONE));
    }

    public Unit power(BigFraction exponent) {
        if (isNone()) {
            return this;
        }
        Map<Named, BigFraction> raised = new LinkedHashMap<>();
        powers.forEach((named, power) -> accumulate(raised, named, power.multiply(exponent)));
        return new Unit(raised);
    }

    public Map<String, BigFraction> dimension() {
        Map<String, BigFraction> total = new TreeMap<>();
        powers.forEach((named, power) ->
                named.dimension().forEach((base, inner) -> accumulate(total, base, inner.multiply(power))));
        return total;
    }

    /** The size of this unit in base units. */
    public double scale() {
        double above = 1;
        double below = 1;
        for (Map.Entry<Named, BigFraction> entry : powers.entrySet()) {
            double power = entry.getValue().doubleValue();
            if (power > 0) {
                above *= Math.pow(entry.getKey().scale(), power);
            } else {
                below *= Math.pow(entry.getKey().scale(), -power);
            }
        }
        return above / below;
    }

    public boolean convertsTo(Unit other) {
        return equals(other) || dimension().equals(other.dimension());
    }

    /** What a number in this unit is multiplied by to be in the other. */
    public double factorTo(Unit other) {
        double factor = equals(other) ? 1 : over(other).scale();
        // Equal units with different names, such as t/km² and g/m², must not differ by a rounding error.
        return Math.abs(factor - 1) < 1e-14 ? 1 : factor;
    }

    /** Adds to a power in a product, and drops a factor that cancels. */
    public static <K> void accumulate(Map<K, BigFraction> product, K factor, BigFraction power) {
        if (product.merge(factor, power, BigFraction::add).getNumerator().signum() == 0) {
            product.remove(factor);
        }
    }

    /** The unit as it is typed between brackets: {@code kg/m^2}. */
    public String typed() {
        return isNone() ? "1" : write(false);
    }

    /** The unit as it is printed: kg/m². Empty for {@link #NONE}. */
    @Override
    public String toString() {
        return isNone() ? "" : write(true);
    }

    private String write(boolean printed) {
        StringJoiner above = new StringJoiner(printed ? "·" : "*").setEmptyValue("1");
        StringBuilder below = new StringBuilder();
        powers.forEach((named, power) -> {
            String symbol = printed && named.symbol().equals("degC") ? "°C" : named.symbol();
            String factor = symbol + exponent(power.abs(), printed);
            if (power.getNumerator().signum() > 0) {
                above.add(factor);
            } else {
                below.append('/').append(factor);
            }
        });
        return above.toString() + below;
    }

    private static String exponent(BigFraction power, boolean printed) {
        if (power.equals(BigFraction.ONE)) {
            return "";
        }
        if (power.getDenominatorAsLong() != 1) {
            return "^(" + power.getNumerator() + "/" + power.getDenominator() + ")";
        }
        String digits = power.getNumerator().toString();
        StringBuilder raised = new StringBuilder();
        digits.chars().forEach(digit -> raised.append("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')));
        return printed ? raised.toString() : "^" + digits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Unit unit && powers.equals(unit.powers));
    }

    @Override
    public int hashCode() {
        return powers.hashCode();
    }
}
