package atoll.plot;

import atoll.result.Layer;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;

/** Paints a panel's layers inside its frame. */
final class LayerPainter {
    static final double BAND_OPACITY = 0.22;

    /** With more markers than this, each is a dot. */
    private static final int MOST_MARKERS = 2000;

    private static final double ARROW = 13;

    private record Caption(String text, Point2D point) {}

    private final Graphics2D g;
    private final Placement.Frame frame;
    private final Theme theme;
    private final Captions captions;
    private final List<Caption> pending = new ArrayList<>();
    private final boolean captioned;

    private LayerPainter(Graphics2D g, Placement.Frame frame, Theme theme) {
        this.g = g;
        this.frame = frame;
        this.theme = theme;
        captions = new Captions(frame.area());
        captioned = frame.panel().layers().stream()
                .anyMatch(layer -> layer instanceof Layer.Points points
                        && !points.captions().isEmpty());
    }

    static void paint(Graphics2D g, Placement.Frame frame, Theme theme) {
        LayerPainter painter = new LayerPainter(g, frame, theme);
        Shape clip = g.getClip();
        for (Layer layer : frame.panel().layers()) {
            // A marker on the frame, such as an extinct state, is drawn whole.
            if (!(layer instanceof Layer.Points)) {
                g.clip(frame.area());
            }
            painter.paint(layer);
            g.setClip(clip);
        }
        for (Caption caption : painter.pending) {
            painter.captions.draw(g, caption.text(), List.of(caption.point()), Pens.RADIUS + 4, theme);
        }
    }

    private void paint(Layer layer) {
        if (layer instanceof Layer.Line line) {
            line(line);
        } else if (layer instanceof Layer.Points points) {
            points(points);
        } else if (layer instanceof Layer.Band band) {
            band(band);
        } else if (layer instanceof Layer.Bars bars) {
            bars(bars);
        } else if (layer instanceof Layer.Arrows arrows) {
            arrows(arrows);
        } else if (layer instanceof Layer.HeatMap map) {
            HeatRaster.paint(g, map, frame, theme);
        }
    }

    private static double[] pixels(double[] values, DoubleUnaryOperator pixel) {
        double[] pixels = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            pixels[i] = Math.max(-1e12, Math.min(1e12, pixel.applyAsDouble(values[i])));
        }
        return pixels;
    }

    private void line(Layer.Line line) {
        double[] x = pixels(line.x(), frame::pixelX);
        double[] y = pixels(line.y(), frame::pixelY);
        Path2D path = Thinning.path(x, y, frame.area());
        g.setPaint(theme.colour(line.colour()));
        g.setStroke(Pens.of(line.stroke()));
        g.draw(path);
        if (captioned) {
            captions.avoid(path);
        }
        IntPredicate missing = i -> i < 0 || i >= x.length || Double.isNaN(x[i] + y[i]);
        dots(x, y, i -> missing.test(i - 1) && missing.test(i + 1), 3.5);
    }

    /** Draws each chosen point that is in view, but only one to a pixel. */
    private void dots(double[] x, double[] y, IntPredicate chosen, double size) {
        Path2D dots = new Path2D.Double();
        BitSet inked = new BitSet();
        int grain = x.length > 10 * MOST_MARKERS ? 2 : 1;
        for (int i = 0; i < x.length; i++) {
            if (chosen.test(i) && inView(x[i], y[i])) {
                int cell = ((int) (y[i] / grain)) * ((int) frame.area().getMaxX() + 2) + (int) (x[i] / grain);
                if (!inked.get(Math.abs(cell))) {
                    inked.set(Math.abs(cell));
                    dots.moveTo(x[i], y[i]);
                    dots.lineTo(x[i] + 0.02, y[i]);
                }
            }
        }
        if (!inked.isEmpty()) {
            g.setStroke(Pens.solid(size));
            g.draw(dots);
        }
    }

    private boolean inView(double x, double y) {
        Rectangle2D area = frame.area();
        return Math.abs(x - area.getCenterX()) <= area.getWidth() / 2 + 0.5
                && Math.abs(y - area.getCenterY()) <= area.getHeight() / 2 + 0.5;
    }

    private void points(Layer.Points points) {
        double[] x = pixels(points.x(), frame::pixelX);
        double[] y = pixels(points.y(), frame::pixelY);
        Color colour = theme.colour(points.colour());
        boolean small = points.marker() == Layer.Marker.DOT || x.length > MOST_MARKERS;
        Path2D outlines = new Path2D.Double();
        Path2D fillings = new Path2D.Double();
        for (int i = 0; i < x.length; i++) {
            boolean named =
                    i < points.captions().size() && !points.captions().get(i).isEmpty();
            if (inView(x[i], y[i]) && !small) {
                AffineTransform there = AffineTransform.getTranslateInstance(x[i], y[i]);
                outlines.append(Pens.outline(points.marker()).getPathIterator(there), false);
                fillings.append(Pens.filling(points.marker()).getPathIterator(there), false);
                captions.reserve(new Rectangle2D.Double(x[i] - 5, y[i] - 5, 10, 10));
            }
            if (inView(x[i], y[i]) && named) {
                pending.add(new Caption(points.captions().get(i), new Point2D.Double(x[i], y[i])));
            }
        }
        if (small) {
            g.setPaint(colour);
            dots(x, y, i -> true, x.length > 10 * MOST_MARKERS ? 2.8 : x.length > MOST_MARKERS ? 2 : 3.5);
            return;
        }
        if (points.marker() == Layer.Marker.RING || points.marker() == Layer.Marker.HALF_DISC) {
            g.setPaint(theme.paper());
            g.fill(outlines);
        }
        g.setPaint(colour);
        g.fill(fillings);
        g.setStroke(Pens.solid(1.4));
        g.draw(outlines);
    }

    private void band(Layer.Band band) {
        Rectangle2D area = frame.area();
        double[] x = pixels(band.x(), frame::pixelX);
        DoubleUnaryOperator height = value -> Double.isNaN(value) ? value : reach(frame.y(), value);
        double[] low = pixels(band.low(), value -> area.getMaxY() - height.applyAsDouble(value) * area.getHeight());
        double[] high = pixels(band.high(), value -> area.getMaxY() - height.applyAsDouble(value) * area.getHeight());
        Path2D shape = new Path2D.Double();
        List<double[]> edge = new ArrayList<>();
        for (int i = 0; i <= x.length; i++) {
            if (i < x.length && !Double.isNaN(x[i] + low[i] + high[i])) {
                double[] last = edge.isEmpty() ? null : edge.get(edge.size() - 1);
                if (last != null && Math.abs(x[i] - last[0]) < 0.5 && x.length > area.getWidth()) {
                    last[1] = Math.max(last[1], low[i]);
                    last[2] = Math.min(last[2], high[i]);
                } else {
                    edge.add(new double[] {x[i], low[i], high[i]});
                }
            } else if (!edge.isEmpty()) {
                shape.moveTo(edge.get(0)[0], edge.get(0)[2]);
                edge.forEach(point -> shape.lineTo(point[0], point[1]));
                Collections.reverse(edge);
                edge.forEach(point -> shape.lineTo(point[0], point[2]));
                shape.closePath();
                edge.clear();
            }
        }
        g.setPaint(Theme.translucent(theme.colour(band.colour()), BAND_OPACITY));
        g.fill(shape);
    }

    /** The share of a scale that an area reaches to: past the end for what is infinite, or zero on a log scale. */
    private static double reach(Scale scale, double value) {
        double share = scale.share(value);
        return Double.isNaN(share) ? (value > 0 ? 2 : -1) : Math.max(-100, Math.min(100, share));
    }

    private void bars(Layer.Bars bars) {
        Rectangle2D area = frame.area();
        Scale along = bars.horizontal() ? frame.y() : frame.x();
        Scale across = bars.horizontal() ? frame.x() : frame.y();
        BiFunction<Double, Double, Point2D> pixel = (position, value) -> new Point2D.Double(
                area.getMinX() + (bars.horizontal() ? value : position) * area.getWidth(),
                area.getMaxY() - (bars.horizontal() ? position : value) * area.getHeight());
        double zero = reach(across, 0);
        Path2D shape = new Path2D.Double();
        for (int i = 0; i < bars.values().length; i++) {
            if (!Double.isNaN(bars.values()[i] + bars.positions()[i])) {
                Rectangle2D bar = new Rectangle2D.Double();
                bar.setFrameFromDiagonal(
                        pixel.apply(reach(along, bars.positions()[i] - bars.width() / 2), zero),
                        pixel.apply(
                                reach(along, bars.positions()[i] + bars.width() / 2), reach(across, bars.values()[i])));
                shape.append(bar, false);
            }
        }
        g.setPaint(theme.colour(bars.colour()));
        g.fill(shape);
        g.setPaint(theme.ink());
        g.setStroke(Pens.solid(0.8));
        g.draw(new Line2D.Double(pixel.apply(0.0, zero), pixel.apply(1.0, zero)));
    }

    private void arrows(Layer.Arrows arrows) {
        Path2D shafts = new Path2D.Double();
        Path2D heads = new Path2D.Double();
        for (int i = 0; i < arrows.x().length; i++) {
            double x = frame.pixelX(arrows.x()[i]);
            double y = frame.pixelY(arrows.y()[i]);
            double dx = arrows.dx()[i]
                    * stretch(frame.x(), arrows.x()[i])
                    * frame.area().getWidth();
            double dy = -arrows.dy()[i]
                    * stretch(frame.y(), arrows.y()[i])
                    * frame.area().getHeight();
            double length = Math.hypot(dx, dy);
            if (inView(x, y) && length > 0 && Double.isFinite(length)) {
                dx /= length;
                dy /= length;
                shafts.moveTo(x - dx * ARROW / 2, y - dy * ARROW / 2);
                shafts.lineTo(x + dx * ARROW / 4, y + dy * ARROW / 4);
                heads.append(Pens.head(x + dx * ARROW / 2, y + dy * ARROW / 2, dx, dy, 4.5), false);
            }
        }
        g.setPaint(theme.colour(Layer.FAINT));
        g.setStroke(Pens.solid(0.8));
        g.draw(shafts);
        g.fill(heads);
    }

    /** The derivative of a scale's share at a value. */
    private static double stretch(Scale scale, double value) {
        return 1 / ((scale.high() - scale.low()) * (scale.axis().logarithmic() ? value * Math.log(10) : 1));
    }
}
