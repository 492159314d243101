package atoll.balance;

import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Dimension;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Totals and indices of a whole web. */
final class Summary {
    private static final int MOST_ROUNDS = 10_000;

    private final Balance balance;
    private final Levels levels;
    private final TableBuilder table = new TableBuilder("summary")
            .texts("statistic")
            .numbers("value", Unit.NONE)
            .texts("unit");

    Summary(Balance balance, Levels levels) {
        this.balance = balance;
        this.levels = levels;
    }

    private void add(String name, double value, Dimension dimension) {
        table.add(name)
                .add(Double.isFinite(value) ? value : Double.NaN)
                .add(balance.web().unit(dimension).toString());
    }

    private double sum(ToDoubleFunction<Budget> amount) {
        return balance.budgets().stream().mapToDouble(amount).sum();
    }

    private double living(ToDoubleFunction<Budget> amount) {
        return sum(budget -> budget.group().kind().isLiving() ? amount.applyAsDouble(budget) : 0);
    }

    private double exportedShare(Part part) {
        return 1
                - balance.fate(part).values().stream()
                        .mapToDouble(share -> share)
                        .sum();
    }

    Table table() {
        double consumption = sum(Budget::consumption);
        double respiration = sum(Budget::respiration);
        double toDetritus = sum(Budget::production) - living(Budget::production);
        double exports = sum(budget ->
                        budget.landings() + budget.emigration() + exportedShare(budget.group()) * budget.deadMatter())
                + balance.web().fleets().stream()
                        .mapToDouble(fleet -> exportedShare(fleet) * balance.total(fleet, Listing.DISCARDS))
                        .sum();
        double primary = sum(Budget::primaryProduction);
        double caught = sum(Budget::caught);
        add("total_biomass", living(Budget::biomass), Dimension.BIOMASS);
        add("total_production", living(Budget::production), Dimension.FLUX);
        add("primary_production", primary, Dimension.FLUX);
        add("total_consumption", consumption, Dimension.FLUX);
        add("total_respiration", respiration, Dimension.FLUX);
        add("total_exports", exports, Dimension.FLUX);
        add("flow_to_detritus", toDetritus, Dimension.FLUX);
        add("total_throughput", consumption + respiration + exports + toDetritus, Dimension.FLUX);
        add("total_catch", caught, Dimension.FLUX);
        add(
                "catch_trophic_level",
                sum(budget -> budget.caught() * budget.get(Trait.TROPHIC_LEVEL)) / caught,
                Dimension.PLAIN);
        double[] required = required();
        double fromProducers = IntStream.range(0, required.length)
                .mapToDouble(at -> balance.budget(at).group().kind().isLiving()
                        ? required[at] * balance.budget(at).basalShare()
                        : 0)
                .sum();
        add("primary_production_required", fromProducers, Dimension.FLUX);
        add("primary_production_required_share", fromProducers / primary, Dimension.PLAIN);
        add(
                "detritus_required",
                IntStream.range(0, required.length)
                        .mapToDouble(at -> balance.budget(at).group().kind().isLiving() ? 0 : required[at])
                        .sum(),
                Dimension.FLUX);
        add("finn_cycling_index", cycling(), Dimension.PLAIN);
        add("system_omnivory", omnivory(), Dimension.PLAIN);
        List<Levels.Level> middle = levels.all().stream().skip(1).limit(3).toList();
        middle.forEach(level -> add("transfer_efficiency_" + level.number(), level.efficiency(), Dimension.PLAIN));
        add(
                "mean_transfer_efficiency",
                Math.exp(middle.stream()
                        .mapToDouble(Levels.Level::efficiency)
                        .filter(share -> share > 0)
                        .map(Math::log)
                        .average()
                        .orElse(Double.NaN)),
                Dimension.PLAIN);
        return table.build();
    }

    /**
     * How much of each group's used production ends in the catch, along every path (Christensen and Pauly, 1993). It is
     * summed from the catch downwards, because a loop that nothing is caught from makes the linear system singular.
     */
    private double[] required() {
        List<Budget> budgets = balance.budgets();
        double[] step = budgets.stream().mapToDouble(Budget::caught).toArray();
        double[] total = step.clone();
        for (int round = 0;
                Arrays.stream(step).sum() > 1e-14 * Arrays.stream(total).sum();
                round++) {
            if (round == MOST_ROUNDS) {
                Arrays.fill(total, Double.NaN);
            }
            double[] next = new double[step.length];
            for (int at = 0; at < step.length; at++) {
                Budget eater = budgets.get(at);
                double used =
                        eater.predation() + eater.caught() + Math.max(0, eater.accumulation() + eater.emigration());
                for (Part.Share food : step[at] > 0 ? eater.group().list(Listing.EATS) : List.<Part.Share>of()) {
                    if (!food.isOutside()) {
                        next[food.group()] += step[at] / used * eater.consumption() * balance.number(food);
                    }
                }
            }
            Arrays.setAll(total, at -> total[at] + next[at]);
            step = next;
        }
        return total;
    }

    /** The share of all throughflow that returns to a group that it has passed (Finn, 1976). */
    private double cycling() {
        List<Budget> budgets = balance.budgets();
        double[] through = budgets.stream()
                .mapToDouble(budget -> budget.consumption() + budget.basalShare() * budget.production())
                .toArray();
        double[][] flows = new double[through.length][through.length];
        for (int at = 0; at < through.length; at++) {
            Budget budget = budgets.get(at);
            double[] from = flows[at];
            balance.fate(budget.group()).forEach((pool, share) -> from[pool] += share * budget.deadMatter());
            for (Part.Share food : budget.group().list(Listing.EATS)) {
                if (!food.isOutside()) {
                    flows[food.group()][at] += budget.consumption() * balance.number(food);
                }
            }
        }
        for (Part fleet : balance.web().fleets()) {
            balance.fate(fleet).forEach((pool, share) -> fleet.list(Listing.DISCARDS)
                    .forEach(dead -> flows[dead.group()][pool] += share * balance.number(dead)));
        }
        for (double[] from : flows) {
            Arrays.setAll(from, to -> through[to] > 0 ? from[to] / through[to] : 0);
        }
        double[][] returns = Impacts.series(flows);
        return IntStream.range(0, through.length)
                        .mapToDouble(at -> through[at] * returns[at][at] / (1 + returns[at][at]))
                        .sum()
                / Arrays.stream(through).sum();
    }

    /**
     * Consumers' omnivory, weighted by the logarithm of their consumption over the least, plus 1, so that no unit
     * matters.
     */
    private double omnivory() {
        double least = balance.budgets().stream()
                .mapToDouble(Budget::consumption)
                .filter(amount -> amount > 0)
                .min()
                .orElse(1);
        ToDoubleFunction<Budget> weight = budget -> Math.log1p(budget.consumption() / least);
        BalanceTables tables = new BalanceTables(balance);
        return sum(budget -> weight.applyAsDouble(budget) * tables.omnivory(budget)) / sum(weight);
    }
}
