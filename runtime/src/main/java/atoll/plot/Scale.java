package atoll.plot;

import atoll.result.Axis;
import atoll.result.Layer;
import java.util.Arrays;
import java.util.List;

/**
 * An axis with both ends settled. Its ends are in drawing units, which on a logarithmic axis are powers of ten.
 *
 * @param low the end at the left or the bottom; the higher one on a vertical axis of categories
 */
public record Scale(Axis axis, double low, double high) {
    private static final double LARGEST = 1e300;
    private static final double MARGIN = 0.04;

    /** How far along the axis a value lies, from 0 to 1 inside it. NaN where it cannot be shown. */
    public double share(double value) {
        return (drawn(axis, value) - low) / (high - low);
    }

    /** The value at a share of the way along. */
    public double value(double share) {
        double drawn = low + share * (high - low);
        return axis.logarithmic() ? Math.pow(10, drawn) : drawn;
    }

    /** The axis's name with its unit. */
    public String label() {
        String unit = axis.unit().toString();
        return unit.isEmpty() || axis.label().isEmpty() ? axis.label() + unit : axis.label() + " (" + unit + ")";
    }

    private static double drawn(Axis axis, double value) {
        if (!Double.isFinite(value) || (axis.logarithmic() && value <= 0)) {
            return Double.NaN;
        }
        return axis.logarithmic() ? Math.log10(value) : Math.max(-LARGEST, Math.min(LARGEST, value));
    }

    /** The scale that shows all of some layers, unless the axis fixes its ends. */
    static Scale fit(Axis axis, List<Layer> layers, boolean vertical) {
        Extent loose = new Extent(axis);
        Extent tight = new Extent(axis);
        for (Layer layer : layers) {
            Extent curves = vertical ? loose : tight;
            if (layer instanceof Layer.Line line) {
                curves.add(vertical ? line.y() : line.x());
                // A curve that doubles back, as in a phase plane, should not touch the frame.
                loose.add(!vertical && !isOneWay(line.x()) ? line.x() : new double[0]);
            } else if (layer instanceof Layer.Points points) {
                loose.add(vertical ? points.y() : points.x());
            } else if (layer instanceof Layer.Arrows arrows) {
                loose.add(vertical ? arrows.y() : arrows.x());
            } else if (layer instanceof Layer.Band band) {
                curves.add(vertical ? band.low() : band.x());
                curves.add(vertical ? band.high() : band.x());
            } else if (layer instanceof Layer.Bars bars && bars.horizontal() != vertical) {
                loose.add(bars.values());
                tight.add(0);
            } else if (layer instanceof Layer.Bars bars) {
                Arrays.stream(bars.positions()).forEach(at -> loose.add(at - bars.width() / 2, at + bars.width() / 2));
            } else if (layer instanceof Layer.HeatMap map) {
                tight.addCells(vertical ? map.y() : map.x());
            }
        }
        if (!axis.categories().isEmpty()) {
            double first = Double.isNaN(axis.low()) ? -0.5 : axis.low();
            double last = Double.isNaN(axis.high()) ? axis.categories().size() - 0.5 : axis.high();
            return vertical ? new Scale(axis, last, first) : new Scale(axis, first, last);
        }
        double margin = MARGIN * (Math.max(loose.high, tight.high) - Math.min(loose.low, tight.low));
        boolean any = loose.low <= loose.high;
        // Bars stand on the frame, so zero gets no margin.
        return settle(
                axis,
                any ? Math.min(tight.low, loose.low - margin) : tight.low,
                any ? Math.max(tight.high, loose.high + margin) : tight.high);
    }

    /** The scale of a heat map's colours. */
    static Scale colours(Layer.HeatMap map) {
        Extent extent = new Extent(map.scale());
        Arrays.stream(map.values()).forEach(extent::add);
        double reach = Math.max(Math.abs(extent.low), Math.abs(extent.high));
        return map.shading() == Layer.Shading.DIVERGING && extent.low <= extent.high
                ? settle(map.scale(), -reach, reach)
                : settle(map.scale(), extent.low, extent.high);
    }

    private static Scale settle(Axis axis, double least, double most) {
        double low = least <= most ? least : 0;
        double high = least <= most ? most : 1;
        double size = Math.max(Math.abs(low), Math.abs(high));
        // Differences this small are the solver's noise, which a full-height axis would pass off as a signal.
        if (high - low <= 1e-7 * size || high - low < 1e-300) {
            double room = axis.logarithmic() ? 0.5 : size < 1e-290 ? 1 : 0.1 * size;
            low -= room;
            high += room;
        }
        double fixedLow = drawn(axis, axis.low());
        double fixedHigh = drawn(axis, axis.high());
        double from = Double.isNaN(fixedLow) ? low : fixedLow;
        double to = Double.isNaN(fixedHigh) ? high : fixedHigh;
        boolean usable = to - from > Math.max(1e-300, 1e-13 * Math.abs(from));
        return usable ? new Scale(axis, from, to) : new Scale(axis, low, high);
    }

    private static boolean isOneWay(double[] values) {
        boolean rises = false;
        boolean falls = false;
        for (int i = 1; i < values.length; i++) {
            rises |= values[i] > values[i - 1];
            falls |= values[i] < values[i - 1];
        }
        return !(rises && falls);
    }

    /** The least and the greatest of what can be shown. */
    private static final class Extent {
        private final Axis axis;
        private double low = Double.POSITIVE_INFINITY;
        private double high = Double.NEGATIVE_INFINITY;

        Extent(Axis axis) {
            this.axis = axis;
        }

        void add(double... values) {
            double floor = axis.logarithmic() ? 0 : Double.NEGATIVE_INFINITY;
            double least = Double.POSITIVE_INFINITY;
            double most = floor;
            for (double value : values) {
                if (value > floor && value < Double.POSITIVE_INFINITY) {
                    least = value < least ? value : least;
                    most = value > most ? value : most;
                }
            }
            if (least <= most) {
                low = Math.min(low, drawn(axis, least));
                high = Math.max(high, drawn(axis, most));
            }
        }

        void addCells(double[] centres) {
            double[] sorted = Arrays.stream(centres)
                    .map(centre -> drawn(axis, centre))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            int last = sorted.length - 1;
            if (last >= 0) {
                low = Math.min(low, sorted[0] - (last == 0 ? 0.5 : (sorted[1] - sorted[0]) / 2));
                high = Math.max(high, sorted[last] + (last == 0 ? 0.5 : (sorted[last] - sorted[last - 1]) / 2));
            }
        }
    }
}
