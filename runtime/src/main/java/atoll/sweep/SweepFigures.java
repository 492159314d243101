package atoll.sweep;

import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.study.Charts;
import atoll.study.FigureOptions;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses the pictures of a sweep from the shape of its table. It knows no kind of study by name. */
final class SweepFigures {
    private static final int MOST_PANELS = 6;
    private static final int MOST_SHADED_CURVES = 60;
    private static final int MOST_OVERLAID_CURVES = 500;

    private SweepFigures() {}

    /** Each point's own charts, as titled panels of one chart for each name. */
    static List<Figure> sideBySide(Grid grid, List<List<Figure>> points) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (int point = 0; point < points.size(); point++) {
            String label = grid.label(point);
            for (Figure figure : points.get(point)) {
                if (figure instanceof Figure.Chart chart) {
                    for (int place = 0; place < chart.panels().size(); place++) {
                        Figure.Panel panel = chart.panels().get(place);
                        String name = place == 0 ? chart.name() : chart.name() + "-" + (place + 1);
                        List<Figure.Panel> panels = new ArrayList<>(
                                figures.get(name) instanceof Figure.Chart before ? before.panels() : List.of());
                        panels.add(new Figure.Panel(label, panel.x(), panel.y(), panel.layers()));
                        figures.put(name, new Figure.Chart(name, chart.title(), panels));
                    }
                } else if (figure instanceof Figure.Network net) {
                    String name = net.name() + "-" + (point + 1);
                    String title = net.title() + ", " + label;
                    figures.put(name, new Figure.Network(name, title, net.levelAxis(), net.nodes(), net.links()));
                }
            }
        }
        return List.copyOf(figures.values());
    }

    static List<Figure> draw(StudyKind kind, Study study, Grid grid, List<Joined> tables, List<String> notes) {
        FigureOptions options = FigureOptions.of(study.options());
        String abscissa = kind.abscissa(study).orElse("");
        Drawn all = Drawn.choose(study, grid, tables, abscissa).orElse(null);
        if (all == null || all.columns().isEmpty()) {
            return List.of();
        }
        Joined rows = all.rows();
        String horizontal = options.horizontal(abscissa);
        int chosenWay = IntStream.range(0, grid.ways())
                .filter(way -> options.versus().isPresent()
                        && (grid.sweep(way).name().equals(horizontal)
                                || all.swept(way).name().equals(horizontal)))
                .findFirst()
                .orElse(-1);
        Column.Numbers x = chosenWay < 0 ? rows.numbers(horizontal).orElse(null) : null;
        int mostRows = IntStream.range(0, grid.size()).map(rows::rows).max().orElse(0);
        boolean ordered = rows.numbers(abscissa).isPresent()
                || (x != null && rows.table().columns().stream().noneMatch(Column.Texts.class::isInstance));
        boolean varies = mostRows > 1 && !(ordered && isSteady(all));
        String title = study.model().name();
        boolean sharesPanels =
                grid.ways() == 1 && !varies && rows.table().column("stability").isEmpty();
        boolean chosen = !options.plot().isEmpty() && all.columns().size() <= 2 * MOST_PANELS;
        Drawn drawn = sharesPanels || chosen ? all : fewer(all, notes);
        if (!ordered || !varies) {
            Across across = new Across(drawn, chosenWay, options.versus().isPresent() ? x : null, notes);
            return List.of(new Figure.Chart("sweep", title, ordered ? across.lastRows() : across.rows()));
        }
        List<Figure> figures = new ArrayList<>();
        if (x != null && (mostRows > 2 || grid.size() <= Sweeper.FEW)) {
            figures.add(new Figure.Chart(
                    "sweep", title, along(drawn, x, options.versus().isPresent())));
        }
        if (x == null || grid.size() > Sweeper.FEW) {
            List<Figure.Panel> panels = new Across(drawn, chosenWay, null, notes).lastRows();
            int place = grid.ways() > 1 && options.versus().isEmpty() ? 0 : figures.size();
            figures.add(place, new Figure.Chart("final", title + ", at the end", panels));
        }
        return figures;
    }

    private static Drawn fewer(Drawn drawn, List<String> notes) {
        int count = drawn.columns().size();
        if (count <= MOST_PANELS) {
            return drawn;
        }
        notes.add("The figures show " + MOST_PANELS + " of " + count + " columns. Choose others with 'plot'.");
        return new Drawn(drawn.grid(), drawn.rows(), drawn.columns().subList(0, MOST_PANELS));
    }

    /** Whether nothing drawn changes within any point, as when a response curve is drawn by sweeping its argument. */
    private static boolean isSteady(Drawn drawn) {
        int[] starts = drawn.rows().starts();
        for (Column.Numbers column : drawn.numbers()) {
            for (int point = 0; point < drawn.grid().size(); point++) {
                for (int row = starts[point] + 1; row < starts[point + 1]; row++) {
                    if (Math.abs(column.values()[row] - column.values()[row - 1]) > 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /**
     * A curve for each point, or a heat map of them where there are many. No panels if there are too many for either.
     */
    private static List<Figure.Panel> along(Drawn drawn, Column.Numbers x, boolean chosen) {
        Grid grid = drawn.grid();
        Joined rows = drawn.rows();
        double[] first = rows.slice(x, 0);
        boolean map = grid.ways() == 1
                && grid.size() > MOST_SHADED_CURVES
                && !chosen
                && IntStream.range(1, grid.size()).allMatch(point -> Arrays.equals(first, rows.slice(x, point)));
        int most = grid.ways() == 1 || chosen ? MOST_OVERLAID_CURVES : MOST_SHADED_CURVES;
        List<Figure.Panel> panels = new ArrayList<>();
        for (Column.Numbers column : drawn.numbers()) {
            if (map) {
                double[][] values = IntStream.range(0, grid.size())
                        .mapToObj(point -> rows.slice(column, point))
                        .toArray(double[][]::new);
                Layer cells = new Layer.HeatMap(
                        Charts.axis(column), first, grid.sweep(0).values(), values, Layer.Shading.SEQUENTIAL);
                panels.add(new Figure.Panel(Charts.axis(x), Charts.axis(drawn.swept(0)), List.of(cells)));
            } else if (grid.size() <= most) {
                List<Layer> curves = new ArrayList<>();
                for (int point = 0; point < grid.size(); point++) {
                    curves.add(Across.curve(
                            grid.label(point), rows.slice(x, point), rows.slice(column, point), point, grid.size()));
                }
                panels.add(new Figure.Panel(Charts.axis(x), Charts.axis(column), curves));
            }
        }
        return panels;
    }
}
