package atoll.web;

import static atoll.web.Dimension.FLUX;
import static atoll.web.Dimension.PLAIN;
import static atoll.web.Dimension.RATE;
import static atoll.web.Dimension.TIME;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The numbers of a group, a fleet or a species with stages. The compiler, the editor and the balance all read this
 * list.
 */
public enum Trait {
    BIOMASS("CPD", Dimension.BIOMASS, Use.SOLVABLE, Double.NaN, Allowed.POSITIVE, "Biomass over the whole area."),
    HABITAT_BIOMASS(
            "CPD",
            Dimension.BIOMASS,
            Use.SOLVABLE,
            Double.NaN,
            Allowed.POSITIVE,
            "Biomass within the group's habitat."),
    PB("CPD", RATE, Use.SOLVABLE, Double.NaN, Allowed.POSITIVE, "Production over biomass, which is total mortality."),
    QB("C", RATE, Use.SOLVABLE, Double.NaN, Allowed.POSITIVE, "Consumption over biomass."),
    EE(
            "CPD",
            PLAIN,
            Use.SOLVABLE,
            Double.NaN,
            Allowed.NOT_NEGATIVE,
            "Ecotrophic efficiency: the share of production that the web accounts for."),
    EFFICIENCY(
            "C",
            PLAIN,
            Use.SOLVABLE,
            Double.NaN,
            Allowed.POSITIVE,
            "Production over consumption, in place of qb or pb."),
    OTHER_MORTALITY(
            "CP",
            RATE,
            Use.SOLVABLE,
            Double.NaN,
            Allowed.NOT_NEGATIVE,
            "Deaths that are neither predation nor catch, in place of ee."),
    TROPHIC_LEVEL("CPD", PLAIN, Use.SOLVED, Double.NaN, Allowed.ANY, "1 plus the mean level of the food."),
    HABITAT("CPD", PLAIN, Use.INPUT, 1, Allowed.POSITIVE_SHARE, "The share of the area that the group lives in."),
    UNASSIMILATED("C", PLAIN, Use.INPUT, 0.2, Allowed.SHARE, "The share of its food that goes to detritus."),
    AUTOTROPHY(
            "C", PLAIN, Use.INPUT, 0, Allowed.SHARE, "For a mixotroph, the share of its production that is primary."),
    ACCUMULATION(
            "CPD",
            FLUX,
            Use.INPUT,
            0,
            Allowed.ANY,
            "How fast its biomass grows at the balance, as an amount per time."),
    EMIGRATION("CP", FLUX, Use.INPUT, 0, Allowed.NOT_NEGATIVE, "The biomass that leaves the area per time."),
    IMMIGRATION("CP", FLUX, Use.INPUT, 0, Allowed.NOT_NEGATIVE, "The biomass that enters the area per time."),
    INFLOW("D", FLUX, Use.INPUT, 0, Allowed.NOT_NEGATIVE, "The detritus that comes from outside the web per time."),
    VULNERABILITY(
            "C",
            PLAIN,
            Use.DRIVER,
            2,
            Allowed.FROM_ONE,
            "How many times its balanced toll an abundant predator can take."),
    HANDLING(
            "C",
            PLAIN,
            Use.DRIVER,
            1000,
            Allowed.FROM_ONE,
            "How many times its balanced ration a predator can eat of abundant prey."),
    PRODUCTIVITY("CP", PLAIN, Use.DRIVER, 1, Allowed.NOT_NEGATIVE, "Primary production, relative to the balance."),
    EFFORT("F", PLAIN, Use.DRIVER, 1, Allowed.NOT_NEGATIVE, "Fishing effort, relative to the balance."),
    CATCH(
            "CPDF",
            FLUX,
            Use.RESULT,
            Double.NaN,
            Allowed.ANY,
            "Landings and discards per time, as they change in a run."),
    YIELD("CPDF", FLUX, Use.RESULT, Double.NaN, Allowed.ANY, "Landings per time, as they change in a run."),
    K("S", RATE, Use.INPUT, Double.NaN, Allowed.POSITIVE, "The von Bertalanffy growth constant."),
    D("S", PLAIN, Use.INPUT, 2.0 / 3, Allowed.BELOW_ONE, "The power of weight that consumption follows."),
    MATURITY("S", PLAIN, Use.INPUT, 0.09, Allowed.SHARE, "Weight at maturity, as a share of the greatest weight."),
    INCREASE("S", RATE, Use.INPUT, 0, Allowed.ANY, "How fast the number of recruits has been growing."),
    LAST_AGE(
            "S",
            TIME,
            Use.INPUT,
            Double.NaN,
            Allowed.POSITIVE,
            "The age of the oldest month that counts. By default there is no end.");

    /** Where a number comes from, and what reads it. */
    public enum Use {
        /** Given to the balance, or else solved by it. */
        SOLVABLE,
        SOLVED,
        INPUT,
        /** It moves the dynamics alone, and may change through time. */
        DRIVER,
        /** It follows the state. */
        RESULT
    }

    private final String kinds;
    private final Dimension dimension;
    private final Use use;
    private final double usual;
    private final Allowed allowed;
    private final String help;

    /** The kinds that have it are given by their initials. */
    Trait(String kinds, Dimension dimension, Use use, double usual, Allowed allowed, String help) {
        this.kinds = kinds;
        this.dimension = dimension;
        this.use = use;
        this.usual = usual;
        this.allowed = allowed;
        this.help = help;
    }

    public static List<Trait> of(Kind kind) {
        return Stream.of(values())
                .filter(trait -> trait.kinds.indexOf(kind.name().charAt(0)) >= 0)
                .toList();
    }

    /** Those that a declaration of this kind may state. */
    public static List<Trait> statable(Kind kind) {
        return of(kind).stream()
                .filter(trait ->
                        trait.use != Use.SOLVED && trait.use != Use.RESULT && !(trait == EE && kind == Kind.DETRITUS))
                .toList();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Dimension dimension() {
        return dimension;
    }

    public Use use() {
        return use;
    }

    /** Its value where none is stated, or NaN. */
    public double usual() {
        return usual;
    }

    public Allowed allowed() {
        return allowed;
    }

    public String help() {
        return help;
    }
}
