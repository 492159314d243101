package atoll.measure;

import atoll.units.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/** Rewrites a product of units with one name for each dimension: kg·ha/m² is kg, and day/year is a plain number. */
public final class Tidying {
    private Tidying() {}

    public static Unit tidy(Unit unit) {
        if (unit.powers().size() < 2) {
            return unit;
        }
        if (unit.dimension().isEmpty()) {
            return Unit.NONE;
        }
        Map<String, Unit> groups = new LinkedHashMap<>();
        unit.powers().forEach((named, power) -> {
            if (!named.dimension().isEmpty()) {
                groups.merge(group(named), Unit.of(named).power(power), Unit::times);
            }
        });
        return groups.values().stream().map(Tidying::merge).reduce(Unit.NONE, Unit::times);
    }

    /** Units that can be merged have one group: the same single dimension, to any power, or the same several. */
    static String group(Unit.Named named) {
        return named.dimension().size() == 1
                ? named.dimension().keySet().iterator().next()
                : named.dimension().toString();
    }

    private static Unit merge(Unit group) {
        if (group.powers().size() < 2) {
            return group;
        }
        Map<String, BigFraction> total = group.dimension();
        List<Unit> ways = new ArrayList<>();
        for (Unit.Named named : group.powers().keySet()) {
            Map.Entry<String, BigFraction> base =
                    named.dimension().entrySet().iterator().next();
            BigFraction power =
                    total.getOrDefault(base.getKey(), BigFraction.ZERO).divide(base.getValue());
            if (power.getDenominatorAsLong() == 1) {
                return Unit.of(named).power(power);
            }
            ways.add(Unit.of(named).power(power));
        }
        return ways.get(0);
    }
}
