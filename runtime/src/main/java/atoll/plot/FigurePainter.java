package atoll.plot;

import atoll.result.Figure;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws any figure, with its title, on any surface. */
final class FigurePainter {
    private static final int TITLE_LINE = 18;
    private static final int EDGE = 8;

    /** A small network in a large view is enlarged no more than this. */
    private static final double LARGEST = 1.25;

    private FigurePainter() {}

    static Dimension size(Figure figure) {
        if (figure instanceof Figure.Chart chart) {
            return ChartPainter.size(chart);
        }
        Rectangle2D area = NetworkLayout.of((Figure.Network) figure).area();
        int width = (int) Math.ceil(area.getWidth());
        return new Dimension(width, (int) Math.ceil(area.getHeight()) + top(title(figure, width)));
    }

    private static List<String> title(Figure figure, int width) {
        return figure.title().isBlank()
                ? List.of()
                : Lettering.wrap(figure.title(), Lettering.TITLE, width - 4.0 * EDGE, 2);
    }

    private static int top(List<String> title) {
        return EDGE + title.size() * TITLE_LINE + (title.isEmpty() ? 0 : 4);
    }

    static Placement paint(Graphics2D g, Figure figure, Dimension size, Theme theme) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        g.setPaint(theme.paper());
        g.fillRect(0, 0, size.width, size.height);
        List<String> title = title(figure, size.width);
        g.setPaint(theme.ink());
        for (int line = 0; line < title.size(); line++) {
            double y = EDGE + (line + 0.5) * TITLE_LINE;
            Lettering.draw(g, title.get(line), Lettering.TITLE, size.width / 2.0, y, Lettering.Anchor.MIDDLE);
        }
        Rectangle2D area = new Rectangle2D.Double(0, top(title), size.width, Math.max(1, size.height - top(title)));
        return figure instanceof Figure.Chart chart
                ? ChartPainter.paint(g, chart, area, theme)
                : network(g, (Figure.Network) figure, area, theme);
    }

    private static Placement network(Graphics2D g, Figure.Network network, Rectangle2D area, Theme theme) {
        NetworkLayout layout = NetworkLayout.of(network);
        double width = Math.ceil(layout.area().getWidth());
        double height = Math.ceil(layout.area().getHeight());
        double zoom = Math.min(LARGEST, Math.min(area.getWidth() / width, area.getHeight() / height));
        AffineTransform fit = AffineTransform.getTranslateInstance(
                area.getCenterX() - zoom * width / 2, area.getCenterY() - zoom * height / 2);
        fit.scale(zoom, zoom);
        AffineTransform before = g.getTransform();
        g.transform(fit);
        List<Placement.Spot> spots = NetworkPainter.paint(g, network, layout, theme).stream()
                .map(spot -> new Placement.Spot(spot.label(), spot.span(), fit.createTransformedShape(spot.shape())))
                .toList();
        g.setTransform(before);
        return new Placement(List.of(), List.of(), spots);
    }
}
