package atoll.plot;

import atoll.result.Figure;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spreads the nodes of a web sideways at their given heights: near what they are linked to, and never overlapping. */
final class LevelLayout {
    private static final int ROUNDS = 12;
    private static final double GAP = 8;

    private LevelLayout() {}

    /** Sets the x of each box, whose y and size are given, and returns the width that they need. */
    static double spread(List<Rectangle2D> boxes, List<Figure.Link> links, double least) {
        double[] wishes = wishes(boxes, links);
        double width = least;
        while (!pack(boxes, wishes, width)) {
            width *= 1.08;
        }
        return width;
    }

    /** Each node's place from 0 to 1, by the barycentre method, with the nodes of like height spaced evenly. */
    private static double[] wishes(List<Rectangle2D> boxes, List<Figure.Link> links) {
        int count = boxes.size();
        double[] places = IntStream.range(0, count)
                .mapToDouble(node -> (node + 0.5) / count)
                .toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double[] pulled = places.clone();
            double[] pulls = new double[count];
            for (Figure.Link link : links) {
                if (Math.min(link.from(), link.to()) >= 0) {
                    pulled[link.from()] += places[link.to()];
                    pulled[link.to()] += places[link.from()];
                    pulls[link.from()]++;
                    pulls[link.to()]++;
                }
            }
            Arrays.setAll(pulled, node -> pulled[node] / (pulls[node] + 1) + 1e-9 * node);
            for (int node = 0; node < count; node++) {
                double before = 0.5;
                double all = 0;
                for (int other = 0; other < count; other++) {
                    if (Math.abs(boxes.get(other).getCenterY() - boxes.get(node).getCenterY()) < 75) {
                        all++;
                        before += pulled[other] < pulled[node] ? 1 : 0;
                    }
                }
                places[node] = before / all;
            }
        }
        return places;
    }

    private static boolean pack(List<Rectangle2D> boxes, double[] wishes, double width) {
        List<Rectangle2D> placed = new ArrayList<>();
        Comparator<Integer> fromTheMiddle = Comparator.comparingDouble(node -> Math.abs(wishes[node] - 0.5));
        for (int node :
                IntStream.range(0, boxes.size()).boxed().sorted(fromTheMiddle).toList()) {
            Rectangle2D box = boxes.get(node);
            List<Rectangle2D> near = placed.stream()
                    .filter(other -> other.getMinY() < box.getMaxY() + 2 && box.getMinY() < other.getMaxY() + 2)
                    .toList();
            double wish = Math.max(0, Math.min(width - box.getWidth(), wishes[node] * width - box.getWidth() / 2));
            Optional<Double> x = Stream.concat(
                            Stream.of(wish),
                            near.stream()
                                    .flatMap(other ->
                                            Stream.of(other.getMaxX() + GAP, other.getMinX() - GAP - box.getWidth())))
                    .filter(left -> left >= 0 && left + box.getWidth() <= width + 1e-6)
                    .filter(left -> near.stream()
                            .allMatch(other -> left > other.getMaxX() + GAP - 1
                                    || left + box.getWidth() < other.getMinX() - GAP + 1))
                    .min(Comparator.comparingDouble(left -> Math.abs(left - wish)));
            if (x.isEmpty()) {
                return false;
            }
            box.setRect(x.get(), box.getY(), box.getWidth(), box.getHeight());
            placed.add(box);
        }
        return true;
    }
}
