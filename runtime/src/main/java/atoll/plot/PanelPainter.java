package atoll.plot;

import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.units.Unit;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;

/** Draws one panel as a JFreeChart plot whose data area is given, so that neighbouring panels line up. */
final class PanelPainter {
    private static final int BAR_GAP = 12;
    private static final int BAR_WIDTH = 12;

    private PanelPainter() {}

    /** The room that a panel's colour bar takes at its right, if it has one. */
    static double barDepth(Figure.Panel panel, double height, Theme theme) {
        return shaded(panel)
                .map(map -> BAR_GAP + BAR_WIDTH + new RuledAxis(Scale.colours(map), height, true, true, theme).depth())
                .orElse(0.0);
    }

    private static Optional<Layer.HeatMap> shaded(Figure.Panel panel) {
        return panel.layers().stream()
                .filter(layer -> layer instanceof Layer.HeatMap map && map.shading() != Layer.Shading.REGIONS)
                .map(Layer.HeatMap.class::cast)
                .findFirst();
    }

    /** Draws a panel with its axes, which have this much room at its left. */
    static void paint(Graphics2D g, Placement.Frame frame, RuledAxis x, RuledAxis y, double left, Theme theme) {
        XYPlot plot = plot(x, y, theme);
        boolean ruled = frame.panel().layers().stream()
                .noneMatch(layer -> layer instanceof Layer.HeatMap || layer instanceof Layer.Arrows);
        plot.setDomainGridlinesVisible(ruled && frame.x().axis().categories().isEmpty());
        plot.setRangeGridlinesVisible(ruled && frame.y().axis().categories().isEmpty());
        draw(g, plot, frame.area(), left);
        LayerPainter.paint(g, frame, theme);
        shaded(frame.panel()).ifPresent(map -> colourBar(g, map, frame, theme));
    }

    private static XYPlot plot(RuledAxis x, RuledAxis y, Theme theme) {
        XYPlot plot = new XYPlot(null, x, y, new XYLineAndShapeRenderer());
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(theme.grid());
        plot.setRangeGridlinePaint(theme.grid());
        plot.setDomainGridlineStroke(new BasicStroke(0.7f));
        plot.setRangeGridlineStroke(new BasicStroke(0.7f));
        return plot;
    }

    private static void draw(Graphics2D g, XYPlot plot, Rectangle2D data, double left) {
        AxisSpace space = new AxisSpace();
        space.setLeft(left);
        plot.setFixedRangeAxisSpace(space);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        Rectangle2D whole =
                new Rectangle2D.Double(data.getX() - left, data.getY(), data.getWidth() + left, data.getHeight());
        plot.draw(g, whole, null, null, null);
    }

    private static void colourBar(Graphics2D g, Layer.HeatMap map, Placement.Frame frame, Theme theme) {
        Scale scale = Scale.colours(map);
        Rectangle2D area = frame.area();
        Rectangle2D bar = new Rectangle2D.Double(area.getMaxX() + BAR_GAP, area.getY(), BAR_WIDTH, area.getHeight());
        double[] levels = IntStream.rangeClosed(0, 255)
                .mapToDouble(level -> scale.value(level / 255.0))
                .toArray();
        double[][] values =
                Arrays.stream(levels).mapToObj(level -> new double[] {level}).toArray(double[][]::new);
        Scale across = new Scale(Axis.of("", Unit.NONE), -1, 1);
        RuledAxis hidden = new RuledAxis(across, BAR_WIDTH, false, false, theme);
        hidden.setVisible(false);
        HeatRaster.paint(
                g,
                new Layer.HeatMap(map.scale(), new double[1], levels, values, map.shading()),
                new Placement.Frame(frame.panel(), bar, across, scale),
                theme);
        XYPlot plot = plot(hidden, new RuledAxis(scale, bar.getHeight(), true, true, theme), theme);
        plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        draw(g, plot, bar, 0);
    }
}
