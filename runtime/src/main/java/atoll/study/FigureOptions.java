package atoll.study;

import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The options that shape a study's figures, which every kind shares. A kind lists {@link #ALL} among its options and
 * honours {@code plot} and {@code versus}; {@code log} and {@code title} are applied for it after the run.
 */
public record FigureOptions(List<Quantity> plot, Optional<Quantity> versus, List<String> log, String title) {
    public static final Option PLOT = Option.of(
            "plot", Option.Type.COLUMNS, "What to draw: columns or expressions. By default, the main table's numbers.");
    public static final Option VERSUS = Option.of(
            "versus", Option.Type.COLUMNS, "What the horizontal axis shows: one column, swept name or expression.");
    public static final Option LOG = Option.of(
                    "log", Option.Type.WORDS, "Which scales are logarithmic: x, y, or a heat map's colour.")
            .among("x", "y", "colour");
    public static final Option TITLE = Option.of("title", Option.Type.TEXT, "The title of the first figure.");

    public static final List<Option> ALL = List.of(PLOT, VERSUS, LOG, TITLE);

    /**
     * The name of a table with the same rows as the main one, and a column for each of the {@link #missingFrom} it. A
     * kind gives it when asked, so that a sweep can draw them. Users never see it.
     */
    public static final String PLOTTED = "(plotted)";

    /** A kind's own options, followed by these. */
    public static List<Option> after(Option... own) {
        return Stream.concat(Stream.of(own), ALL.stream()).toList();
    }

    public static FigureOptions of(Options options) {
        return new FigureOptions(
                options.quantities(PLOT), options.quantity(VERSUS), options.words(LOG), options.word(TITLE));
    }

    /** Everything that {@code plot} and {@code versus} name. */
    public List<Quantity> named() {
        return Stream.concat(plot.stream(), versus.stream()).toList();
    }

    /** The expressions that must be computed for the figure, because they are not among these columns. */
    public List<Quantity> missingFrom(Collection<String> columns) {
        Set<String> seen = new HashSet<>(columns);
        return named().stream()
                .filter(quantity -> !quantity.isColumn() && seen.add(quantity.name()))
                .toList();
    }

    /** The names that {@code plot} lists, or else the table's columns of numbers but the horizontal ones. */
    public List<String> columns(Table table, String abscissa) {
        if (!plot.isEmpty()) {
            return plot.stream().map(Quantity::name).distinct().toList();
        }
        String horizontal = horizontal(abscissa);
        return table.columns().stream()
                .filter(Column.Numbers.class::isInstance)
                .map(Column::name)
                .filter(name -> !name.equals(abscissa) && !name.equals(horizontal))
                .toList();
    }

    /** The name that {@code versus} gives, or else the abscissa. */
    public String horizontal(String abscissa) {
        return versus.map(Quantity::name).orElse(abscissa);
    }

    /** The curves that these options ask of a table. A name that is not one of its columns is left out. */
    public Figure.Chart chart(String name, String heading, Table table, String abscissa) {
        String horizontal = table.column(horizontal(abscissa)).orElse(null) instanceof Column.Numbers found
                ? found.name()
                : abscissa;
        return Charts.curves(name, heading, table, horizontal, columns(table, abscissa));
    }

    /** The figures with the title and the scales that were asked for. */
    public List<Figure> dress(List<Figure> figures) {
        List<Figure> dressed = new ArrayList<>();
        for (Figure figure : figures) {
            String heading = dressed.isEmpty() && !title.isEmpty() ? title : figure.title();
            if (figure instanceof Figure.Chart chart) {
                dressed.add(new Figure.Chart(
                        chart.name(),
                        heading,
                        chart.panels().stream().map(this::scaled).toList()));
            } else if (figure instanceof Figure.Network net) {
                dressed.add(new Figure.Network(net.name(), heading, net.levelAxis(), net.nodes(), net.links()));
            }
        }
        return dressed;
    }

    private Figure.Panel scaled(Figure.Panel panel) {
        List<Layer> layers = panel.layers().stream()
                .map(layer -> layer instanceof Layer.HeatMap map && map.shading() == Layer.Shading.SEQUENTIAL
                        ? new Layer.HeatMap(
                                scaled(map.scale(), "colour"), map.x(), map.y(), map.values(), map.shading())
                        : layer)
                .toList();
        return new Figure.Panel(panel.title(), scaled(panel.x(), "x"), scaled(panel.y(), "y"), layers);
    }

    private Axis scaled(Axis axis, String word) {
        return log.contains(word) && axis.categories().isEmpty() ? axis.logarithmic(true) : axis;
    }
}
