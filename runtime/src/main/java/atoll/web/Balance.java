package atoll.web;

import atoll.diagnostic.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Ecopath balance of a web (Polovina, 1984; Christensen and Pauly, 1992). */
public final class Balance {
    /** The turnover per year of detritus that gives neither its biomass nor its turnover. */
    private static final double DETRITUS_TURNOVER = 0.5;

    private final Web web;
    private final double[] parameters;
    private final List<Budget> budgets = new ArrayList<>();

    private Balance(Web web, double[] parameters) {
        this.web = web;
        this.parameters = parameters;
    }

    /**
     * Balances a web that has passed {@link Completeness}.
     *
     * @throws Fault if an input is impossible, or there is no balance
     */
    public static Balance of(Web web, double[] parameters) {
        Balance balance = new Balance(web, parameters);
        balance.checkInputs();
        web.groups().forEach(balance::read);
        for (Part fleet : web.fleets()) {
            fleet.list(Listing.LANDS).forEach(share -> balance.budget(share.group()).landings += balance.number(share));
            fleet.list(Listing.DISCARDS)
                    .forEach(share -> balance.budget(share.group()).discards += balance.number(share));
        }
        web.species().forEach(species -> AgeStructure.apply(web, species, balance.budgets, parameters));
        Unknowns.solve(balance);
        balance.predation();
        balance.detritus();
        balance.levels();
        return balance;
    }

    public Web web() {
        return web;
    }

    public List<Budget> budgets() {
        return Collections.unmodifiableList(budgets);
    }

    public Budget budget(int group) {
        return budgets.get(group);
    }

    public double number(Part.Share share) {
        return share.value().in(parameters);
    }

    public double number(Part part, Trait trait) {
        return part.number(trait, parameters);
    }

    public double total(Part part, Listing listing) {
        return part.total(listing, parameters);
    }

    public Map<Integer, Double> fate(Part part) {
        return web.fate(part, parameters);
    }

    /** What a fleet lands and discards of each group. */
    public Map<Integer, Double> caught(Part fleet) {
        Map<Integer, Double> caught = new TreeMap<>();
        Stream.of(Listing.LANDS, Listing.DISCARDS)
                .flatMap(listing -> fleet.list(listing).stream())
                .forEach(share -> caught.merge(share.group(), number(share), Double::sum));
        return caught;
    }

    /** What turns a share of a diet into a share of the group's production that comes from inside the web. */
    public double dietWeight(Budget eater) {
        double imported = 0;
        for (Part.Share food : eater.group().list(Listing.EATS)) {
            imported += food.isOutside() ? number(food) : 0;
        }
        double inside = (eater.autotrophy > 0 || imported >= 1 ? eater.diet : 1) - imported;
        return inside > 0 ? (1 - eater.autotrophy) / inside : 0;
    }

    private void checkInputs() {
        web.forEachInput((value, allowed) -> {
            if (!allowed.admits(value.in(parameters))) {
                throw new Fault(
                        allowed.refuse(value.name(), parameters[value.ref().index()], value.span()));
            }
        });
        for (Part part : web.parts()) {
            double fate = total(part, Listing.FATE);
            if (fate > 1 + Plausibility.ROUNDING) {
                throw part.fault(
                        WebCodes.IMPOSSIBLE_INPUT,
                        "The fates of " + part.quoted() + " sum to " + Plausibility.percent(fate) + ".",
                        "Make them sum to 100% or less. The rest is exported.");
            }
            if (part.kind() == Kind.CONSUMER && total(part, Listing.EATS) == 0) {
                throw part.fault(
                        WebCodes.IMPOSSIBLE_INPUT,
                        "The diet of " + part.quoted() + " sums to 0.",
                        "Give the share of each food, so that they sum to 100%.");
            }
        }
    }

    double stated(Part group, Trait trait) {
        return group.states(trait) ? number(group, trait) : Double.NaN;
    }

    private void read(Part group) {
        Budget budget = new Budget(group, parameters);
        double efficiency = stated(group, Trait.EFFICIENCY);
        budget.biomass = group.states(Trait.BIOMASS)
                ? number(group, Trait.BIOMASS)
                : stated(group, Trait.HABITAT_BIOMASS) * budget.habitat;
        budget.pb = group.states(Trait.PB) ? number(group, Trait.PB) : stated(group, Trait.QB) * efficiency;
        budget.qb = group.kind() != Kind.CONSUMER
                ? 0
                : group.states(Trait.QB) ? number(group, Trait.QB) : budget.pb / efficiency;
        budget.ee = stated(group, Trait.EE);
        budgets.add(budget);
    }

    private void predation() {
        for (Budget eater : budgets) {
            for (Part.Share food : eater.group().list(Listing.EATS)) {
                if (!food.isOutside()) {
                    budget(food.group()).predation += eater.consumption() * number(food);
                }
            }
        }
        for (Budget budget : budgets) {
            if (budget.group().kind().isLiving()) {
                budget.ee = Double.isNaN(budget.ee) ? budget.used() / budget.production() : budget.ee;
                if (!Double.isFinite(budget.ee + budget.production() + budget.consumption())) {
                    throw budget.group()
                            .fault(
                                    WebCodes.NO_BALANCE,
                                    "The flows of " + budget.group().quoted() + " are beyond what a number can hold.",
                                    "Check its inputs and their units.");
                }
            }
        }
    }

    private void detritus() {
        double[] inflow = new double[budgets.size()];
        for (int at = 0; at < inflow.length; at++) {
            Budget source = budget(at);
            inflow[at] += number(source.group(), Trait.INFLOW);
            if (source.group().kind().isLiving()) {
                fate(source.group()).forEach((pool, share) -> inflow[pool] += share * source.deadMatter());
            }
        }
        for (Part fleet : web.fleets()) {
            fate(fleet).forEach((pool, share) -> inflow[pool] += share * total(fleet, Listing.DISCARDS));
        }
        List<Integer> pools = IntStream.range(0, inflow.length)
                .filter(at -> budget(at).group().kind() == Kind.DETRITUS)
                .boxed()
                .toList();
        double[] total = passOn(pools, inflow);
        for (int at = 0; at < total.length; at++) {
            Budget pool = budget(pools.get(at));
            if (Double.isNaN(pool.biomass)) {
                pool.pb = Double.isNaN(pool.pb) ? DETRITUS_TURNOVER / web.year() : pool.pb;
                pool.biomass = Math.max(0, total[at]) / pool.pb;
            } else {
                pool.pb = total[at] / pool.biomass;
            }
            if (total[at] == 0 && pool.predation > 0) {
                throw pool.group()
                        .fault(
                                WebCodes.NO_BALANCE,
                                pool.group().quoted() + " is eaten, but nothing flows into it.",
                                "Name it in the 'fate' of a group or a fleet, or give it an 'inflow'.");
            }
            // Groups whose EE is above 1 send it less than nothing. Their warnings say so, and the table is still
            // wanted.
            pool.ee = total[at] > 0 ? pool.predation / total[at] : total[at] == 0 ? 0 : Double.NaN;
        }
    }

    /** Each pool's whole inflow. Only a pool with a surplus passes anything on, and that can give another a surplus. */
    private double[] passOn(List<Integer> pools, double[] direct) {
        boolean[] passes = new boolean[pools.size()];
        while (true) {
            double[][] matrix = Elimination.identity(pools.size());
            double[] total = pools.stream().mapToDouble(pool -> direct[pool]).toArray();
            for (int from = 0; from < passes.length; from++) {
                Budget source = budget(pools.get(from));
                for (Map.Entry<Integer, Double> fate :
                        (passes[from] ? fate(source.group()) : Map.<Integer, Double>of()).entrySet()) {
                    matrix[pools.indexOf(fate.getKey())][from] -= fate.getValue();
                    total[pools.indexOf(fate.getKey())] -= fate.getValue() * source.used();
                }
            }
            int failed = Elimination.solve(matrix, total);
            if (failed >= 0) {
                Part pool = budget(pools.get(failed)).group();
                throw pool.fault(
                        WebCodes.NO_BALANCE,
                        "What is left over of " + pool.quoted() + " all comes back to it, so it piles up without end.",
                        "Let some be exported: remove its 'fate', or make that sum to less than 100%.");
            }
            boolean more = false;
            for (int at = 0; at < passes.length; at++) {
                if (!passes[at] && total[at] > budget(pools.get(at)).used()) {
                    passes[at] = true;
                    more = true;
                }
            }
            if (!more) {
                return total;
            }
        }
    }

    private void levels() {
        double[][] matrix = Elimination.identity(budgets.size());
        double[] levels = new double[budgets.size()];
        Arrays.fill(levels, 1);
        for (int at = 0; at < levels.length; at++) {
            double weight = dietWeight(budget(at));
            for (Part.Share food : budget(at).group().list(Listing.EATS)) {
                if (!food.isOutside()) {
                    matrix[at][food.group()] -= weight * number(food);
                }
            }
        }
        int failed = Elimination.solve(matrix, levels);
        if (failed >= 0) {
            Part group = budget(failed).group();
            throw group.fault(
                    WebCodes.NO_BALANCE,
                    group.quoted() + " feeds in a closed loop of consumers, so it has no trophic level.",
                    "Give it, or one of its prey, some food that leads down to a producer or to detritus.");
        }
        for (int at = 0; at < levels.length; at++) {
            budget(at).level = levels[at];
        }
    }
}
