package atoll.plot;

import atoll.result.Layer;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Puts short texts beside points, clear of each other and, where possible, of what is drawn. */
final class Captions {
    private static final int CELL = 3;
    private static final int MOST = 200;
    private static final double[][] DIRECTIONS = {{0, -1}, {1, 0}, {-1, 0}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};

    private final Rectangle2D area;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final BitSet lines = new BitSet();
    private int placed;

    Captions(Rectangle2D area) {
        this.area = area;
    }

    /** Keeps captions off a box altogether. */
    void reserve(Rectangle2D box) {
        taken.add(box);
    }

    /** Keeps captions off a curve if there is another place. */
    void avoid(Shape curve) {
        double[] point = new double[6];
        double x = 0;
        double y = 0;
        for (PathIterator path = curve.getPathIterator(null, 1); !path.isDone(); path.next()) {
            if (path.currentSegment(point) == PathIterator.SEG_LINETO) {
                int steps = 1 + (int) (Math.hypot(point[0] - x, point[1] - y) / CELL);
                for (int step = 0; step <= steps; step++) {
                    lines.set(cell(x + (point[0] - x) * step / steps, y + (point[1] - y) * step / steps));
                }
            }
            x = point[0];
            y = point[1];
        }
    }

    /** Draws a text near one of some points, the earlier the better. Gives its box, or nothing if there is no room. */
    Optional<Rectangle2D> draw(Graphics2D g, String caption, List<Point2D> points, double gap, Theme theme) {
        String text = Lettering.fit(caption, Lettering.SMALL, 200);
        double width = Lettering.width(text, Lettering.SMALL);
        Rectangle2D best = null;
        Point2D owner = points.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < points.size() && placed < MOST; choice++) {
            for (int ring = 0; ring < 4; ring++) {
                for (double[] way : DIRECTIONS) {
                    double reach = (gap + 13 * ring) / Math.hypot(way[0], way[1]);
                    Rectangle2D box = new Rectangle2D.Double(
                            points.get(choice).getX() + way[0] * reach + (way[0] - 1) * width / 2,
                            points.get(choice).getY() + way[1] * reach + (way[1] - 1) * Lettering.LINE / 2,
                            width,
                            Lettering.LINE);
                    double cost = 6 * ring + choice + 2 * crossings(box);
                    if (cost < least && area.contains(box) && taken.stream().noneMatch(box::intersects)) {
                        least = cost;
                        best = box;
                        owner = points.get(choice);
                    }
                }
            }
        }
        placed++;
        if (best != null) {
            write(g, text, best, owner, gap, theme);
        }
        return Optional.ofNullable(best);
    }

    private void write(Graphics2D g, String text, Rectangle2D box, Point2D owner, double gap, Theme theme) {
        double x = Math.max(box.getMinX(), Math.min(box.getMaxX(), owner.getX()));
        double y = Math.max(box.getMinY(), Math.min(box.getMaxY(), owner.getY()));
        double distance = owner.distance(x, y);
        if (distance > gap + 6) {
            double start = (gap - 1) / distance;
            Line2D leader = new Line2D.Double(
                    owner.getX() + start * (x - owner.getX()), owner.getY() + start * (y - owner.getY()), x, y);
            g.setPaint(theme.colour(Layer.FAINT));
            g.setStroke(Pens.solid(0.7));
            g.draw(leader);
            avoid(leader);
        }
        if (crossings(box) > 0) {
            g.setPaint(Theme.translucent(theme.paper(), 0.75));
            g.fill(box);
        }
        g.setPaint(theme.ink());
        Lettering.Anchor anchor = x == box.getMinX()
                ? Lettering.Anchor.START
                : x == box.getMaxX() ? Lettering.Anchor.END : Lettering.Anchor.MIDDLE;
        Lettering.draw(
                g, text, Lettering.SMALL, box.getX() + anchor.share() * box.getWidth(), box.getCenterY(), anchor);
        taken.add(new Rectangle2D.Double(box.getX() - 3, box.getY(), box.getWidth() + 6, box.getHeight()));
    }

    private int crossings(Rectangle2D box) {
        int count = 0;
        for (double y = box.getMinY() + 2; y < box.getMaxY() - 1; y += CELL) {
            for (double x = box.getMinX() + 1; x < box.getMaxX(); x += CELL) {
                count += lines.get(cell(x, y)) ? 1 : 0;
            }
        }
        return count;
    }

    private int cell(double x, double y) {
        int columns = (int) area.getWidth() / CELL + 2;
        int column = (int) Math.max(0, Math.min(columns - 1, (x - area.getX()) / CELL));
        int row = (int) Math.max(0, Math.min(area.getHeight(), y - area.getY()) / CELL);
        return row * columns + column;
    }
}
