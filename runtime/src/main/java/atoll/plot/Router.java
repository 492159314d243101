package atoll.plot;

import atoll.result.Figure;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Finds a curve for each link of a network that keeps clear of the boxes and of the links before it. */
final class Router {
    private static final int SAMPLES = 24;
    private static final double STUB = 40;

    /** Straight first, then ever wider arcs to either side. */
    private static final double[] BENDS = {0, 26, -26, 52, -52, 84, -84, 124, -124};

    /** Directions from a box in eighths of a turn, clockwise from the right, the best first. */
    private static final int[] INWARD = {4, 6, 2, 5, 3, 7, 1, 0};

    private static final int[] OUTWARD = {2, 0, 6, 1, 3, 7, 5, 4};

    private final NetworkLayout layout;
    private final boolean careful;
    private final List<Point2D> used = new ArrayList<>();

    /** A router that is not careful takes the first curve, as a crowded network leaves no better one. */
    Router(NetworkLayout layout, boolean careful) {
        this.layout = layout;
        this.careful = careful;
    }

    /** A cubic curve from the edge of one node to the edge of the other. The link has an end inside the system. */
    CubicCurve2D route(Figure.Link link, boolean paired) {
        List<CubicCurve2D> choices = new ArrayList<>();
        if (link.from() == link.to()) {
            for (int way : new int[] {6, 7, 5, 2, 0, 4}) {
                choices.add(loop(layout.boxes().get(link.from()), way * Math.PI / 4));
            }
        } else if (Math.min(link.from(), link.to()) < 0) {
            for (int turn = 0; turn < 16; turn++) {
                double way = (link.from() < 0 ? INWARD : OUTWARD)[turn % 8] + (turn < 8 ? 0 : 0.5);
                choices.add(
                        stub(layout.boxes().get(Math.max(link.from(), link.to())), way * Math.PI / 4, link.from() < 0));
            }
        } else {
            for (int n = paired ? 1 : 0; n < (careful ? BENDS.length : paired ? 2 : 1); n++) {
                choices.add(arc(layout.boxes().get(link.from()), layout.boxes().get(link.to()), BENDS[n]));
            }
        }
        CubicCurve2D best = choices.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int n = 0; n < choices.size() && careful; n++) {
            double cost = n + cost(choices.get(n), link);
            if (cost < least) {
                least = cost;
                best = choices.get(n);
            }
        }
        for (int sample = 0; sample <= SAMPLES && careful; sample++) {
            used.add(at(best, (double) sample / SAMPLES));
        }
        return best;
    }

    static Point2D at(CubicCurve2D curve, double t) {
        double s = 1 - t;
        double a = s * s * s;
        double b = 3 * s * s * t;
        double c = 3 * s * t * t;
        double d = t * t * t;
        return new Point2D.Double(
                a * curve.getX1() + b * curve.getCtrlX1() + c * curve.getCtrlX2() + d * curve.getX2(),
                a * curve.getY1() + b * curve.getCtrlY1() + c * curve.getCtrlY2() + d * curve.getY2());
    }

    private double cost(CubicCurve2D curve, Figure.Link link) {
        double cost = 0;
        for (int sample = 0; sample <= SAMPLES; sample++) {
            Point2D point = at(curve, (double) sample / SAMPLES);
            cost += layout.area().contains(point) ? 0 : 10;
            for (int node = 0; node < layout.boxes().size(); node++) {
                Rectangle2D box = layout.boxes().get(node).body().getFrame();
                boolean end = node == link.from() || node == link.to();
                cost += !end && box.intersects(point.getX() - 6, point.getY() - 6, 12, 12) ? 8 : 0;
            }
            // In a web, links fan out from each node and must cross.
            if (layout.levels() == null) {
                double nearest =
                        used.stream().mapToDouble(point::distanceSq).min().orElse(1e9);
                cost += nearest < 8 * 8 ? 2 : nearest < 18 * 18 ? 0.4 : 0;
            }
        }
        return cost;
    }

    private static Point2D along(Point2D from, double angle, double distance) {
        return new Point2D.Double(from.getX() + distance * Math.cos(angle), from.getY() + distance * Math.sin(angle));
    }

    /** Where a ray from a node's centre leaves it. */
    private static Point2D edge(NetworkLayout.Box box, double angle) {
        double halfWidth = box.body().getWidth() / 2;
        double reach = box.body() instanceof Ellipse2D
                ? halfWidth
                : Math.min(
                        halfWidth / Math.abs(Math.cos(angle)), box.body().getHeight() / 2 / Math.abs(Math.sin(angle)));
        // A link from below stops at the label under a disc, so that its head shows.
        for (double beyond = reach; beyond < reach + 60 && box.body() instanceof Ellipse2D; beyond += 2) {
            reach = box.text().contains(along(box.centre(), angle, beyond)) ? beyond : reach;
        }
        return along(box.centre(), angle, reach + 1.5);
    }

    private static double angle(Point2D from, Point2D to) {
        return Math.atan2(to.getY() - from.getY(), to.getX() - from.getX());
    }

    private static Point2D between(Point2D from, Point2D to, double share) {
        return new Point2D.Double(
                from.getX() + share * (to.getX() - from.getX()), from.getY() + share * (to.getY() - from.getY()));
    }

    private static CubicCurve2D curve(Point2D start, Point2D first, Point2D second, Point2D end) {
        CubicCurve2D curve = new CubicCurve2D.Double();
        curve.setCurve(start, first, second, end);
        return curve;
    }

    private static CubicCurve2D arc(NetworkLayout.Box from, NetworkLayout.Box to, double bend) {
        Point2D control =
                along(between(from.centre(), to.centre(), 0.5), angle(from.centre(), to.centre()) - Math.PI / 2, bend);
        Point2D start = edge(from, angle(from.centre(), control));
        Point2D end = edge(to, angle(to.centre(), control));
        return curve(start, between(start, control, 2.0 / 3), between(end, control, 2.0 / 3), end);
    }

    private static CubicCurve2D stub(NetworkLayout.Box box, double angle, boolean inward) {
        Point2D near = edge(box, angle);
        Point2D far = along(near, angle, box.body() instanceof Ellipse2D ? STUB / 2 : STUB);
        Point2D middle = between(near, far, 0.5);
        return inward ? curve(far, middle, middle, near) : curve(near, middle, middle, far);
    }

    private static CubicCurve2D loop(NetworkLayout.Box box, double angle) {
        double reach = box.body() instanceof Ellipse2D ? 20 : 38;
        Point2D start = edge(box, angle - 0.45);
        Point2D end = edge(box, angle + 0.45);
        return curve(start, along(start, angle - 0.45, reach), along(end, angle + 0.45, reach), end);
    }
}
