package atoll.measure;

import atoll.units.Unit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The built-in units. Every spelling of a unit gives one symbol. */
public final class KnownUnits {
    public static final Unit SECOND = Unit.base("s");
    public static final Unit KELVIN = Unit.base("K");

    /** A dimension of its own: a factor cannot turn it into kelvin, since their zeros differ. */
    public static final Unit CELSIUS = Unit.base("degC");

    private static final String PREFIXES =
            "q quecto -30,r ronto -27,y yocto -24,z zepto -21,a atto -18,f femto -15,p pico -12,n nano -9,μ micro -6,u micro -6,m milli -3,c centi -2,d deci -1,da deca 1,h hecto 2,k kilo 3,M mega 6,G giga 9,T tera 12,P peta 15,E exa 18,Z zetta 21,Y yotta 24";

    private static final Map<String, Unit> PLAIN = new LinkedHashMap<>();

    /** The spellings that take a prefix: a short one for a symbol, a long one for a word. */
    private static final Set<String> PREFIXABLE = new HashSet<>();

    static {
        Unit metre = si(Unit.base("m"), "metre meter");
        Unit kilogram = Unit.base("kg");
        Unit gram = si(kilogram.named("g", 1e-3), "gram gramme");
        Unit mole = si(Unit.base("mol"), "mole");
        Unit ampere = si(Unit.base("A"), "ampere");
        Unit candela = si(Unit.base("cd"), "candela");
        Unit area = metre.times(metre);
        Unit day = add(SECOND.named("day", 86_400), "days d");
        Unit year = add(day.named("year", 365.25), "years yr yrs y");
        add(kilogram, "");
        add(year.named("month", 1.0 / 12), "months mo");
        add(day.named("week", 7), "weeks wk wks");
        add(SECOND.named("hour", 3600), "hours h hr hrs");
        add(SECOND.named("minute", 60), "minutes min mins");
        add(year.named("decade", 10), "decades");
        add(year.named("century", 100), "centuries");
        add(year.named("kyr", 1e3), "");
        add(year.named("Myr", 1e6), "");
        add(si(SECOND, "second"), "sec secs");
        si(KELVIN, "kelvin");
        add(CELSIUS, "°C ℃ celsius");
        add(area.named("ha", 1e4), "hectare hectares");
        add(gram.named("t", 1e6), "tonne tonnes");
        add(gram.named("kt", 1e9), "");
        add(gram.named("Mt", 1e12), "");
        add(gram.named("Gt", 1e15), "");
        Unit litre = add(si(area.times(metre).named("L", 1e-3), "litre liter"), "l");
        PREFIXABLE.add("l");
        si(mole.over(litre).named("M", 1), "molar");
        Unit newton = si(kilogram.times(metre).over(SECOND).over(SECOND).named("N", 1), "newton");
        Unit joule = si(newton.times(metre).named("J", 1), "joule");
        Unit watt = si(joule.over(SECOND).named("W", 1), "watt");
        Unit volt = si(watt.over(ampere).named("V", 1), "volt");
        si(newton.over(area).named("Pa", 1), "pascal");
        si(newton.over(area).named("bar", 1e5), "");
        si(joule.named("cal", 4.184), "calorie");
        si(joule.named("eV", 1.602176634e-19), "electronvolt");
        si(Unit.NONE.over(SECOND).named("Hz", 1), "hertz");
        si(Unit.NONE.over(SECOND).named("Bq", 1), "becquerel");
        si(mole.over(SECOND).named("kat", 1), "katal");
        si(ampere.times(SECOND).named("C", 1), "coulomb");
        si(ampere.over(volt).named("S", 1), "siemens");
        si(volt.over(ampere).named("Ω", 1), "ohm");
        si(candela.named("lm", 1), "lumen");
        si(candela.over(area).named("lx", 1), "lux");
        add(Unit.NONE.named("rad", 1), "radian radians");
        add(Unit.NONE.named("deg", Math.PI / 180), "degree degrees °");
        add(Unit.NONE.named("%", 0.01), "percent");
        add(Unit.NONE.named("ppm", 1e-6), "");
        add(Unit.NONE.named("ppb", 1e-9), "");
    }

    private KnownUnits() {}

    private static Unit add(Unit unit, String spellings) {
        Stream.of((unit.typed() + " " + spellings).strip().split(" ", -1))
                .forEach(spelling -> PLAIN.put(spelling, unit));
        return unit;
    }

    private static Unit si(Unit unit, String words) {
        PREFIXABLE.add(unit.typed());
        for (String word : words.split(" ", -1)) {
            if (!word.isEmpty()) {
                add(unit, word + " " + word + "s");
                PREFIXABLE.addAll(List.of(word, word + "s"));
            }
        }
        return add(unit, "");
    }

    public static Optional<Unit> named(String spelling) {
        if (PLAIN.containsKey(spelling)) {
            return Optional.of(PLAIN.get(spelling));
        }
        for (String entry : PREFIXES.split(",", -1)) {
            String[] prefix = entry.split(" ", -1);
            for (int form = 0; form < 2; form++) {
                String rest = spelling.startsWith(prefix[form]) ? spelling.substring(prefix[form].length()) : "";
                Unit unit = PLAIN.get(rest);
                if (unit != null
                        && PREFIXABLE.contains(rest)
                        && (form == 0) == (rest.equals(unit.typed()) || rest.equals("l"))) {
                    String symbol = prefix[0].replace('u', 'μ') + unit.typed();
                    return Optional.of(
                            PLAIN.getOrDefault(symbol, unit.named(symbol, Double.parseDouble("1e" + prefix[2]))));
                }
            }
        }
        return Optional.empty();
    }

    /** The units that ecologists use most, for suggestions. */
    public static List<String> usual() {
        return List.of(
                "day", "year", "month", "week", "hour", "minute", "s", "kg", "g", "mg", "t", "m", "km", "cm", "mm",
                "ha", "L", "mL", "mol", "mmol", "degC", "K", "J", "kJ", "kcal", "W");
    }

    /** Every spelling that has no prefix. */
    public static List<String> spellings() {
        return Stream.concat(usual().stream(), PLAIN.keySet().stream())
                .distinct()
                .toList();
    }
}
