package atoll.chain;

import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.study.Charts;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Options;
import atoll.study.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The figures that both kinds of study make from their main table. */
public final class Fans {
    /** More panels than this cannot be read. */
    private static final int MOST_PANELS = 4;

    private Fans() {}

    /** What gets a panel: what {@code plot} names, or the first few that are shown. */
    public static List<Quantity> drawn(Options options, List<Quantity> shown) {
        List<Quantity> asked = FigureOptions.of(options).plot().stream()
                .filter(quantity -> !quantity.isColumn())
                .toList();
        Set<String> observed = options.observed(DataOptions.DATA).stream()
                .map(each -> each.quantity().name())
                .collect(Collectors.toSet());
        return asked.isEmpty()
                ? shown.stream()
                        .sorted(Comparator.comparing(quantity -> !observed.contains(quantity.name())))
                        .limit(MOST_PANELS)
                        .toList()
                : asked.stream().limit(3L * MOST_PANELS).toList();
    }

    /** The curves of the columns that {@code plot} names, such as {@code x_extinct}; none if it names none. */
    public static List<Figure> columns(Options options, Table table) {
        FigureOptions asked = FigureOptions.of(options);
        return asked.plot().stream().anyMatch(Quantity::isColumn)
                ? List.of(asked.chart("statistics", "Statistics through time", table, "time"))
                : List.of();
    }

    public static Axis time(Table table) {
        return Charts.axis((Column.Numbers) table.columns().get(0));
    }

    /**
     * Bands that hold 95% and 50% of the outcomes, some further layers, and then the mean and the deterministic curve.
     */
    public static Figure.Panel panel(
            Table table, Quantity quantity, List<Layer> between, double[] curveTimes, double[] curve) {
        return panel(
                table, quantity, between, new Layer.Line("without chance", curveTimes, curve, 1, Layer.Stroke.DASHED));
    }

    /** The same, with any curve to compare. */
    public static Figure.Panel panel(Table table, Quantity quantity, List<Layer> between, Layer.Line compared) {
        double[] times = table.numbers("time");
        Function<String, double[]> column = suffix -> table.numbers(quantity.name() + suffix);
        List<Layer> layers = new ArrayList<>();
        layers.add(new Layer.Band("95% and 50% of outcomes", times, column.apply("_q025"), column.apply("_q975"), 0));
        layers.add(new Layer.Band("95% and 50% of outcomes", times, column.apply("_q25"), column.apply("_q75"), 0));
        layers.addAll(between);
        layers.add(new Layer.Line("mean", times, column.apply("_mean"), 0, Layer.Stroke.SOLID));
        layers.add(compared);
        return new Figure.Panel(time(table), Axis.of(quantity.name(), quantity.unit()), layers);
    }

    /** Bars for a law on ascending values, pooled where there are too many to draw. */
    public static Layer.Bars bars(String label, double[] values, double[] weights, int colour) {
        double total = DoubleStream.of(weights).sum();
        int[] seen = IntStream.range(0, values.length)
                .filter(k -> weights[k] > 1e-7 * total)
                .toArray();
        if (seen.length == 0) {
            return new Layer.Bars(label, new double[0], new double[0], 1, false, colour);
        }
        double low = values[seen[0]];
        double span = values[seen[seen.length - 1]] - low;
        double gap = IntStream.range(1, seen.length)
                .mapToDouble(k -> values[seen[k]] - values[seen[k - 1]])
                .min()
                .orElse(1);
        double pooled = Math.max(1, Math.ceil(span / gap / 80));
        double[] shares = new double[(int) ((span / gap + 0.5) / pooled) + 1];
        IntStream.of(seen).forEach(k -> shares[(int) (((values[k] - low) / gap + 0.5) / pooled)] += weights[k] / total);
        double[] centres = IntStream.range(0, shares.length)
                .mapToDouble(bar -> low + gap * (bar * pooled + (pooled - 1) / 2))
                .toArray();
        return new Layer.Bars(label, centres, shares, 0.9 * gap * pooled, false, colour);
    }

    /** A sweep draws the means, unless {@code plot} names columns. */
    public static Table means(Table table, List<Quantity> drawn) {
        return new Table(
                FigureOptions.PLOTTED,
                drawn.stream()
                        .<Column>map(quantity -> new Column.Numbers(
                                quantity.name(), quantity.unit(), table.numbers(quantity.name() + "_mean")))
                        .toList());
    }
}
