package atoll.distribution;

import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.List;

/** Draws compartments' laws through time. */
final class HeatMaps {
    private static final int MOST_ROWS = 200;

    private HeatMaps() {}

    /**
     * One quantity's law at each time, with its mean. Each time is scaled to its likeliest value, or a sure start would
     * outshine the rest.
     */
    static Figure.Panel panel(Quantity quantity, Unit timeUnit, double[] times, List<Marginal> laws) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double gap = Double.POSITIVE_INFINITY;
        for (Marginal law : laws) {
            for (int k = 0; k < law.values().length; k++) {
                if (law.probabilities()[k] > 1e-4 / Math.sqrt(law.values().length)) {
                    low = Math.min(low, law.values()[k]);
                    high = Math.max(high, law.values()[k]);
                    gap = k == 0 ? gap : Math.min(gap, law.values()[k] - law.values()[k - 1]);
                }
            }
        }
        gap = Double.isFinite(gap) ? gap : 1;
        double pooled = Math.max(1, Math.ceil((high - low) / gap / MOST_ROWS));
        double[][] values = new double[(int) Math.max(1, ((high - low) / gap + 0.5) / pooled + 1)][times.length];
        for (int column = 0; column < times.length; column++) {
            Marginal law = laws.get(column);
            double peak = Double.MIN_NORMAL;
            for (int k = 0; k < law.values().length; k++) {
                double row = Math.floor(((law.values()[k] - low) / gap + 0.5) / pooled);
                if (row >= 0 && row < values.length) {
                    values[(int) row][column] += law.probabilities()[k];
                    peak = Math.max(peak, values[(int) row][column]);
                }
            }
            for (double[] row : values) {
                row[column] /= peak;
            }
        }
        double[] centres = new double[values.length];
        for (int row = 0; row < centres.length; row++) {
            centres[row] = (Double.isFinite(low) ? low : 0) + gap * (row * pooled + (pooled - 1) / 2);
        }
        return new Figure.Panel(
                Axis.of("time", timeUnit),
                Axis.of(quantity.name(), quantity.unit()),
                List.of(new Layer.HeatMap(
                        Axis.of("probability / likeliest", Unit.NONE),
                        times,
                        centres,
                        values,
                        Layer.Shading.SEQUENTIAL)));
    }
}
