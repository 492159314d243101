package atoll.plot;

import atoll.result.Figure;
import atoll.result.Layer;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lays out a chart's panels: stacked over a shared horizontal axis where they have one, and otherwise in a grid. */
final class ChartPainter {
    /** A figure grows to name every category on an axis, up to this many. */
    private static final int MOST_NAMES = 120;

    private static final int EDGE = 8;
    private static final int HEADING = 20;
    private static final int SMALLEST = 24;

    private final Graphics2D g;
    private final Theme theme;
    private final List<Figure.Panel> panels;
    private final boolean stacked;
    private final int columns;
    private final int rows;
    private final List<Scale> xs = new ArrayList<>();
    private final List<Scale> ys = new ArrayList<>();
    private final List<Placement.Frame> frames = new ArrayList<>();
    private final List<Placement.Key> keys = new ArrayList<>();

    private ChartPainter(Graphics2D g, Figure.Chart chart, double aspect, Theme theme) {
        this.g = g;
        this.theme = theme;
        panels = chart.panels();
        stacked = isStack(panels);
        columns = stacked
                ? 1
                : (int) Math.max(1, Math.min(panels.size(), Math.rint(Math.sqrt(panels.size() * aspect / 1.3))));
        rows = Math.max(1, (panels.size() + columns - 1) / columns);
        List<Layer> all =
                panels.stream().flatMap(panel -> panel.layers().stream()).toList();
        Scale shared = stacked ? Scale.fit(panels.get(0).x(), all, false) : null;
        for (Figure.Panel panel : panels) {
            xs.add(shared != null ? shared : Scale.fit(panel.x(), panel.layers(), false));
            ys.add(Scale.fit(panel.y(), panel.layers(), true));
        }
    }

    private static boolean isStack(List<Figure.Panel> panels) {
        return !panels.isEmpty()
                && panels.stream()
                        .allMatch(panel -> panel.x().equals(panels.get(0).x())
                                && (panel.title().isEmpty() || panels.size() == 1));
    }

    /** The size in pixels that suits a chart on a page. */
    static Dimension size(Figure.Chart chart) {
        List<Figure.Panel> panels = chart.panels();
        int names = panels.stream()
                .mapToInt(panel -> panel.y().categories().size())
                .max()
                .orElse(0);
        int across = panels.stream()
                .mapToInt(panel -> panel.x().categories().size())
                .max()
                .orElse(0);
        int tall = names > MOST_NAMES ? 0 : Math.min(names * 18, 200 + names * 13) + (across > 6 ? 100 : 0);
        int width = Math.max(680, Math.min(across, MOST_NAMES) * 13 + 280);
        if (panels.size() <= 1) {
            return new Dimension(width, Math.max(names > 0 && across == 0 ? 240 : 430, tall + 100));
        }
        if (isStack(panels)) {
            return new Dimension(width, 90 + panels.size() * Math.max(tall, panels.size() <= 3 ? 200 : 160));
        }
        int columns = panels.size() <= 8 ? 2 : 3;
        int rows = (panels.size() + columns - 1) / columns;
        return new Dimension(columns * (columns == 2 ? 430 : 370), 50 + rows * Math.max(320, tall + 80));
    }

    static Placement paint(Graphics2D g, Figure.Chart chart, Rectangle2D area, Theme theme) {
        ChartPainter painter = new ChartPainter(g, chart, area.getWidth() / Math.max(1, area.getHeight()), theme);
        painter.paint(area);
        return new Placement(List.copyOf(painter.frames), List.copyOf(painter.keys), List.of());
    }

    private void paint(Rectangle2D area) {
        double cell = Math.floor((area.getWidth() - EDGE) / columns);
        // The margins depend a little on the size of the data area, so they are measured at an estimate of it.
        double guess = Math.max(SMALLEST, area.getHeight() / rows - (stacked ? 20 + 30.0 / rows : 70));
        List<RuledAxis> verticals =
                ys.stream().map(y -> new RuledAxis(y, guess, true, true, theme)).toList();
        double left = verticals.stream().mapToDouble(RuledAxis::depth).max().orElse(0);
        double right = 14;
        for (Scale x : xs) {
            // A tick at the very end has half of its number beyond the frame.
            right = Math.max(
                    right,
                    x.axis().categories().isEmpty()
                            ? Math.ceil(Ticks.widest(Ticks.of(x, cell - left, false)) / 2) + 4
                            : 0);
        }
        for (Figure.Panel panel : panels) {
            right = Math.max(right, 4 + PanelPainter.barDepth(panel, guess, theme));
        }
        double width = Math.max(SMALLEST, cell - left - right);
        double top = area.getY();
        boolean common = !stacked && isAlike();
        if (common) {
            Legend legend = new Legend(panels, theme);
            keys.addAll(legend.draw(g, area.getX() + EDGE + left, top, columns * cell - left));
            top += legend.height(g, columns * cell - left);
        }
        List<Legend> legends = legends(common);
        List<RuledAxis> horizontals = IntStream.range(0, panels.size())
                .mapToObj(n -> new RuledAxis(xs.get(n), width, false, !stacked || n == panels.size() - 1, theme))
                .toList();
        double[] above = new double[rows];
        double[] below = new double[rows];
        for (int n = 0; n < panels.size(); n++) {
            double heading = (panels.get(n).title().isEmpty() ? 0 : HEADING)
                    + legends.get(n).height(g, width);
            above[n / columns] = Math.max(above[n / columns], Math.max(heading, 6) + 2);
            below[n / columns] = Math.max(below[n / columns], horizontals.get(n).depth() + 4);
        }
        double spare = area.getMaxY()
                - 2
                - top
                - Arrays.stream(above).sum()
                - Arrays.stream(below).sum();
        double height = Math.max(SMALLEST, Math.floor(spare / rows));
        for (int n = 0; n < panels.size(); n++) {
            int row = n / columns;
            if (n % columns == 0) {
                top += above[row] + (row == 0 ? 0 : height + below[row - 1]);
            }
            double x = area.getX() + EDGE + n % columns * cell + left;
            Placement.Frame frame = new Placement.Frame(
                    panels.get(n), new Rectangle2D.Double(x, top, width, height), xs.get(n), ys.get(n));
            frames.add(frame);
            head(frame, legends.get(n));
            PanelPainter.paint(g, frame, horizontals.get(n), verticals.get(n), left, theme);
        }
    }

    /** Whether the panels show the same things for different cases, so that one legend serves them all. */
    private boolean isAlike() {
        return panels.stream()
                .allMatch(panel -> panel.x().label().equals(panels.get(0).x().label())
                        && panel.y().label().equals(panels.get(0).y().label()));
    }

    private List<Legend> legends(boolean common) {
        List<Legend> legends = new ArrayList<>();
        Legend none = new Legend(List.of(), theme);
        Legend previous = none;
        for (Figure.Panel panel : panels) {
            Legend legend = common ? none : new Legend(List.of(panel), theme);
            legends.add(legend.repeats(previous) ? none : legend);
            previous = legend;
        }
        return legends;
    }

    private void head(Placement.Frame frame, Legend legend) {
        Rectangle2D area = frame.area();
        double top = area.getY() - 2 - legend.height(g, area.getWidth());
        keys.addAll(legend.draw(g, area.getX(), top, area.getWidth()));
        if (!frame.panel().title().isEmpty()) {
            g.setPaint(theme.ink());
            String title = Lettering.fit(frame.panel().title(), Lettering.HEADING, area.getWidth());
            Lettering.draw(g, title, Lettering.HEADING, area.getX(), top - HEADING / 2.0, Lettering.Anchor.START);
        }
    }
}
