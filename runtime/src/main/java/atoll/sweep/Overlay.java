package atoll.sweep;

import atoll.diagnostic.Words;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.study.DataOptions;
import atoll.study.Observed;
import atoll.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Draws a study's observations over its curves through time. */
final class Overlay {
    private static final String TIME = "time";

    private Overlay() {}

    static Result add(Study study, Result result) {
        List<Observed> all = study.options().observed(DataOptions.DATA);
        if (all.isEmpty() || result.figures().isEmpty()) {
            return result;
        }
        Map<String, Integer> drawn = new HashMap<>();
        List<Figure> figures = result.figures().stream()
                .map(figure -> figure instanceof Figure.Chart chart
                        ? new Figure.Chart(
                                chart.name(),
                                chart.title(),
                                chart.panels().stream()
                                        .map(panel -> over(panel, all, drawn))
                                        .toList())
                        : figure)
                .toList();
        List<String> notes = new ArrayList<>(result.notes());
        List<String> absent = all.stream()
                .map(each -> each.quantity().name())
                .filter(name -> !drawn.containsKey(name))
                .toList();
        if (!absent.isEmpty()) {
            notes.add("The observations of " + Words.quoted(absent, "and")
                    + " are not drawn, since no figure has that curve through time. 'plot' chooses the curves.");
        }
        int outside = all.stream()
                .mapToInt(each -> each.points().size()
                        - drawn.getOrDefault(
                                each.quantity().name(), each.points().size()))
                .sum();
        if (outside > 0) {
            notes.add(
                    "The figure leaves out " + Words.count(outside, "observation") + " from before or after the run.");
        }
        return new Result(result.tables(), figures, notes, result.diagnostics());
    }

    private static Figure.Panel over(Figure.Panel panel, List<Observed> all, Map<String, Integer> drawn) {
        List<Layer.Line> lines = panel.layers().stream()
                .filter(Layer.Line.class::isInstance)
                .map(Layer.Line.class::cast)
                .toList();
        if (!panel.x().label().equals(TIME) || lines.isEmpty()) {
            return panel;
        }
        var span = lines.stream()
                .flatMapToDouble(line -> DoubleStream.of(line.x()))
                .filter(Double::isFinite)
                .summaryStatistics();
        double slack = 1e-3 * (span.getMax() - span.getMin());
        List<Layer> layers = new ArrayList<>(panel.layers());
        for (Observed observed : all) {
            String name = observed.quantity().name();
            Optional<Layer.Line> own =
                    lines.stream().filter(line -> line.label().equals(name)).findFirst();
            if (own.isPresent()
                    || panel.y().label().equals(name)
                    || panel.y().label().equals(name + "_mean")) {
                List<Observed.Point> points = observed.points().stream()
                        .filter(point -> point.time() >= span.getMin() - slack && point.time() <= span.getMax() + slack)
                        .toList();
                drawn.merge(name, points.size(), Math::max);
                layers.add(new Layer.Points(
                        own.isPresent() ? name : "observed",
                        points.stream().mapToDouble(Observed.Point::time).toArray(),
                        points.stream().mapToDouble(Observed.Point::value).toArray(),
                        own.map(Layer.Line::colour).orElse(Layer.INK),
                        points.size() > 200 ? Layer.Marker.DOT : Layer.Marker.RING,
                        List.of()));
            }
        }
        return new Figure.Panel(panel.title(), panel.x(), panel.y(), layers);
    }
}
