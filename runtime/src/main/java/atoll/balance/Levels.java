package atoll.balance;

import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Dimension;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A web gathered into whole trophic levels, each group shared among them by its diet (Ulanowicz, 1995). */
final class Levels {
    private static final int MOST = 12;

    /** A level is left out once no group has this much of its food there. */
    private static final double LEAST_SHARE = 1e-4;

    /** One level. Its biomass is that of living groups; what it passes on is eaten or caught. */
    record Level(int number, double biomass, double throughput, double caught, double passed) {
        double efficiency() {
            return throughput > 0 ? passed / throughput : Double.NaN;
        }
    }

    private final Web web;
    private final List<Level> levels = new ArrayList<>();

    Levels(Balance balance) {
        web = balance.web();
        List<Budget> budgets = balance.budgets();
        double[] weights = budgets.stream().mapToDouble(balance::dietWeight).toArray();
        double[] shares = IntStream.range(0, weights.length)
                .mapToDouble(at -> weights[at] == 0 ? 1 : budgets.get(at).basalShare())
                .toArray();
        while (levels.size() < MOST && Arrays.stream(shares).anyMatch(share -> share > LEAST_SHARE)) {
            double[] sums = new double[4];
            double[] next = new double[shares.length];
            for (int at = 0; at < shares.length; at++) {
                Budget budget = budgets.get(at);
                double intake = budget.consumption() + budget.basalShare() * budget.production();
                sums[0] += budget.group().kind().isLiving() ? shares[at] * budget.biomass() : 0;
                sums[1] += shares[at] * intake;
                sums[2] += shares[at] * budget.caught();
                sums[3] += shares[at] * (budget.caught() + budget.predation());
                for (Part.Share food : budget.group().list(Listing.EATS)) {
                    next[at] += food.isOutside() ? 0 : weights[at] * balance.number(food) * shares[food.group()];
                }
            }
            levels.add(new Level(levels.size() + 1, sums[0], sums[1], sums[2], sums[3]));
            shares = next;
        }
    }

    List<Level> all() {
        return levels;
    }

    Table table() {
        TableBuilder table = new TableBuilder("levels")
                .numbers("level", Unit.NONE)
                .numbers("biomass", web.biomassUnit())
                .numbers("throughput", web.unit(Dimension.FLUX))
                .numbers("catch", web.unit(Dimension.FLUX))
                .numbers("transfer_efficiency", Unit.NONE);
        levels.forEach(level ->
                table.add(level.number(), level.biomass(), level.throughput(), level.caught(), level.efficiency()));
        return table.build();
    }
}
