package atoll.web;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Warns of what is doubtful in a web that has a balance. */
public final class Plausibility {
    /** Shares that miss 100% by no more than this were rounded. */
    static final double ROUNDING = 0.005 + 1e-9;

    /** Production over consumption is mostly 0.1 to 0.3; bacteria reach 0.6, and birds and mammals fall below 0.001. */
    private static final double MOST_EFFICIENT = 0.6;

    private static final double LEAST_EFFICIENT = 0.0005;
    private static final int TAKERS_NAMED = 3;

    private final Balance balance;
    private final List<Diagnostic> warnings = new ArrayList<>();

    private Plausibility(Balance balance) {
        this.balance = balance;
    }

    public static List<Diagnostic> check(Balance balance) {
        Plausibility check = new Plausibility(balance);
        for (int at = 0; at < balance.budgets().size(); at++) {
            check.use(at);
            if (balance.budget(at).group().kind() == Kind.CONSUMER) {
                check.diet(balance.budget(at));
                check.energy(balance.budget(at));
            }
        }
        return check.warnings;
    }

    /** The names of the groups whose EE is above 1. */
    public static List<String> overdrawn(Balance balance) {
        return balance.budgets().stream()
                .filter(Plausibility::isOverdrawn)
                .map(budget -> budget.group().name())
                .toList();
    }

    private static boolean isOverdrawn(Budget budget) {
        return budget.ee > 1 + 1e-9;
    }

    static String percent(double share) {
        return Words.number(100 * share, 3) + "%";
    }

    /** The predators and fleets that take the most of a group, each with its share of the group's production. */
    public static String takers(Balance balance, int group) {
        Map<String, Double> taken = new LinkedHashMap<>();
        for (Budget eater : balance.budgets()) {
            eater.group().list(Listing.EATS).stream()
                    .filter(food -> food.group() == group)
                    .forEach(food -> taken.put(eater.group().quoted(), eater.consumption() * balance.number(food)));
        }
        balance.web()
                .fleets()
                .forEach(fleet -> taken.put(
                        "the fleet " + fleet.quoted(), balance.caught(fleet).getOrDefault(group, 0.0)));
        Budget budget = balance.budget(group);
        taken.put("accumulation", budget.accumulation);
        taken.put("emigration", budget.emigration);
        return Words.list(
                taken.entrySet().stream()
                        .filter(taker -> taker.getValue() > 0)
                        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                        .limit(TAKERS_NAMED)
                        .map(taker -> taker.getKey()
                                + (budget.production() > 0
                                        ? " (" + percent(taker.getValue() / budget.production()) + ")"
                                        : ""))
                        .toList(),
                "and");
    }

    private void warn(Part group, Code code, String message, String advice) {
        warnings.add(new Diagnostic(code, group.symbol().span(), message, advice));
    }

    private void use(int place) {
        Budget budget = balance.budget(place);
        Part group = budget.group();
        boolean living = group.kind().isLiving();
        if (isOverdrawn(budget)) {
            warn(
                    group,
                    WebCodes.OVERUSED,
                    "The EE of " + group.quoted() + " is " + Words.number(budget.ee, budget.ee < 1.001 ? 10 : 4)
                            + ": more is taken than " + (living ? "it produces" : "flows in") + ". The most goes to "
                            + takers(balance, place) + ".",
                    living
                            ? "Raise its biomass or 'pb', or lower what these take: their share of it in the diet, their 'qb' or biomass, or the catch."
                            : "Send more to it with 'fate' or 'inflow', or lower its share in these diets.");
        } else if (Double.isNaN(budget.ee)) {
            warn(
                    group,
                    WebCodes.OVERUSED,
                    "Less than nothing flows into " + group.quoted() + ", so it has no EE.",
                    "Mend the groups whose EE is above 1 first.");
        } else if (budget.ee < -1e-9) {
            warn(
                    group,
                    WebCodes.OVERUSED,
                    "The EE of " + group.quoted() + " is " + Words.number(budget.ee, 4)
                            + ": immigration or a falling biomass gives more than is taken from it.",
                    "Check its 'accumulation' and 'immigration', which are amounts per time.");
        }
    }

    private void diet(Budget eater) {
        // Ecopath and Rpath scale a mixotroph's diet to the share of its production that comes from food.
        if (Math.abs(eater.diet - 1) <= ROUNDING || Math.abs(eater.diet + eater.autotrophy - 1) <= ROUNDING) {
            return;
        }
        Part group = eater.group();
        List<Part.Share> foods = group.list(Listing.EATS);
        Diagnostic warning = new Diagnostic(
                WebCodes.DIET_SUM,
                group.symbol().span(),
                "The diet of " + group.quoted() + " sums to " + percent(eater.diet)
                        + ", not 100%. Its shares are used as they are.",
                "Correct the shares, or scale them all. Food from outside the web is written as 'import'.");
        boolean written = foods.stream()
                .allMatch(food -> food.value().literal() == balance.number(food)
                        && food.value().span().file().equals(warning.span().file()));
        warnings.add(
                !written
                        ? warning
                        : warning.withFix(new Fix(
                                "Scale the diet to 100%",
                                foods.stream()
                                        .map(food -> new Edit(
                                                food.value().span(),
                                                Words.number(100 * balance.number(food) / eater.diet) + "%"))
                                        .toList())));
    }

    private void energy(Budget eater) {
        Part group = eater.group();
        double efficiency = (1 - eater.autotrophy) * eater.pb / eater.qb;
        if (eater.respiration() < -1e-9 * eater.consumption()) {
            warn(
                    group,
                    WebCodes.NEGATIVE_RESPIRATION,
                    "The respiration of " + group.quoted() + " is negative: it turns " + percent(efficiency)
                            + " of its food into production, but assimilates only " + percent(1 - eater.unassimilated)
                            + ".",
                    "Raise its 'qb', or lower its 'pb' or 'unassimilated'.");
        } else if (efficiency > MOST_EFFICIENT + 1e-9 || (efficiency < LEAST_EFFICIENT && eater.autotrophy == 0)) {
            warn(
                    group,
                    WebCodes.ODD_EFFICIENCY,
                    "The production of " + group.quoted() + " is " + percent(efficiency)
                            + " of its consumption, which is implausibly "
                            + (efficiency > MOST_EFFICIENT ? "high." : "low."),
                    "Check 'pb', 'qb' and their units. Most groups lie between 10% and 30%; birds and mammals lie far lower.");
        }
    }
}
