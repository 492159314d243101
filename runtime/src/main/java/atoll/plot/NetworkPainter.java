package atoll.plot;

import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Draws a network at its natural size. */
final class NetworkPainter {
    /** With more links than this they are drawn faintly, with no names. */
    private static final int MOST_NAMED = 120;

    private static final int MOST_LINKS = 1500;

    private record Arrow(Figure.Link link, CubicCurve2D curve) {}

    private final Graphics2D g;
    private final Figure.Network network;
    private final NetworkLayout layout;
    private final Theme theme;
    private final Captions captions;
    private final List<Placement.Spot> spots = new ArrayList<>();

    private NetworkPainter(Graphics2D g, Figure.Network network, NetworkLayout layout, Theme theme) {
        this.g = g;
        this.network = network;
        this.layout = layout;
        this.theme = theme;
        captions = new Captions(layout.area());
    }

    static List<Placement.Spot> paint(Graphics2D g, Figure.Network network, NetworkLayout layout, Theme theme) {
        NetworkPainter painter = new NetworkPainter(g, network, layout, theme);
        Scale levels = layout.levels();
        if (levels != null) {
            painter.levels(levels);
        }
        List<Arrow> arrows = painter.links();
        painter.nodes();
        painter.names(arrows);
        return painter.spots;
    }

    private void levels(Scale levels) {
        Rectangle2D area = layout.area();
        Rectangle2D data = new Rectangle2D.Double(
                NetworkLayout.AXIS, 0, area.getWidth() - NetworkLayout.AXIS - 8, area.getHeight() - 1);
        Scale across = new Scale(Axis.named("", List.of("")), 0, 1);
        RuledAxis hidden = new RuledAxis(across, data.getWidth(), false, false, theme);
        hidden.setVisible(false);
        Figure.Panel empty = new Figure.Panel(across.axis(), levels.axis(), List.of());
        RuledAxis axis = new RuledAxis(levels, Math.min(300, data.getHeight()), true, true, theme);
        PanelPainter.paint(g, new Placement.Frame(empty, data, across, levels), hidden, axis, data.getX() - 4, theme);
    }

    private List<Arrow> links() {
        List<Figure.Link> all = network.links().stream()
                .filter(link -> Math.max(link.from(), link.to()) >= 0)
                .sorted(Comparator.comparing((Figure.Link link) -> Math.min(link.from(), link.to()) < 0)
                        .thenComparing(link -> link.from() == link.to())
                        .thenComparingDouble(link -> -link.weight()))
                .toList();
        List<Figure.Link> links = all.subList(0, Math.min(MOST_LINKS, all.size()));
        if (links.size() < all.size()) {
            g.setPaint(theme.ink());
            String note = String.format(Locale.ROOT, "%,d of %,d links are shown.", links.size(), all.size());
            Rectangle2D area = layout.area();
            Lettering.draw(g, note, Lettering.SMALL, area.getMaxX() - 12, 10, Lettering.Anchor.END);
        }
        boolean few = links.size() <= MOST_NAMED;
        Router router = new Router(layout, few);
        Set<List<Integer>> ends =
                links.stream().map(link -> List.of(link.from(), link.to())).collect(Collectors.toSet());
        double heaviest = links.stream()
                .mapToDouble(Figure.Link::weight)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        List<Arrow> arrows = new ArrayList<>();
        for (Figure.Link link : links) {
            CubicCurve2D curve = router.route(link, ends.contains(List.of(link.to(), link.from())));
            // Flows span orders of magnitude; a cube root keeps the small ones visible.
            double share = heaviest > 0 && link.weight() >= 0 ? Math.cbrt(Math.min(1, link.weight() / heaviest)) : -1;
            double width = share < 0 ? (few ? 1.3 : 0.6) : (links.size() < 400 ? 0.7 : 0.45) + (few ? 5 : 4) * share;
            Color colour = layout.levels() == null ? theme.ink() : theme.pale(Layer.INK, 0.75);
            double opacity = few
                    ? (layout.levels() == null ? 0.8 : 0.6)
                    : (links.size() < 400 ? 0.4 : 0.16) + 0.4 * Math.max(0, share);
            g.setPaint(Theme.translucent(colour, Math.rint(opacity * 20) / 20));
            arrow(curve, Math.rint(width * 10) / 10, few);
            arrows.add(new Arrow(link, curve));
        }
        return few ? arrows : List.of();
    }

    private void arrow(CubicCurve2D curve, double width, boolean headed) {
        g.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        double length = curve.getP2().distance(curve.getCtrlP2());
        if (!headed || length == 0) {
            g.draw(curve);
            return;
        }
        double dx = (curve.getX2() - curve.getCtrlX2()) / length;
        double dy = (curve.getY2() - curve.getCtrlY2()) / length;
        double head = 6 + 1.8 * width;
        CubicCurve2D shaft = new CubicCurve2D.Double();
        Point2D neck = new Point2D.Double(curve.getX2() - head * dx, curve.getY2() - head * dy);
        shaft.setCurve(curve.getP1(), curve.getCtrlP1(), length > head ? curve.getCtrlP2() : neck, neck);
        g.draw(shaft);
        Shape tip = Pens.head(curve.getX2(), curve.getY2(), dx, dy, head);
        g.fill(tip);
        captions.reserve(tip.getBounds2D());
    }

    private void nodes() {
        boolean boxed = layout.levels() == null;
        for (int place = 0; place < layout.boxes().size(); place++) {
            NetworkLayout.Box box = layout.boxes().get(place);
            Figure.Node node = network.nodes().get(place);
            if (!boxed) {
                g.setPaint(Theme.translucent(theme.paper(), 0.8));
                g.fill(box.text());
            }
            g.setPaint(theme.pale(node.colour(), boxed ? 0.15 : 0.6));
            g.fill(box.body());
            g.setPaint(theme.colour(node.colour()));
            g.setStroke(Pens.solid(1.4));
            g.draw(box.body());
            g.setPaint(theme.ink());
            for (int line = 0; line < box.lines().size(); line++) {
                double y = box.text().getCenterY() + (line - (box.lines().size() - 1) / 2.0) * Lettering.LINE;
                Font font = boxed ? Lettering.HEADING : Lettering.SMALL;
                Lettering.draw(g, box.lines().get(line), font, box.text().getCenterX(), y, Lettering.Anchor.MIDDLE);
            }
            captions.reserve(box.bounds());
            spots.add(new Placement.Spot(node.label(), node.span(), box.bounds()));
        }
    }

    private void names(List<Arrow> arrows) {
        arrows.forEach(arrow -> captions.avoid(arrow.curve()));
        for (Arrow arrow : arrows) {
            Figure.Link link = arrow.link();
            DoubleStream shares = link.from() < 0
                    ? DoubleStream.of(0, 0.3)
                    : link.to() < 0 ? DoubleStream.of(1, 0.6) : DoubleStream.of(0.5, 0.4, 0.6, 0.3, 0.7);
            List<Point2D> points =
                    shares.mapToObj(share -> Router.at(arrow.curve(), share)).toList();
            if (!link.label().isEmpty()) {
                captions.draw(g, link.label(), points, 6, theme)
                        .ifPresent(box -> spots.add(new Placement.Spot(link.label(), link.span(), box)));
            }
        }
        for (Arrow arrow : arrows) {
            Shape reach = Pens.solid(10).createStrokedShape(arrow.curve());
            spots.add(new Placement.Spot(arrow.link().label(), arrow.link().span(), reach));
        }
    }
}
