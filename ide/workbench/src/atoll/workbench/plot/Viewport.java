package atoll.workbench.plot;

import atoll.model.Interval;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How the user is looking at a chart. It outlasts a run, so that a zoomed plot stays zoomed while a slider moves.
 *
 * @param windows the ends of zoomed axes, by {@link #key}
 * @param flipped whether the vertical scales are the other of linear and logarithmic
 * @param pinned earlier figures to draw behind
 */
record Viewport(Map<String, Interval> windows, Set<String> hidden, boolean flipped, List<Figure> pinned) {
    static final Viewport PLAIN = new Viewport(Map.of(), Set.of(), false, List.of());

    private static final String PINNED = "pinned";

    /** Panels with the same horizontal quantity move together. */
    static String key(Figure.Panel panel, int place, boolean vertical) {
        return vertical ? place + " " + panel.y().label() : "x " + panel.x().label();
    }

    Viewport zoomed(Map<String, Interval> ends) {
        Map<String, Interval> merged = new HashMap<>(windows);
        merged.putAll(ends);
        return new Viewport(Map.copyOf(merged), hidden, flipped, pinned);
    }

    Viewport unzoomed() {
        return new Viewport(Map.of(), hidden, flipped, pinned);
    }

    Viewport toggled(String label) {
        Set<String> next = new HashSet<>(hidden);
        if (!next.remove(label)) {
            next.add(label);
        }
        return new Viewport(windows, Set.copyOf(next), flipped, pinned);
    }

    Viewport flipped(boolean wanted) {
        Map<String, Interval> horizontal = new HashMap<>(windows);
        horizontal.keySet().removeIf(key -> !key.startsWith("x "));
        return new Viewport(horizontal, hidden, wanted, pinned);
    }

    Viewport pinning(List<Figure> figures) {
        return new Viewport(windows, hidden, flipped, figures);
    }

    /** The figure as it is looked at. A hidden curve keeps a grey entry in the legend, to be clicked back. */
    Figure apply(Figure figure) {
        if (!(figure instanceof Figure.Chart chart)) {
            return figure;
        }
        List<Figure.Panel> panels = new ArrayList<>();
        for (Figure.Panel panel : chart.panels()) {
            Axis y = panel.y().categories().isEmpty()
                    ? panel.y().logarithmic(panel.y().logarithmic() != flipped)
                    : panel.y();
            List<Layer> layers = new ArrayList<>(panel.layers());
            int above = (int)
                    layers.stream().takeWhile(Layer.HeatMap.class::isInstance).count();
            layers.addAll(above, ghosts(panel));
            layers.replaceAll(layer -> hidden.contains(layer.label())
                    ? new Layer.Line(layer.label(), new double[0], new double[0], Layer.FAINT, Layer.Stroke.DOTTED)
                    : layer);
            panels.add(new Figure.Panel(
                    panel.title(),
                    window(panel.x(), key(panel, panels.size(), false)),
                    window(y, key(panel, panels.size(), true)),
                    layers));
        }
        return new Figure.Chart(chart.name(), chart.title(), panels);
    }

    private Axis window(Axis axis, String key) {
        Interval ends = windows.get(key);
        return ends == null ? axis : axis.between(ends.low(), ends.high());
    }

    /** The pinned curves and points that show the same things as a panel, in grey. */
    private List<Layer> ghosts(Figure.Panel panel) {
        Set<String> labels = panel.layers().stream().map(Layer::label).collect(Collectors.toSet());
        List<Layer> ghosts = new ArrayList<>();
        List<Figure.Panel> earlier = pinned.stream()
                .flatMap(figure -> figure instanceof Figure.Chart chart ? chart.panels().stream() : Stream.empty())
                .filter(old -> old.title().equals(panel.title())
                        && old.y().unit().equals(panel.y().unit()))
                .filter(old -> old.x().label().equals(panel.x().label())
                        && old.x().unit().equals(panel.x().unit()))
                .filter(old -> old.y().categories().equals(panel.y().categories()))
                .toList();
        for (Figure.Panel old : earlier) {
            boolean same = !old.y().label().isEmpty()
                    && old.y().label().equals(panel.y().label());
            // Curves that are named after their quantities move between panels as their sizes change.
            boolean byName = old.y().label().isEmpty()
                    || old.layers().stream()
                            .allMatch(layer ->
                                    old.y().label().contains(layer.label().split("\\[", 2)[0]));
            for (Layer layer : old.layers()) {
                if (hidden.contains(layer.label()) || !(same || (byName && labels.contains(layer.label())))) {
                    continue;
                }
                if (layer instanceof Layer.Line line) {
                    ghosts.add(new Layer.Line(PINNED, line.x(), line.y(), Layer.FAINT, line.stroke()));
                } else if (layer instanceof Layer.Points points) {
                    ghosts.add(
                            new Layer.Points(PINNED, points.x(), points.y(), Layer.FAINT, points.marker(), List.of()));
                } else if (layer instanceof Layer.Bars bars) {
                    ghosts.add(new Layer.Bars(
                            PINNED,
                            bars.positions(),
                            bars.values(),
                            1.3 * bars.width(),
                            bars.horizontal(),
                            Layer.FAINT));
                }
            }
        }
        return ghosts;
    }
}
