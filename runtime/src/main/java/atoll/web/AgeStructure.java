package atoll.web;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import java.util.Arrays;
import java.util.List;

/**
 * The stable age structure of a species, in monthly cohorts (Walters and others, 2008). It ties its stages' numbers
 * together.
 */
final class AgeStructure {
    private static final int MOST_MONTHS = 120_000;

    /**
     * The most of a stage's gains that may come from the stage before it, so that feeding always counts for something.
     */
    private static final double MOST_MATURED = 0.99;

    private final Part species;
    private final List<Budget> stages;
    private final double month;
    private final int[] starts;
    private final double[] biomass;
    private final double[] consumption;
    private final double[] eggs;
    private final double[] entering;

    private AgeStructure(Web web, Part species, List<Budget> budgets, double[] parameters) {
        this.species = species;
        month = web.year() / 12;
        List<Part.Share> ages = species.list(Listing.AGES);
        stages = ages.stream().map(age -> budgets.get(age.group())).toList();
        starts = ages.stream().mapToInt(age -> months(age.value(), parameters)).toArray();
        for (int at = 0; at < starts.length; at++) {
            if (at == 0 ? starts[0] != 0 : starts[at] <= starts[at - 1]) {
                throw new Fault(
                        WebCodes.BAD_STAGES,
                        ages.get(at).value().span(),
                        stages.get(at).group().quoted() + " cannot start at " + Words.count(starts[at], "month") + ".",
                        "List the stages from the youngest. The first starts at 0, and each other at least a month after the one before.");
            }
        }
        biomass = new double[starts.length];
        consumption = new double[starts.length];
        eggs = new double[starts.length];
        entering = new double[starts.length];
    }

    /** Gives every stage its biomass and consumption, from those of the stages that lead. */
    static void apply(Web web, Part species, List<Budget> budgets, double[] parameters) {
        AgeStructure structure = new AgeStructure(web, species, budgets, parameters);
        structure.sum(parameters);
        structure.scale();
    }

    private int months(Part.Value age, double[] parameters) {
        return (int) Math.min(MOST_MONTHS, Math.round(age.in(parameters) / month));
    }

    private void sum(double[] parameters) {
        double k = species.number(Trait.K, parameters);
        double d = species.number(Trait.D, parameters);
        double maturity = species.number(Trait.MATURITY, parameters);
        double increase = species.number(Trait.INCREASE, parameters);
        boolean ends = species.states(Trait.LAST_AGE);
        int last = ends ? months(species.value(Trait.LAST_AGE), parameters) : MOST_MONTHS;
        int oldest = starts.length - 1;
        double survival = 1;
        int stage = 0;
        for (int age = 0; age <= last && (stage < oldest || survival > 1e-18 * biomass[oldest]); age++) {
            double weight = Math.pow(-Math.expm1(-3 * k * (1 - d) * age * month), 1 / (1 - d));
            if (stage < oldest && age == starts[stage + 1]) {
                entering[++stage] = survival * weight / month;
            }
            biomass[stage] += survival * weight;
            consumption[stage] += survival * Math.pow(weight, d);
            eggs[stage] += survival * Math.max(0, weight - maturity);
            survival *= Math.exp(-(stages.get(stage).pb + increase) * month);
        }
        if (!ends && !(survival < 1e-9 * biomass[oldest]) && biomass[oldest] > 0) {
            throw species.fault(
                    WebCodes.BAD_STAGES,
                    "The last stage of " + species.quoted() + " hardly dies, so its biomass has no bound.",
                    "Check its 'pb', or give 'last_age'.");
        }
        for (int at = 0; at <= oldest; at++) {
            if (!(biomass[at] > 0 && Double.isFinite(biomass[at]))) {
                throw species.fault(
                        WebCodes.BAD_STAGES,
                        "With these ages and mortalities, the stage "
                                + stages.get(at).group().quoted() + " holds no biomass.",
                        "The first stage must last two months or more, 'last_age' must fall in the last stage, and some must survive to it.");
            }
        }
    }

    private void scale() {
        double size = Double.NaN;
        double appetite = Double.NaN;
        for (int at = 0; at < starts.length; at++) {
            Budget stage = stages.get(at);
            size = Double.isNaN(stage.biomass) ? size : stage.biomass / biomass[at];
            appetite = Double.isNaN(stage.qb) ? appetite : stage.qb * biomass[at] / consumption[at];
        }
        double allEggs = Arrays.stream(eggs).sum();
        for (int at = starts.length - 1; at >= 0; at--) {
            Budget stage = stages.get(at);
            stage.biomass = Double.isNaN(stage.biomass) ? size * biomass[at] : stage.biomass;
            stage.qb = Double.isNaN(stage.qb) ? appetite * consumption[at] / biomass[at] : stage.qb;
            stage.spawning = allEggs > 0 ? eggs[at] / allEggs : at == starts.length - 1 ? 1 : 0;
            if (at > 0) {
                stage.matured = Math.min(
                        size * entering[at],
                        MOST_MATURED * ((1 - stage.autotrophy) * stage.production() + stage.maturing));
                stages.get(at - 1).maturing = stage.matured;
            }
        }
    }
}
