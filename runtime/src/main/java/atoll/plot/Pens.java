package atoll.plot;

import atoll.result.Layer;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.util.ShapeUtils;

/** The strokes and the markers that layers ask for. */
final class Pens {
    /** The radius of a marker. */
    static final double RADIUS = 4;

    private Pens() {}

    static BasicStroke solid(double width) {
        return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    static BasicStroke of(Layer.Stroke stroke) {
        return switch (stroke) {
            case SOLID -> solid(1.75);
            case THIN -> solid(0.9);
            case DASHED ->
                new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, new float[] {6, 4}, 0);
            case DOTTED ->
                new BasicStroke(1.75f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 10, new float[] {0.5f, 4}, 0);
        };
    }

    /** A marker's outline about the origin. */
    static Shape outline(Layer.Marker marker) {
        float r = (float) RADIUS;
        return switch (marker) {
            case DISC, RING, HALF_DISC -> new Ellipse2D.Double(-r, -r, 2 * r, 2 * r);
            case DOT -> new Ellipse2D.Double(-1.5, -1.5, 3, 3);
            case SQUARE -> new Rectangle2D.Double(0.5 - r, 0.5 - r, 2 * r - 1, 2 * r - 1);
            case DIAMOND -> ShapeUtils.createDiamond(r + 0.75f);
            case TRIANGLE -> ShapeUtils.createUpTriangle(r);
            case CROSS -> ShapeUtils.createDiagonalCross(r - 1, 0.2f);
        };
    }

    /** The part of a marker that has its colour. The rest is paper. */
    static Shape filling(Layer.Marker marker) {
        return switch (marker) {
            case RING -> new Path2D.Double();
            case HALF_DISC -> new Arc2D.Double(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS, 90, 180, Arc2D.PIE);
            default -> outline(marker);
        };
    }

    /** The head of an arrow that points along a unit vector to its tip. */
    static Path2D head(double x, double y, double dx, double dy, double length) {
        Path2D head = new Path2D.Double();
        head.moveTo(x, y);
        head.lineTo(x - length * (dx + 0.4 * dy), y - length * (dy - 0.4 * dx));
        head.lineTo(x - length * (dx - 0.4 * dy), y - length * (dy + 0.4 * dx));
        head.closePath();
        return head;
    }
}
