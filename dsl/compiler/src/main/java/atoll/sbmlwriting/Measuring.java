package atoll.sbmlwriting;

import atoll.measure.Tidying;
import atoll.measure.UnitReader;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Gives the numbers in a formula their units. The runtime model has kept only the units of names, so each number gets
 * the one that makes its formula come out right: a conversion is 365.25 days per year. Where the number was 1 and has
 * been dropped, it is put back.
 */
final class Measuring {
    /** The elements that are in the unit of their operands. */
    private static final Set<String> ALIKE = Set.of("plus", "minus", "abs", "min", "max", "piecewise", "otherwise");

    private static final Set<String> COMPARISONS = Set.of("lt", "leq", "gt", "geq", "eq", "neq");

    /**
     * What a part is in if its numbers are plain ones.
     *
     * @param loose whether other units for its numbers could put it in any unit
     */
    private record Found(Unit unit, boolean loose) {}

    private static final Found PLAIN = new Found(Unit.NONE, false);

    private final UnitList units;
    private final Unit clock;
    private final Map<String, Unit> ids = new HashMap<>();
    private Map<Tag, Found> found = new HashMap<>();

    Measuring(UnitList units, Unit clock) {
        this.units = units;
        this.clock = clock;
    }

    void declare(String id, Unit unit) {
        ids.put(id, unit);
    }

    Unit unit(String id) {
        return ids.getOrDefault(id, Unit.NONE);
    }

    /** A {@code math} element whose value is in a unit. A condition has none. */
    Tag math(Tag content, Unit wanted) {
        return math(content, wanted, wanted);
    }

    /** One whose value is in a unit of its own, and is counted in another with the number unchanged. */
    Tag math(Tag content, Unit own, Unit wanted) {
        found = new HashMap<>();
        return new Tag("math", units.areKnown() ? scaled(fit(content, own), own, wanted) : content)
                .with("xmlns", "http://www.w3.org/1998/Math/MathML");
    }

    static boolean same(Unit a, Unit b) {
        return a.convertsTo(b) && a.factorTo(b) == 1;
    }

    private static String operator(Tag tag) {
        if (!tag.name().equals("apply")) {
            return tag.name();
        }
        Tag head = tag.elements().get(0);
        return head.name().equals("csymbol") ? head.content() : head.name();
    }

    private static List<Tag> operands(Tag tag) {
        List<Tag> all = tag.elements();
        return tag.name().equals("apply") ? all.subList(1, all.size()) : all;
    }

    /** The fixed fraction that a power or a root raises its base to. */
    private static Optional<BigFraction> exponent(Tag tag) {
        if (operator(tag).equals("root")) {
            return Optional.of(BigFraction.ONE_HALF);
        }
        Tag power = operands(tag).get(1);
        return power.name().equals("cn")
                ? UnitReader.fraction(Double.parseDouble(power.content("e")))
                        .filter(fraction -> fraction.doubleValue() != 0)
                : Optional.empty();
    }

    private static boolean isNumber(Tag tag, double value) {
        return tag.name().equals("cn") && Math.abs(Double.parseDouble(tag.content("e")) / value - 1) < 1e-12;
    }

    private Found find(Tag tag) {
        Found known = found.get(tag);
        if (known == null) {
            known = search(tag);
            found.put(tag, known);
        }
        return known;
    }

    private Found search(Tag tag) {
        String operator = operator(tag);
        List<Tag> parts = operands(tag);
        return switch (operator) {
            case "cn", "infinity", "notanumber" -> new Found(Unit.NONE, true);
            case "ci" -> new Found(unit(tag.content()), false);
            case "csymbol" -> new Found(clock, false);
            case "piece", "delay" -> find(parts.get(0));
            case "times", "divide" -> {
                Found a = find(parts.get(0));
                Found b = find(parts.get(1));
                if (operator.equals("divide")) {
                    yield new Found(a.unit().over(b.unit()), a.loose() || b.loose());
                }
                Unit tidy = Tidying.tidy(a.unit());
                Unit converted = tidy.dimension().isEmpty() ? Unit.NONE : tidy;
                yield isNumber(parts.get(1), a.unit().factorTo(converted))
                        ? new Found(converted, a.loose())
                        : new Found(a.unit().times(b.unit()), a.loose() || b.loose());
            }
            case "power", "root" -> {
                Found base = find(parts.get(0));
                yield exponent(tag)
                        .map(power -> new Found(base.unit().power(power), base.loose()))
                        .orElse(PLAIN);
            }
            default -> ALIKE.contains(operator) ? common(parts) : PLAIN;
        };
    }

    /** The first that is not loose decides, or else the first that has a unit. */
    private Found common(List<Tag> parts) {
        List<Found> all = parts.stream().map(this::find).toList();
        return all.stream()
                .filter(each -> !each.loose())
                .findFirst()
                .or(() -> all.stream().filter(each -> !each.unit().isNone()).findFirst())
                .orElse(all.get(0));
    }

    private Tag fit(Tag tag, Unit wanted) {
        String operator = operator(tag);
        Found own = find(tag);
        if (!own.loose() && !same(own.unit(), wanted) && !ALIKE.contains(operator) && !operator.equals("piece")) {
            return scaled(fit(tag, own.unit()), own.unit(), wanted);
        }
        List<Tag> parts = operands(tag);
        return switch (operator) {
            case "cn" -> tag.copy().with("sbml:units", units.of(wanted));
            case "ci", "csymbol" -> tag;
            case "infinity", "notanumber" -> scaled(tag, Unit.NONE, wanted);
            case "piece" -> rebuilt(tag, List.of(wanted, Unit.NONE));
            case "delay" -> rebuilt(tag, List.of(wanted, clock));
            case "times", "divide" ->
                rebuilt(tag, shares(parts.get(0), parts.get(1), operator.equals("times"), wanted));
            case "power", "root" -> {
                Unit base = exponent(tag)
                        .map(power -> own.loose()
                                ? wanted.power(power.reciprocal())
                                : find(parts.get(0)).unit())
                        .orElse(Unit.NONE);
                yield rebuilt(tag, List.of(base, Unit.NONE));
            }
            default ->
                rebuilt(
                        tag,
                        List.of(
                                ALIKE.contains(operator)
                                        ? wanted
                                        : COMPARISONS.contains(operator)
                                                ? common(parts).unit()
                                                : Unit.NONE));
        };
    }

    /**
     * The units of two factors. A bare number takes up the difference if there is one, and a conversion stands last.
     */
    private List<Unit> shares(Tag left, Tag right, boolean product, Unit wanted) {
        Found a = find(left);
        Found b = find(right);
        if (same(product ? a.unit().times(b.unit()) : a.unit().over(b.unit()), wanted)) {
            return List.of(a.unit(), b.unit());
        }
        return right.name().equals("cn") || !a.loose()
                ? List.of(a.unit(), product ? wanted.over(a.unit()) : a.unit().over(wanted))
                : List.of(product ? wanted.over(b.unit()) : wanted.times(b.unit()), b.unit());
    }

    /** The element with each operand in its unit. The last unit serves for the rest. */
    private Tag rebuilt(Tag tag, List<Unit> wanted) {
        List<Tag> parts = operands(tag);
        List<Tag> fitted =
                new ArrayList<>(tag.elements().subList(0, tag.elements().size() - parts.size()));
        for (int i = 0; i < parts.size(); i++) {
            fitted.add(fit(parts.get(i), wanted.get(Math.min(i, wanted.size() - 1))));
        }
        return new Tag(tag.name()).addAll(fitted);
    }

    private Tag scaled(Tag tag, Unit own, Unit wanted) {
        return same(own, wanted)
                ? tag
                : MathMl.apply("times", tag, MathMl.constant(1).with("sbml:units", units.of(wanted.over(own))));
    }
}
