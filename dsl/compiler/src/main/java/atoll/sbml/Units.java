package atoll.sbml;

import static java.util.Objects.requireNonNull;

import atoll.measure.KnownUnits;
import atoll.measure.UnitReader;
import atoll.model.Typing;
import atoll.table.Digits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.Unit;
import org.sbml.jsbml.UnitDefinition;

/**
 * SBML's units as the language writes them. Each method gives an empty text for a unit that is not stated or not
 * wanted.
 */
final class Units {
    private static final Map<String, String> KINDS = pairs(
            "ampere A,becquerel Bq,candela cd,coulomb C,dimensionless 1,farad (C/V),gram g,gray (J/kg),henry (V*s/A),hertz Hz,item item,joule J,katal kat,kelvin K,kilogram kg,litre L,lumen lm,lux lx,metre m,mole mol,newton N,ohm Ω,pascal Pa,radian rad,second s,siemens S,sievert (J/kg),steradian 1,tesla (V*s/m^2),volt V,watt W,weber (V*s),avogadro 1");
    private static final Map<String, String> LEVEL_2 = pairs("substance mol,volume L,area m^2,length m,time s");
    private static final List<String> PREFIXES = List.of("", "m", "μ", "n", "p", "f", "a", "c", "d", "k", "M", "G");
    private static final List<String> LARGER =
            List.of("minute", "hour", "day", "week", "month", "year", "t", "kt", "Mt", "Gt", "%");
    private static final Pattern FACTOR =
            Pattern.compile("(^|[*/])([^*/^()]+)(?:\\^(?:(\\d{1,2})|\\((\\d{1,4})/([1-9]\\d{0,3})\\)))?");

    private final Model model;
    private final boolean wanted;
    private final Map<String, UnitDefinition> definitions = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, String> declarations = new LinkedHashMap<>();
    private boolean stated;

    Units(Model model, boolean wanted) {
        this.model = model;
        this.wanted = wanted;
        model.getListOfUnitDefinitions().forEach(definition -> definitions.put(definition.getId(), definition));
    }

    private static Map<String, String> pairs(String list) {
        return Stream.of(list.split(",", -1))
                .map(pair -> pair.split(" ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    /** Whether the file has stated any of the units that were asked for, and not just left Level 2's defaults. */
    boolean areStated() {
        return stated;
    }

    /** The declarations of the units that the language lacks. */
    List<String> lines() {
        return List.copyOf(declarations.values());
    }

    String time() {
        return named(model.getLevel() == 2 ? "time" : model.getTimeUnits());
    }

    String amount(Species species) {
        return named(or(species.getSubstanceUnits(), "substance", model.getSubstanceUnits()));
    }

    String size(Compartment vessel) {
        double dimensions = vessel.getSpatialDimensions();
        String own = vessel.getUnits();
        if (dimensions == 3) {
            return named(or(own, "volume", model.getVolumeUnits()));
        } else if (dimensions == 2) {
            return named(or(own, "area", model.getAreaUnits()));
        }
        return named(dimensions == 1 ? or(own, "length", model.getLengthUnits()) : own);
    }

    String concentration(Species species, Compartment vessel) {
        String amount = amount(species);
        String size = size(vessel);
        return amount.isEmpty() || size.isEmpty()
                ? ""
                : amount + "/" + (size.matches(".*[*/].*") ? "(" + size + ")" : size);
    }

    private String or(@Nullable String own, String level2, @Nullable String level3) {
        return own != null && !own.isEmpty() ? own : model.getLevel() == 2 ? level2 : level3 == null ? "" : level3;
    }

    String named(@Nullable String id) {
        if (id == null || id.isEmpty()) {
            return "";
        }
        UnitDefinition definition = definitions.get(id);
        stated |= definition != null || KINDS.containsKey(id);
        if (!wanted) {
            return "";
        }
        if (!texts.containsKey(id)) {
            texts.put(
                    id,
                    definition != null
                            ? spelled(definition).orElseGet(() -> product(definition))
                            : KINDS.containsKey(id) ? factor(id, 1, id) : LEVEL_2.getOrDefault(id, id));
        }
        return requireNonNull(texts.get(id));
    }

    /**
     * A definition's name, if that is the same unit in the language's own words, such as {@code t/ha} or {@code mM}.
     */
    private static Optional<String> spelled(UnitDefinition definition) {
        List<MatchResult> factors =
                FACTOR.matcher(definition.getName()).results().toList();
        if (factors.isEmpty()
                || !factors.get(0).group(1).isEmpty()
                || !factors.stream()
                        .map(MatchResult::group)
                        .collect(Collectors.joining())
                        .equals(definition.getName())) {
            return Optional.empty();
        }
        Map<String, Double> left = new HashMap<>();
        for (MatchResult factor : factors) {
            double power = factor.group(4) != null
                    ? Double.parseDouble(factor.group(4)) / Double.parseDouble(factor.group(5))
                    : factor.group(3) != null ? Double.parseDouble(factor.group(3)) : 1;
            if (!gather(left, factor.group(2), 1, factor.group(1).equals("/") ? -power : power)) {
                return Optional.empty();
            }
        }
        return Optional.of(definition.getName()).filter(name -> cancels(left, definition, -1));
    }

    /** Whether a number with its unit comes to a plain 1, as 60 seconds per minute does. Atoll never converts degC. */
    boolean isConversion(double value, String id) {
        UnitDefinition definition = definitions.get(id);
        return wanted
                && definition != null
                && !definition.getName().contains("degC")
                && cancels(new HashMap<>(Map.of("", Math.log(value))), definition, 1);
    }

    /** Whether some powers, times a power of a definition, leave nothing. */
    private static boolean cancels(Map<String, Double> powers, UnitDefinition definition, int power) {
        for (Unit unit : definition.getListOfUnits()) {
            String kind = unit.getKind().name().toLowerCase(Locale.ROOT);
            if (kind.equals("avogadro")
                    || !gather(powers, KINDS.getOrDefault(kind, ""), size(unit), power * exponent(unit))) {
                return false;
            }
        }
        return powers.values().stream().allMatch(left -> Math.abs(left) < 1e-12);
    }

    /** Adds the powers of a unit's dimensions, and the logarithm of its size. Says whether the language knows it. */
    private static boolean gather(Map<String, Double> powers, String symbol, double multiple, double power) {
        Optional<atoll.units.Unit> known =
                symbol.equals("1") ? Optional.of(atoll.units.Unit.NONE) : KnownUnits.named(symbol);
        known.ifPresent(unit -> {
            powers.merge("", power * Math.log(multiple * unit.scale()), Double::sum);
            // SBML has only kelvin.
            unit.dimension()
                    .forEach((base, inner) ->
                            powers.merge(base.replace("degC", "K"), power * inner.doubleValue(), Double::sum));
        });
        return known.isPresent();
    }

    private static double exponent(Unit unit) {
        return unit.isSetExponent() ? unit.getExponent() : 1;
    }

    private static double size(Unit unit) {
        return (unit.isSetMultiplier() ? unit.getMultiplier() : 1)
                * Math.pow(10, unit.isSetScale() ? unit.getScale() : 0);
    }

    private static String raised(double exponent) {
        return UnitReader.fraction(exponent)
                .filter(fraction -> fraction.getDenominatorAsLong() > 1)
                .map(fraction -> "(" + fraction.getNumerator() + "/" + fraction.getDenominator() + ")")
                .orElse(Digits.exact(exponent));
    }

    private String product(UnitDefinition definition) {
        List<String> above = new ArrayList<>();
        StringBuilder below = new StringBuilder();
        for (Unit unit : definition.getListOfUnits()) {
            double exponent = exponent(unit);
            String base = factor(unit.getKind().name().toLowerCase(Locale.ROOT), size(unit), definition.getId());
            String power = base + (Math.abs(exponent) == 1 ? "" : "^" + raised(Math.abs(exponent)));
            if (exponent < 0 && !base.equals("1")) {
                below.append('/').append(power);
            } else if (exponent != 0 && !base.equals("1")) {
                above.add(power);
            }
        }
        return (above.isEmpty() ? "1" : String.join("*", above)) + below;
    }

    /** A multiple of one of SBML's kinds: a unit that the language knows, or else one that is declared for it. */
    private String factor(String kind, double multiple, String id) {
        String base = KINDS.getOrDefault(kind, kind);
        double size = kind.equals("avogadro") ? multiple * Formulas.AVOGADRO : multiple;
        if (kind.equals("item")) {
            declarations.put("item", "unit item");
        }
        if (size == 1) {
            return base;
        }
        Stream<String> candidates =
                Stream.concat(LARGER.stream(), PREFIXES.stream().map(prefix -> prefix + base.replace("kg", "g")));
        Optional<String> known = KnownUnits.named(base).flatMap(unit -> candidates
                .filter(name -> KnownUnits.named(name)
                        .filter(other -> other.convertsTo(unit) && Math.abs(other.factorTo(unit) / size - 1) < 1e-12)
                        .isPresent())
                .findFirst());
        if (known.isPresent()) {
            return known.get();
        }
        String value = Digits.exact(size) + " [" + base + "]";
        if (!declarations.containsKey(value)) {
            String name = id;
            while (KnownUnits.named(name).isPresent() || Typing.RESERVED.contains(name) || isDeclared(name)) {
                name += "_unit";
            }
            declarations.put(value, "unit " + name + " = " + value);
        }
        return requireNonNull(declarations.get(value)).split(" ", -1)[1];
    }

    private boolean isDeclared(String name) {
        return name.equals("item")
                || declarations.values().stream().anyMatch(line -> line.startsWith("unit " + name + " "));
    }
}
