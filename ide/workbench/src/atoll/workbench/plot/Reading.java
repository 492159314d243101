package atoll.workbench.plot;

import atoll.diagnostic.Words;
import atoll.plot.Placement;
import atoll.result.Axis;
import atoll.result.Layer;
import java.util.List;
import java.util.stream.IntStream;

/** The values under the pointer, and the pixel that they belong to. */
record Reading(double x, double y, String text) {
    private static final double REACH = 40;

    /** The nearest point of any curve; or else the cell of a heat map, or the pointer's own place. */
    static Reading at(Placement.Frame frame, double x, double y) {
        Reading best = null;
        double least = REACH * REACH;
        for (Layer layer : frame.panel().layers()) {
            double[][] points = points(layer);
            int nearest = -1;
            for (int i = 0; i < points[0].length; i++) {
                double dx = frame.pixelX(points[0][i]) - x;
                double dy = frame.pixelY(points[1][i]) - y;
                if (dx * dx + dy * dy <= least && frame.area().intersects(x + dx - 1, y + dy - 1, 2, 2)) {
                    least = dx * dx + dy * dy;
                    nearest = i;
                }
            }
            if (nearest >= 0) {
                best = of(frame, points[0][nearest], points[1][nearest], layer.label());
            }
        }
        double valueX = frame.x().value(frame.shareX(x));
        double valueY = frame.y().value(frame.shareY(y));
        for (Layer layer : frame.panel().layers()) {
            if (best == null && layer instanceof Layer.HeatMap map && map.x().length * map.y().length > 0) {
                int column = nearest(map.x(), valueX);
                int row = nearest(map.y(), valueY);
                best = of(frame, map.x()[column], map.y()[row], value(map.scale(), map.values()[row][column], 6));
            }
        }
        return best != null
                ? best
                : new Reading(
                        Double.NaN,
                        Double.NaN,
                        value(frame.x().axis(), valueX, 3) + "\n"
                                + value(frame.y().axis(), valueY, 3));
    }

    private static Reading of(Placement.Frame frame, double x, double y, String label) {
        Axis vertical = frame.y().axis();
        boolean names = !label.isEmpty()
                && (vertical.label().isEmpty()
                        || List.of(vertical.label().split(", ", -1)).contains(label));
        String heading = label.isEmpty() || names ? "" : label + "\n";
        return new Reading(
                frame.pixelX(x),
                frame.pixelY(y),
                heading + value(frame.x().axis(), x, 6) + "\n"
                        + value(names ? Axis.of(label, vertical.unit()) : vertical, y, 6));
    }

    private static String value(Axis axis, double value, int digits) {
        long place = Math.round(value);
        String text =
                !Double.isNaN(value) && place >= 0 && place < axis.categories().size()
                        ? axis.categories().get((int) place)
                        : (Words.number(value, digits) + " " + axis.unit()).strip();
        return axis.label().isEmpty() ? text : axis.label() + " = " + text;
    }

    private static double[][] points(Layer layer) {
        if (layer instanceof Layer.Line line) {
            return new double[][] {line.x(), line.y()};
        }
        if (layer instanceof Layer.Points points) {
            return new double[][] {points.x(), points.y()};
        }
        if (layer instanceof Layer.Bars bars) {
            return bars.horizontal()
                    ? new double[][] {bars.values(), bars.positions()}
                    : new double[][] {bars.positions(), bars.values()};
        }
        return new double[2][0];
    }

    private static int nearest(double[] values, double wanted) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> Math.abs(values[b] - wanted) < Math.abs(values[a] - wanted) ? b : a)
                .orElseThrow();
    }
}
