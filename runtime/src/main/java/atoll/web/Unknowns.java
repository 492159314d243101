package atoll.web;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The biomasses and productions that a web leaves out. A group's consumption is linear in its unknown, so all are found
 * by one linear system. An unknown EE affects nothing else, and is found afterwards.
 */
final class Unknowns {
    private final Balance balance;
    private final List<Budget> open = new ArrayList<>();
    private final int[] rowOf;

    private Unknowns(Balance balance) {
        this.balance = balance;
        rowOf = new int[balance.budgets().size()];
        for (int at = 0; at < rowOf.length; at++) {
            Budget budget = balance.budget(at);
            boolean unknown = budget.group().kind().isLiving() && Double.isNaN(budget.production());
            rowOf[at] = unknown ? open.size() : -1;
            if (unknown) {
                open.add(budget);
            }
        }
    }

    static void solve(Balance balance) {
        new Unknowns(balance).solve();
    }

    private void solve() {
        double[][] matrix = new double[open.size()][open.size()];
        double[] side = new double[open.size()];
        for (int row = 0; row < side.length; row++) {
            Budget budget = open.get(row);
            double other = balance.stated(budget.group(), Trait.OTHER_MORTALITY);
            boolean biomass = Double.isNaN(budget.biomass);
            side[row] = budget.used() + (biomass || Double.isNaN(other) ? 0 : other * budget.biomass);
            matrix[row][row] = Double.isNaN(other)
                    ? budget.ee * (biomass ? budget.pb : budget.biomass)
                    : biomass ? budget.pb - other : budget.biomass;
            if (!(matrix[row][row] > 0)) {
                throw budget.group()
                        .fault(
                                WebCodes.NO_BALANCE,
                                "The " + unknown(budget) + " of "
                                        + budget.group().quoted() + " cannot be solved, because "
                                        + (Double.isNaN(other)
                                                ? "its 'ee' is 0"
                                                : "its 'other_mortality' takes all of its production")
                                        + ".",
                                "Give its " + unknown(budget) + " and leave out '"
                                        + (Double.isNaN(other) ? "ee" : "other_mortality")
                                        + "', or leave some of its production for predators and fleets.");
            }
        }
        double[] supply = IntStream.range(0, side.length)
                .mapToDouble(row -> matrix[row][row])
                .toArray();
        for (int at = 0; at < rowOf.length; at++) {
            addMeals(at, matrix, side);
        }
        for (int row = 0; row < side.length; row++) {
            if (matrix[row][row] <= 1e-12 * supply[row]) {
                Part group = open.get(row).group();
                throw group.fault(
                        WebCodes.NO_BALANCE,
                        "The web has no balance: the cannibalism of " + group.quoted() + " takes "
                                + Plausibility.percent(1 - matrix[row][row] / supply[row])
                                + " of the production that it has for predators.",
                        "Lower its share of its own diet or its 'qb', or raise its 'pb'.");
            }
        }
        int failed = Elimination.solve(matrix, side);
        if (failed >= 0) {
            Part group = open.get(failed).group();
            throw group.fault(
                    WebCodes.NO_BALANCE,
                    "The web has no balance: " + group.quoted()
                            + " and the groups that it both eats and is eaten by take more of one another than they produce.",
                    "Lower their shares in one another's diets, or give the biomass of one of them.");
        }
        for (int row = 0; row < side.length; row++) {
            store(open.get(row), side[row]);
        }
    }

    private void addMeals(int place, double[][] matrix, double[] side) {
        Budget eater = balance.budget(place);
        boolean known = !Double.isNaN(eater.consumption());
        double perUnknown = Double.isNaN(eater.biomass)
                ? eater.qb
                : eater.biomass / balance.stated(eater.group(), Trait.EFFICIENCY);
        for (Part.Share food : eater.group().list(Listing.EATS)) {
            int row = food.isOutside() ? -1 : rowOf[food.group()];
            if (row >= 0 && known) {
                side[row] += eater.consumption() * balance.number(food);
            } else if (row >= 0) {
                matrix[row][rowOf[place]] -= perUnknown * balance.number(food);
            }
        }
    }

    private static String unknown(Budget budget) {
        return Double.isNaN(budget.biomass) ? "biomass" : "pb";
    }

    private void store(Budget budget, double value) {
        Part group = budget.group();
        if (!(value > 0)) {
            if (budget.used() < 0 || value < 0) {
                Part cause = open.stream()
                        .filter(each -> each.used() < 0)
                        .findFirst()
                        .orElse(budget)
                        .group();
                throw cause.fault(
                        WebCodes.NO_BALANCE,
                        "The web has no balance: immigration or a falling biomass gives " + cause.quoted()
                                + " more than is taken from it, so the " + unknown(budget) + " of " + group.quoted()
                                + " would not be above 0.",
                        "Give that " + unknown(budget)
                                + " in place of 'ee', or check 'accumulation' and 'immigration'.");
            }
            boolean unscaled = balance.budgets().stream()
                    .noneMatch(each -> each.caught() > 0 || (each.group().kind() == Kind.CONSUMER && each.biomass > 0));
            Part top = open.stream()
                    .filter(this::isUneaten)
                    .findFirst()
                    .orElse(budget)
                    .group();
            throw top.fault(
                    WebCodes.NO_BALANCE,
                    unscaled
                            ? "No consumer has a biomass and nothing is caught, so the only balance is 0, for "
                                    + top.quoted() + " and all that it eats."
                            : "Nothing eats or catches " + top.quoted()
                                    + ", so the balance has no way to find how much of it there is.",
                    "Give the biomass and 'pb' of " + top.quoted() + " and leave out its 'ee', or give a catch of it.");
        }
        if (Double.isNaN(budget.biomass)) {
            budget.biomass = value;
        } else {
            budget.pb = value;
            budget.qb = Double.isNaN(budget.qb) ? value / balance.stated(group, Trait.EFFICIENCY) : budget.qb;
        }
    }

    private boolean isUneaten(Budget prey) {
        return prey.used() == 0
                && balance.budgets().stream()
                        .filter(eater -> !eater.equals(prey))
                        .flatMap(eater -> eater.group().list(Listing.EATS).stream())
                        .noneMatch(food -> !food.isOutside()
                                && balance.budget(food.group()).equals(prey)
                                && balance.number(food) > 0);
    }
}
