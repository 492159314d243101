package atoll.phase;

import atoll.diagnostic.Words;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.equilibria.EquilibriumTables;
import atoll.model.Symbol;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Everything in a window of the plane, as tables and as a figure. */
final class Portrait {
    private static final int ARROWS = 19;
    private static final double[][] STARTS = {
        {0.04, 0.07}, {0.5, 0.03}, {0.96, 0.1}, {0.97, 0.55}, {0.9, 0.96}, {0.45, 0.97}, {0.06, 0.93}, {0.03, 0.5}
    };

    private final Field field;
    private final List<Equilibrium> equilibria;
    private final Window window;
    private final List<List<List<double[]>>> nullclines = new ArrayList<>();
    private final List<List<double[]>> trajectories = new ArrayList<>();
    private final int[][] basins;

    Portrait(Motion motion, Window window, double until, boolean withBasins) {
        field = motion.field();
        equilibria = motion.equilibria();
        this.window = window;
        for (int compartment = 0; compartment < 2; compartment++) {
            nullclines.add(Nullclines.of(field, window, compartment, motion.monitor()));
        }
        Predicate<double[]> gone = state -> window.excess(state) > 30;
        trajectories.add(motion.trajectory(field.scenario().initial(), until, gone));
        for (double[] start : STARTS) {
            trajectories.add(motion.trajectory(window.at(start[0], start[1]), until, gone));
        }
        List<Equilibrium> stable =
                equilibria.stream().filter(Equilibrium::isStable).toList();
        boolean strays = stable.size() == 1
                && trajectories.stream()
                        .anyMatch(path -> Vectors.distance(
                                        path.get(path.size() - 1), stable.get(0).state(), window.widths())
                                > 0.05);
        int[][] found = withBasins && field.totals().count() == 0 && (stable.size() > 1 || strays)
                ? motion.basins(window)
                : new int[0][];
        basins = Arrays.stream(found).flatMapToInt(Arrays::stream).distinct().count() > 1 ? found : new int[0][];
    }

    private TableBuilder withAxes(TableBuilder table) {
        field.model()
                .compartments()
                .forEach(each ->
                        table.numbers(each.symbol().name(), each.symbol().unit()));
        return table;
    }

    List<Table> tables() {
        TableBuilder still =
                withAxes(new TableBuilder("nullclines").texts("nullcline").numbers("piece", Unit.NONE));
        for (int compartment = 0; compartment < 2; compartment++) {
            for (int piece = 0; piece < nullclines.get(compartment).size(); piece++) {
                for (double[] point : nullclines.get(compartment).get(piece)) {
                    still.add(field.name(compartment)).add(piece + 1, point[0], point[1]);
                }
            }
        }
        TableBuilder moving = withAxes(new TableBuilder("trajectories")
                .numbers("trajectory", Unit.NONE)
                .numbers("time", field.model().timeUnit()));
        for (int path = 0; path < trajectories.size(); path++) {
            for (double[] point : trajectories.get(path)) {
                moving.add(path + 1, point[2], point[0], point[1]);
            }
        }
        TableBuilder owners = withAxes(new TableBuilder("basins")).numbers("equilibrium", Unit.NONE);
        for (int row = 0; row < basins.length; row += 4) {
            for (int column = 0; column < basins.length; column += 4) {
                owners.add(Motion.centre(window, row, column))
                        .add(basins[row][column] == Motion.UNSETTLED ? Double.NaN : basins[row][column] + 1);
            }
        }
        return List.of(still.build(), moving.build(), owners.build());
    }

    Figure figure(String title) {
        List<Layer> layers = new ArrayList<>();
        if (basins.length > 0) {
            layers.add(regions());
        }
        layers.add(arrows());
        layers.add(line("", trajectories.subList(1, trajectories.size()), Layer.FAINT, Layer.Stroke.THIN));
        layers.add(line("from the initial state", trajectories.subList(0, 1), Layer.INK, Layer.Stroke.THIN));
        layers.add(points("", List.of(field.scenario().initial()), Layer.Marker.DOT));
        for (int compartment = 0; compartment < 2; compartment++) {
            layers.add(line(
                    field.name(compartment) + "′ = 0", nullclines.get(compartment), compartment, Layer.Stroke.SOLID));
        }
        equilibria.stream()
                .filter(Equilibrium::isLine)
                .forEach(each ->
                        layers.add(line("line of equilibria", List.of(each.line()), Layer.INK, Layer.Stroke.DOTTED)));
        for (Stability stability : Stability.values()) {
            for (boolean saddle : new boolean[] {false, true}) {
                List<double[]> states = equilibria.stream()
                        .filter(each -> each.stability() == stability
                                && each.type().equals("saddle") == saddle
                                && !each.isLine())
                        .map(Equilibrium::state)
                        .toList();
                if (!states.isEmpty()) {
                    layers.add(points(
                            saddle ? "saddle" : stability.word(),
                            states,
                            saddle ? Layer.Marker.CROSS : EquilibriumTables.marker(stability)));
                }
            }
        }
        return new Figure.Chart("plane", title, List.of(new Figure.Panel(axis(0), axis(1), layers)));
    }

    private Axis axis(int compartment) {
        double margin = 0.015 * window.widths()[compartment];
        Symbol symbol = field.model().compartments().get(compartment).symbol();
        return Axis.of(symbol.name(), symbol.unit())
                .between(window.low()[compartment] - margin, window.high()[compartment] + margin);
    }

    private static Layer points(String label, List<double[]> states, Layer.Marker marker) {
        return new Layer.Points(
                label, Vectors.column(states, 0), Vectors.column(states, 1), Layer.INK, marker, List.of());
    }

    private static Layer line(String label, List<List<double[]>> pieces, int colour, Layer.Stroke stroke) {
        List<double[]> points = new ArrayList<>();
        for (List<double[]> piece : pieces) {
            points.addAll(piece);
            points.add(new double[] {Double.NaN, Double.NaN});
        }
        return new Layer.Line(label, Vectors.column(points, 0), Vectors.column(points, 1), colour, stroke);
    }

    private Layer arrows() {
        List<double[]> arrows = new ArrayList<>();
        for (int row = 0; row < ARROWS; row++) {
            for (int column = 0; column < ARROWS; column++) {
                double[] point = window.at((column + 0.5) / ARROWS, (row + 0.5) / ARROWS);
                arrows.add(Vectors.join(point, field.rates(point)));
            }
        }
        arrows.removeIf(arrow -> !Vectors.isFinite(arrow));
        return new Layer.Arrows(
                "",
                Vectors.column(arrows, 0),
                Vectors.column(arrows, 1),
                Vectors.column(arrows, 2),
                Vectors.column(arrows, 3));
    }

    private Layer regions() {
        List<Integer> owners = Arrays.stream(basins)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .boxed()
                .sorted(Comparator.reverseOrder())
                .toList();
        List<String> names = owners.stream()
                .map(owner -> owner == Motion.UNSETTLED
                        ? "does not settle"
                        : "goes to (" + Words.number(equilibria.get(owner).state()[0], 3) + ", "
                                + Words.number(equilibria.get(owner).state()[1], 3) + ")")
                .toList();
        return new Layer.HeatMap(
                Axis.named("basin", names),
                IntStream.range(0, basins.length)
                        .mapToDouble(column -> Motion.centre(window, 0, column)[0])
                        .toArray(),
                IntStream.range(0, basins.length)
                        .mapToDouble(row -> Motion.centre(window, row, 0)[1])
                        .toArray(),
                Arrays.stream(basins)
                        .map(row ->
                                Arrays.stream(row).mapToDouble(owners::indexOf).toArray())
                        .toArray(double[][]::new),
                Layer.Shading.REGIONS);
    }
}
