package atoll.balance;

import atoll.diagnostic.Words;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.study.Charts;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Listing;
import atoll.web.Part;
import atoll.web.Trait;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pictures of a balance. */
public final class BalanceFigures {
    /** A web with more links than this shows only each group's main foods. */
    private static final int MOST_LINKS = 80;

    private static final double MAIN_FOOD = 0.15;

    /** Of more groups and fleets than this, the heat map shows those with the greatest impacts. */
    private static final int MOST_MAPPED = 110;

    private BalanceFigures() {}

    /** The groups by trophic level, sized by biomass, with an arrow from each food to its eater. */
    public static Figure.Network diagram(String name, Balance balance) {
        List<Figure.Node> nodes = new ArrayList<>();
        List<Figure.Link> links = new ArrayList<>();
        boolean crowded = balance.web().groups().stream()
                        .mapToInt(group -> group.list(Listing.EATS).size())
                        .sum()
                > MOST_LINKS;
        for (Budget budget : balance.budgets()) {
            Map<Integer, Double> meals = new LinkedHashMap<>();
            budget.group().list(Listing.EATS).stream()
                    .filter(food -> !food.isOutside())
                    .forEach(food -> meals.put(food.group(), budget.consumption() * balance.number(food)));
            link(meals, nodes.size(), crowded, budget.group(), links);
            nodes.add(node(budget.group(), budget.get(Trait.TROPHIC_LEVEL), budget.biomass()));
        }
        for (Part fleet : balance.web().fleets()) {
            Map<Integer, Double> caught = balance.caught(fleet);
            double whole =
                    caught.values().stream().mapToDouble(amount -> amount).sum();
            if (whole > 0) {
                link(caught, nodes.size(), crowded, fleet, links);
                double level = caught.entrySet().stream()
                        .mapToDouble(each ->
                                each.getValue() * balance.budget(each.getKey()).get(Trait.TROPHIC_LEVEL))
                        .sum();
                nodes.add(node(fleet, 1 + level / whole, Double.NaN));
            }
        }
        return new Figure.Network(
                "web",
                name + ": who eats whom" + (crowded ? " (each group's main food, and any over 15%)" : ""),
                "trophic level",
                nodes,
                links);
    }

    private static Figure.Node node(Part part, double level, double size) {
        int colour =
                switch (part.kind()) {
                    case PRODUCER -> 2;
                    case DETRITUS -> Layer.FAINT;
                    case FLEET -> 1;
                    default -> 0;
                };
        return new Figure.Node(part.title(), level, size, colour, part.symbol().span());
    }

    private static void link(
            Map<Integer, Double> meals, int taker, boolean crowded, Part part, List<Figure.Link> links) {
        var amounts = meals.values().stream().mapToDouble(amount -> amount).summaryStatistics();
        double least = crowded ? Math.min(amounts.getMax(), MAIN_FOOD * amounts.getSum()) : 0;
        meals.forEach((food, amount) -> {
            if (amount > 0 && amount >= least) {
                links.add(new Figure.Link(food, taker, "", amount, part.symbol().span()));
            }
        });
    }

    /** Living biomass by level, as bars that stand on one another. */
    static Figure.Chart pyramid(String name, Levels levels, Web web) {
        double base =
                levels.all().stream().mapToDouble(Levels.Level::biomass).max().orElse(0);
        List<Levels.Level> shown = new ArrayList<>(levels.all().stream()
                .filter(level -> level.number() <= 3 || level.biomass() > 1e-3 * base)
                .toList());
        Collections.reverse(shown);
        double[] places = IntStream.range(0, shown.size()).asDoubleStream().toArray();
        double[] biomass = shown.stream().mapToDouble(Levels.Level::biomass).toArray();
        List<String> names = shown.stream()
                .map(level -> level.number() + "  (" + Words.number(level.biomass(), 3) + ")")
                .toList();
        return new Figure.Chart(
                "pyramid",
                name + ": living biomass by trophic level",
                List.of(new Figure.Panel(
                        Axis.of("biomass", web.biomassUnit()),
                        Axis.named("trophic level", names),
                        List.of(new Layer.Bars("", places, biomass, 0.92, true, 0)))));
    }

    static Figure.Chart impacts(String name, Impacts impacts) {
        double[][] all = impacts.values();
        double[] strength = Stream.of(all)
                .mapToDouble(row ->
                        -Arrays.stream(row).map(impact -> impact * impact).sum())
                .toArray();
        int[] shown = IntStream.range(0, all.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> strength[at]))
                .limit(MOST_MAPPED)
                .mapToInt(at -> at)
                .sorted()
                .toArray();
        List<String> names = IntStream.of(shown)
                .mapToObj(at -> impacts.parts().get(at).title())
                .toList();
        double[] places = IntStream.range(0, shown.length).asDoubleStream().toArray();
        double[][] values = IntStream.of(shown)
                .mapToObj(row -> IntStream.of(shown)
                        .mapToDouble(column -> all[row][column])
                        .toArray())
                .toArray(double[][]::new);
        return new Figure.Chart(
                "impacts",
                name + ": mixed trophic impacts"
                        + (shown.length < all.length ? ", among the " + shown.length + " strongest" : ""),
                List.of(new Figure.Panel(
                        Axis.named("impacted", names),
                        Axis.named("impacting", names),
                        List.of(new Layer.HeatMap(
                                Axis.of("impact", Unit.NONE), places, places, values, Layer.Shading.DIVERGING)))));
    }

    /** The columns that {@code plot} names: as bars by group, or as points against {@code versus}. */
    static Optional<Figure> chosen(String name, Table groups, FigureOptions options) {
        List<String> names = groups.texts("group");
        Column against = options.versus()
                .flatMap(quantity -> groups.column(quantity.name()))
                .orElse(null);
        List<Figure.Panel> panels = new ArrayList<>();
        for (Quantity quantity : options.plot()) {
            if (groups.column(quantity.name()).orElse(null) instanceof Column.Numbers column) {
                panels.add(
                        against instanceof Column.Numbers x
                                ? new Figure.Panel(
                                        Charts.axis(x),
                                        Charts.axis(column),
                                        List.of(new Layer.Points(
                                                "", x.values(), column.values(), 0, Layer.Marker.DISC, names)))
                                : new Figure.Panel(
                                        Charts.axis(column),
                                        Axis.named("group", names),
                                        List.of(new Layer.Bars(
                                                "",
                                                IntStream.range(0, names.size())
                                                        .asDoubleStream()
                                                        .toArray(),
                                                column.values(),
                                                0.8,
                                                true,
                                                0))));
            }
        }
        return panels.isEmpty() ? Optional.empty() : Optional.of(new Figure.Chart("groups", name, panels));
    }
}
