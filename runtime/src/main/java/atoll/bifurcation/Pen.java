package atoll.bifurcation;

import atoll.dynamics.Vectors;
import atoll.result.Layer;
import java.util.ArrayList;
import java.util.List;

/** Collects the stretches of one line, lifting the pen between those that do not join. */
final class Pen {
    private final List<double[]> points = new ArrayList<>();

    void draw(double x0, double y0, double x1, double y1) {
        double[] last = points.isEmpty() ? null : points.get(points.size() - 1);
        if (last == null || last[0] != x0 || last[1] != y0) {
            points.add(new double[] {Double.NaN, Double.NaN});
            points.add(new double[] {x0, y0});
        }
        points.add(new double[] {x1, y1});
    }

    /** Adds the line to some layers, unless nothing was drawn. */
    void addTo(List<Layer> layers, String label, int colour, Layer.Stroke stroke) {
        if (points.stream().anyMatch(Vectors::isFinite)) {
            layers.add(new Layer.Line(label, Vectors.column(points, 0), Vectors.column(points, 1), colour, stroke));
        }
    }
}
