package atoll.plot;

import atoll.diagnostic.Span;
import atoll.result.Figure;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Where the parts of a figure were drawn, in pixels, so that a view can answer the pointer. */
public record Placement(List<Frame> frames, List<Key> keys, List<Spot> spots) {
    /** The data area of a panel. */
    public record Frame(Figure.Panel panel, Rectangle2D area, Scale x, Scale y) {
        public double pixelX(double value) {
            return area.getMinX() + x.share(value) * area.getWidth();
        }

        public double pixelY(double value) {
            return area.getMaxY() - y.share(value) * area.getHeight();
        }

        public double shareX(double pixel) {
            return (pixel - area.getMinX()) / area.getWidth();
        }

        public double shareY(double pixel) {
            return (area.getMaxY() - pixel) / area.getHeight();
        }
    }

    /** An entry of a legend. */
    public record Key(String label, Shape shape) {}

    /** A node or a link of a network, with its declaration. Those on top come first. */
    public record Spot(String label, Span span, Shape shape) {}
}
