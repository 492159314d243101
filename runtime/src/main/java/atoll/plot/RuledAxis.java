package atoll.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** A JFreeChart axis over a {@link Scale}, with our {@link Ticks}. */
@SuppressWarnings("serial") // JFreeChart's axes are serialisable, but ours live for one drawing.
final class RuledAxis extends NumberAxis {
    static {
        // Otherwise turned text reaches an SVG as outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
        TextUtils.setDrawStringsWithFontAttributes(false);
    }

    private final List<Ticks.Tick> ticks;
    private final boolean vertical;

    /** An axis of about this length. Without labels it shows only its marks, as when the panel below has the rest. */
    RuledAxis(Scale scale, double length, boolean vertical, boolean labelled, Theme theme) {
        this.vertical = vertical;
        ticks = Ticks.of(scale, length, vertical);
        setRange(Math.min(scale.low(), scale.high()), Math.max(scale.low(), scale.high()));
        setInverted(scale.low() > scale.high());
        boolean named = labelled && !scale.label().isEmpty();
        setLabel(named ? Lettering.fit(scale.label(), Lettering.LABEL, length + 24) : null);
        setLabelFont(Lettering.LABEL);
        setLabelPaint(theme.ink());
        setLabelInsets(new RectangleInsets(3, 3, 3, 3));
        setTickLabelsVisible(labelled);
        setTickLabelFont(Lettering.SMALL);
        setTickLabelPaint(theme.ink());
        setTickLabelInsets(new RectangleInsets(5, 7, 1, 7));
        setTickMarkPaint(theme.ink());
        setTickMarkStroke(new BasicStroke(0.8f));
        setTickMarkOutsideLength(4);
        setMinorTickMarksVisible(true);
        setMinorTickMarkOutsideLength(2);
        setAxisLinePaint(theme.ink());
        setAxisLineStroke(new BasicStroke(0.8f, BasicStroke.CAP_SQUARE, BasicStroke.JOIN_MITER));
        boolean crowded = (Ticks.widest(ticks) + 6) * ticks.size() > length;
        setVerticalTickLabels(!vertical && !scale.axis().categories().isEmpty() && crowded);
    }

    /** The room that the ticks and the label take beside the data. */
    double depth() {
        if (!isTickLabelsVisible()) {
            return 5;
        }
        double texts = vertical ? Ticks.widest(ticks) + 14 : isVerticalTickLabels() ? Ticks.widest(ticks) + 8 : 20;
        return Math.ceil(texts + (getLabel() == null ? 0 : 20));
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        TextAnchor anchor = edge.equals(RectangleEdge.RIGHT)
                ? TextAnchor.CENTER_LEFT
                : vertical || isVerticalTickLabels() ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
        double angle = isVerticalTickLabels() ? -Math.PI / 2 : 0;
        return ticks.stream()
                .map(tick -> new NumberTick(
                        tick.text().isEmpty() ? TickType.MINOR : TickType.MAJOR,
                        tick.place(),
                        tick.text(),
                        anchor,
                        anchor,
                        angle))
                .toList();
    }

    @Override
    protected AxisState drawTickMarksAndLabels(
            Graphics2D g, double cursor, Rectangle2D plotArea, Rectangle2D dataArea, RectangleEdge edge) {
        Lettering.Anchor beside = edge.equals(RectangleEdge.RIGHT) ? Lettering.Anchor.START : Lettering.Anchor.END;
        Lettering.anchor(g, vertical || isVerticalTickLabels() ? beside : Lettering.Anchor.MIDDLE);
        AxisState state = super.drawTickMarksAndLabels(g, cursor, plotArea, dataArea, edge);
        Lettering.anchor(g, Lettering.Anchor.START);
        return state;
    }

    @Override
    protected AxisState drawLabel(
            @Nullable String label,
            Graphics2D g,
            Rectangle2D plotArea,
            Rectangle2D dataArea,
            RectangleEdge edge,
            AxisState state) {
        setLabelAngle(edge.equals(RectangleEdge.RIGHT) ? Math.PI : 0);
        if (edge.equals(RectangleEdge.LEFT)) {
            // The labels of stacked panels line up, whatever the widths of their numbers.
            state.setCursor(plotArea.getMinX() + 20);
        }
        Lettering.anchor(g, Lettering.Anchor.MIDDLE);
        AxisState after = super.drawLabel(label, g, plotArea, dataArea, edge, state);
        Lettering.anchor(g, Lettering.Anchor.START);
        return after;
    }
}
