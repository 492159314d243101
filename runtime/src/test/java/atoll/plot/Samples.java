package atoll.plot;

import atoll.diagnostic.Span;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.study.Charts;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up figures that use every kind of layer. */
final class Samples {
    static final Axis X = Axis.of("time", Unit.base("day"));
    static final Axis Y = Axis.of("prey", Unit.base("kg"));

    private Samples() {}

    static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    static Figure.Chart chart(String name, Axis x, Axis y, Layer... layers) {
        return new Figure.Chart(name, name, List.of(new Figure.Panel(x, y, List.of(layers))));
    }

    static Figure.Network web(int groups) {
        Random random = new Random(groups);
        List<Figure.Node> nodes = new ArrayList<>();
        List<Figure.Link> links = new ArrayList<>();
        for (int n = 0; n < groups; n++) {
            double level = n < 3 ? 1 : n < groups / 5 ? 2 : 2 + 2.6 * Math.pow((double) n / groups, 1.3);
            String label =
                    List.of("Reef sharks ", "Cod ", "Small pelagic fishes ").get(n % 3) + n;
            nodes.add(new Figure.Node(
                    label, level, Math.pow(10, random.nextGaussian() - level), n < 3 ? 2 : 0, Span.NONE));
            for (int meal = 0; n >= 3 && meal < 2 + groups / 15; meal++) {
                links.add(new Figure.Link(
                        random.nextInt(n + 1), n, "", Math.pow(10, random.nextGaussian() - level), Span.NONE));
            }
        }
        return new Figure.Network("web" + groups, "A web", "trophic level", nodes, links);
    }

    static Figure.Network loop() {
        List<String> names = List.of("nutrient", "phytoplankton", "zooplankton", "fish", "detritus");
        List<Figure.Node> nodes = names.stream()
                .map(name -> new Figure.Node(name, Double.NaN, Double.NaN, names.indexOf(name), Span.NONE))
                .toList();
        List<Figure.Link> links = Stream.of(
                        "0 1 uptake",
                        "1 2 grazing",
                        "2 3 predation",
                        "1 4 senescence",
                        "2 4 death",
                        "3 4 loss",
                        "4 0 decay",
                        "-1 0 upwelling",
                        "4 -1 sinking",
                        "3 -1 catch",
                        "2 0 excretion",
                        "1 0 leak",
                        "3 3 cannibalism")
                .map(line -> line.split(" "))
                .map(part -> new Figure.Link(
                        Integer.parseInt(part[0]), Integer.parseInt(part[1]), part[2], Double.NaN, Span.NONE))
                .toList();
        return new Figure.Network("loop", "A nutrient loop", "", nodes, links);
    }

    static List<Figure> all() {
        double[] t = values(400, i -> i / 4.0);
        List<Figure.Panel> stacked = Charts.panels(
                new Column.Numbers("time", Unit.base("day"), t),
                List.of(
                        new Column.Numbers("prey", Unit.base("kg"), values(400, i -> 2 + Math.sin(i / 20.0))),
                        new Column.Numbers("predator", Unit.base("kg"), values(400, i -> 1 + Math.cos(i / 20.0))),
                        new Column.Numbers("cells", Unit.NONE, values(400, i -> 1e4 * i))));
        double[] grid = values(30, i -> 0.1 + i / 10.0);
        double[][] cells = Arrays.stream(grid)
                .mapToObj(y -> values(30, i -> Math.sin(y * grid[i])))
                .toArray(double[][]::new);
        Figure.Panel map = new Figure.Panel(
                "a = 1", X, Y, List.of(new Layer.HeatMap(Y, grid, grid, cells, Layer.Shading.SEQUENTIAL)));
        List<String> names = List.of("refuge", "c", "death rate", "K");
        double[] places = {0, 1, 2, 3};
        double[][] kinds = {{0, 0, 1, 1}, {0, 1, 1, 2}, {1, 1, 2, 2}, {1, 2, 2, Double.NaN}};
        List<Layer> phase = new ArrayList<>(List.of(
                new Layer.HeatMap(
                        Axis.named("basin", names.subList(0, 3)), places, places, kinds, Layer.Shading.REGIONS),
                new Layer.Arrows(
                        "",
                        values(100, i -> i % 10 / 3.0),
                        values(100, i -> i / 10 / 3.0),
                        values(100, i -> 5 - i / 10),
                        values(100, i -> i % 10 - 5)),
                new Layer.Line("nullcline", grid, values(30, i -> 3 / (1 + grid[i])), 1, Layer.Stroke.DASHED)));
        for (Layer.Marker marker : Layer.Marker.values()) {
            double[] at = {1 + marker.ordinal() / 9.0};
            phase.add(new Layer.Points(
                    marker.name(), at, new double[] {1.4}, Layer.INK, marker, List.of("point " + marker.ordinal())));
        }
        return List.of(
                new Figure.Chart("stacked", "A <reef> & its \"fish\"\u0001", stacked),
                chart(
                        "band",
                        X,
                        Y.logarithmic(true),
                        new Layer.Band(
                                "90%",
                                t, values(400, i -> Math.exp(-i / 30.0)), values(400, i -> 3 * Math.exp(-i / 50.0)), 0),
                        new Layer.Line("mean", t, values(400, i -> 2 * Math.exp(-i / 40.0)), 0, Layer.Stroke.SOLID)),
                chart(
                        "bars",
                        Axis.of("index", Unit.NONE),
                        Axis.named("", names),
                        new Layer.Bars("", places, new double[] {2, 1.06, -1.06, 0.23}, 0.7, true, 0)),
                new Figure.Chart("maps", "Maps", List.of(map, map, map)),
                chart(
                        "impacts",
                        Axis.named("affected", names),
                        Axis.named("acting", names),
                        new Layer.HeatMap(
                                Axis.of("impact", Unit.NONE), places, places, kinds, Layer.Shading.DIVERGING)),
                chart("phase", X, Y, phase.toArray(new Layer[0])),
                chart(
                        "empty",
                        X,
                        Y.logarithmic(true),
                        new Layer.Line("none", t, values(400, i -> Double.NaN), 0, Layer.Stroke.SOLID)),
                loop(),
                web(15),
                web(90));
    }
}
