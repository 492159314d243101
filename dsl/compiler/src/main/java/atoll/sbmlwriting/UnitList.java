package atoll.sbmlwriting;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.naming.Identifiers;
import atoll.table.Digits;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The definitions of the units that a model uses. */
final class UnitList {
    private static final Map<String, String> KINDS = Map.of(
            "kg",
            "kilogram",
            "m",
            "metre",
            "s",
            "second",
            "mol",
            "mole",
            "K",
            "kelvin",
            "degC",
            "kelvin",
            "A",
            "ampere",
            "cd",
            "candela");

    private final Identifiers names;
    private final boolean known;
    private final Map<Unit, String> ids = new HashMap<>();
    private final List<Tag> definitions = new ArrayList<>();
    private final Set<String> strangers = new TreeSet<>();

    UnitList(Model model, Identifiers names) {
        this.names = names;
        known = !model.timeUnit().isNone()
                && Stream.of(Ref.Kind.COMPARTMENT, Ref.Kind.PARAMETER)
                        .flatMap(kind -> model.refs(kind).stream())
                        .anyMatch(ref -> !model.symbol(ref).unit().isNone());
    }

    /**
     * Whether the clock and some values have units. Then what has none is a plain number, and all can be worked out.
     */
    boolean areKnown() {
        return known;
    }

    List<Tag> definitions() {
        return definitions;
    }

    /** The dimensions that SBML lacks. */
    Set<String> strangers() {
        return strangers;
    }

    /** A unit's id; or nothing, if it is not known. */
    String of(Unit unit) {
        return unit.isNone() ? known ? "dimensionless" : "" : ids.computeIfAbsent(unit, this::define);
    }

    private String define(Unit unit) {
        String id = names.claim("unit_"
                + unit.typed()
                        .replaceFirst("^1/", "/")
                        .replace("/", "_per_")
                        .replace("^", "")
                        .replace("%", "percent")
                        .replaceFirst("^_", ""));
        List<Tag> factors = new ArrayList<>();
        unit.powers().forEach((named, power) -> {
            double scale = named.scale();
            if (named.dimension().isEmpty()) {
                factors.add(factor("dimensionless", power.doubleValue(), scale));
            }
            for (String base : new TreeSet<>(named.dimension().keySet())) {
                double inner = requireNonNull(named.dimension().get(base)).doubleValue();
                if (!KINDS.containsKey(base) || base.equals("degC")) {
                    strangers.add(base);
                }
                factors.add(factor(
                        KINDS.getOrDefault(base, "item"), inner * power.doubleValue(), Math.pow(scale, 1 / inner)));
                scale = 1;
            }
        });
        definitions.add(new Tag("unitDefinition")
                .with("id", id)
                .with("name", unit.typed())
                .list("listOfUnits", factors));
        return id;
    }

    private static Tag factor(String kind, double exponent, double multiplier) {
        return new Tag("unit")
                .with("kind", kind)
                .with("exponent", Digits.exact(exponent))
                .with("scale", 0)
                .with("multiplier", Words.number(multiplier, 15));
    }
}
