package atoll.plot;

import atoll.result.Axis;
import atoll.result.Figure;
import atoll.units.Unit;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RectangularShape;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a network's nodes go, at its natural size.
 *
 * @param levels the vertical scale, if the nodes have levels
 */
record NetworkLayout(
        List<Box> boxes, Rectangle2D area, @Nullable Scale levels) {
    /** The room at the left for the axis of levels. */
    static final int AXIS = 56;

    private static final int MARGIN = 12;

    /**
     * A node's place.
     *
     * @param body what links end at
     * @param text where the lines of its label go
     */
    record Box(RectangularShape body, Rectangle2D text, List<String> lines) {
        Point2D centre() {
            return new Point2D.Double(body.getCenterX(), body.getCenterY());
        }

        Rectangle2D bounds() {
            return body.getBounds2D().createUnion(text);
        }
    }

    static NetworkLayout of(Figure.Network network) {
        if (network.nodes().isEmpty()) {
            return new NetworkLayout(List.of(), new Rectangle2D.Double(0, 0, 320, 60), null);
        }
        return network.nodes().stream().anyMatch(node -> Double.isFinite(node.level())) ? web(network) : grid(network);
    }

    private static double widest(List<String> lines, Font font) {
        return lines.stream()
                .mapToDouble(line -> Lettering.width(line, font))
                .max()
                .orElse(0);
    }

    private static NetworkLayout grid(Figure.Network network) {
        List<List<String>> labels = network.nodes().stream()
                .map(node -> Lettering.wrap(node.label(), Lettering.HEADING, 110, 2))
                .toList();
        double width = 24
                + labels.stream()
                        .mapToDouble(lines -> widest(lines, Lettering.HEADING))
                        .reduce(44, Math::max);
        double caption = Math.min(
                120,
                widest(
                        network.links().stream()
                                .limit(200)
                                .map(Figure.Link::label)
                                .toList(),
                        Lettering.SMALL));
        boolean large = labels.size() > 60;
        boolean open = network.links().stream().anyMatch(link -> Math.min(link.from(), link.to()) < 0);
        double pitchX = width + (large ? 40 : Math.max(70, caption + 44));
        double pitchY = large ? 80 : 130;
        double left = open ? 52 + caption : 50;
        double top = open ? 80 : 56;
        int[][] places = GridLayout.place(network);
        List<Box> boxes = new ArrayList<>();
        Rectangle2D area = new Rectangle2D.Double();
        for (int node = 0; node < places.length; node++) {
            Rectangle2D box =
                    new Rectangle2D.Double(left + places[node][0] * pitchX, top + places[node][1] * pitchY, width, 40);
            RectangularShape body = new RoundRectangle2D.Double(box.getX(), box.getY(), width, 40, 12, 12);
            boxes.add(new Box(body, box, labels.get(node)));
            area.add(box.getMaxX() + left, box.getMaxY() + top);
        }
        return new NetworkLayout(boxes, area, null);
    }

    private static NetworkLayout web(Figure.Network network) {
        List<Figure.Node> nodes = network.nodes();
        double[] levels = nodes.stream()
                .mapToDouble(Figure.Node::level)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double low = levels[0];
        double span = Math.max(1, levels[levels.length - 1] - low);
        double height = Math.min(1400, 330 + 7.0 * nodes.size());
        double perLevel = height / span;
        Scale scale =
                new Scale(Axis.of(network.levelAxis(), Unit.NONE), low - 60 / perLevel, low + span + 34 / perLevel);
        double[] logs = nodes.stream()
                .mapToDouble(node -> Math.log(node.size()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Rectangle2D> room = new ArrayList<>();
        List<List<String>> labels = new ArrayList<>();
        double[] radii = new double[nodes.size()];
        for (Figure.Node node : nodes) {
            // Biomasses span many orders of magnitude, so areas follow their logarithms.
            double log = Math.log(node.size());
            double share = Double.isFinite(log) && logs[logs.length - 1] > logs[0]
                    ? (log - logs[0]) / (logs[logs.length - 1] - logs[0])
                    : 0.15;
            double radius = Math.sqrt(25 + share * (nodes.size() > 40 ? 230 : 460));
            radii[room.size()] = radius;
            List<String> lines = Lettering.wrap(node.label(), Lettering.SMALL, 80, 2);
            labels.add(lines);
            double y = (1 - scale.share(Double.isFinite(node.level()) ? node.level() : low)) * (height + 94);
            double width = Math.max(2 * radius, widest(lines, Lettering.SMALL) + 4);
            room.add(new Rectangle2D.Double(0, y - radius, width, 2 * radius + 2 + lines.size() * Lettering.LINE));
        }
        double width = LevelLayout.spread(room, network.links(), 600);
        List<Box> boxes = new ArrayList<>();
        for (int node = 0; node < nodes.size(); node++) {
            Rectangle2D box = room.get(node);
            double x = AXIS + MARGIN + box.getX();
            double size = 2 * radii[node];
            boxes.add(new Box(
                    new Ellipse2D.Double(x + (box.getWidth() - size) / 2, box.getY(), size, size),
                    new Rectangle2D.Double(x, box.getY() + size + 2, box.getWidth(), box.getHeight() - size - 2),
                    labels.get(node)));
        }
        return new NetworkLayout(boxes, new Rectangle2D.Double(0, 0, AXIS + 2 * MARGIN + width, height + 94), scale);
    }
}
