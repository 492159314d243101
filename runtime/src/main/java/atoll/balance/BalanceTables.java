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
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/** The tables that are read straight from a balance. */
record BalanceTables(Balance balance) {
    private static final List<Trait> BASIC = List.of(
            Trait.BIOMASS, Trait.PB, Trait.QB, Trait.EE, Trait.TROPHIC_LEVEL, Trait.HABITAT_BIOMASS, Trait.EFFICIENCY);

    private Unit unit(Dimension dimension) {
        return balance.web().unit(dimension);
    }

    Table groups() {
        TableBuilder table = new TableBuilder("groups").texts("group");
        BASIC.forEach(trait -> table.numbers(trait.word(), unit(trait.dimension())));
        Stream.of("production", "consumption", "respiration", "catch")
                .forEach(name -> table.numbers(name, unit(Dimension.FLUX)));
        table.numbers("omnivory", Unit.NONE).texts("kind").texts("label");
        for (Budget budget : balance.budgets()) {
            table.add(budget.group().name());
            BASIC.forEach(trait -> table.add(budget.get(trait)));
            table.add(
                    budget.production(), budget.consumption(), budget.respiration(), budget.caught(), omnivory(budget));
            table.add(budget.group().kind().word()).add(budget.group().symbol().label());
        }
        return table.build();
    }

    /** The variance of the trophic levels in a diet (Pauly and others, 1993). */
    double omnivory(Budget eater) {
        List<Part.Share> foods = eater.group().list(Listing.EATS).stream()
                .filter(food -> !food.isOutside() && balance.number(food) > 0)
                .toList();
        double[] levels = foods.stream()
                .mapToDouble(food -> balance.budget(food.group()).get(Trait.TROPHIC_LEVEL))
                .toArray();
        return foods.size() < 2
                ? 0
                : new Variance(false)
                        .evaluate(
                                levels,
                                foods.stream().mapToDouble(balance::number).toArray());
    }

    Table consumption() {
        TableBuilder table = new TableBuilder("consumption")
                .texts("predator")
                .texts("prey")
                .numbers("consumption", unit(Dimension.FLUX))
                .numbers("share", Unit.NONE);
        for (Budget eater : balance.budgets()) {
            for (Part.Share food : eater.group().list(Listing.EATS)) {
                table.add(eater.group().name())
                        .add(
                                food.isOutside()
                                        ? Listing.EATS.outside()
                                        : balance.budget(food.group()).group().name());
                table.add(eater.consumption() * balance.number(food), balance.number(food));
            }
        }
        return table.build();
    }

    Table mortality() {
        TableBuilder table = new TableBuilder("mortality").texts("group");
        Stream.of("total", "predation", "fishing", "other", "emigration", "accumulation")
                .forEach(name -> table.numbers(name, unit(Dimension.RATE)));
        for (Budget budget : balance.budgets()) {
            if (budget.group().kind().isLiving()) {
                table.add(budget.group().name()).add(budget.get(Trait.PB));
                DoubleStream.of(
                                budget.predation(),
                                budget.caught(),
                                budget.unused(),
                                budget.emigration(),
                                budget.accumulation())
                        .forEach(amount -> table.add(amount / budget.biomass()));
            }
        }
        return table.build();
    }

    Table catches() {
        TableBuilder table = new TableBuilder("catches")
                .texts("fleet")
                .texts("group")
                .numbers("landings", unit(Dimension.FLUX))
                .numbers("discards", unit(Dimension.FLUX))
                .numbers("mortality", unit(Dimension.RATE));
        for (Part fleet : balance.web().fleets()) {
            balance.caught(fleet).forEach((group, amount) -> {
                table.add(fleet.name()).add(balance.budget(group).group().name());
                Stream.of(Listing.LANDS, Listing.DISCARDS)
                        .forEach(listing -> table.add(fleet.list(listing).stream()
                                .filter(share -> share.group() == group)
                                .mapToDouble(balance::number)
                                .sum()));
                table.add(amount / balance.budget(group).biomass());
            });
        }
        return table.build();
    }
}
