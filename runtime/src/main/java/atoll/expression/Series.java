package atoll.expression;

import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * A function of time that is given by rows of data: one polynomial from each row up to the next. At a row's own time
 * the later piece holds. Past either end it keeps the end's value unless it repeats; whether a run may go there is for
 * {@link #covers} to say.
 */
public final class Series implements Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * A row's pull on a spline falls to 0.27 of itself with each row between, so this many make it periodic to
     * rounding.
     */
    private static final int WRAPPED = 40;

    /** How it goes from one row to the next. */
    public enum Shape {
        STEP,
        LINEAR,
        /** A natural cubic spline; or a periodic one, if the series repeats. */
        SPLINE
    }

    /**
     * What a message says of it.
     *
     * @param first the time of its first row, as the file has it, where that is not the model's own number; likewise
     *     the last
     */
    public record Source(String name, String file, String column, String first, String last, Span span)
            implements Serializable {}

    private final Source source;
    private final Shape shape;
    private final double[] times;
    private final double[][] coefficients;
    private final double period;
    private final double grace;

    /**
     * Takes over the arrays, whose times must rise.
     *
     * @param period NaN if it does not repeat. Otherwise the last row is one period after the first, and ends the
     *     cycle.
     * @param grace how far a run may go past either end
     */
    public Series(Source source, Shape shape, double[] times, double[] values, double period, double grace) {
        this.source = source;
        this.shape = times.length < 3 && shape == Shape.SPLINE ? Shape.LINEAR : shape;
        this.times = times;
        this.period = period;
        this.grace = grace;
        coefficients = new double[this.shape == Shape.STEP ? 1 : this.shape == Shape.LINEAR ? 2 : 4][];
        coefficients[0] = values;
        for (int power = 1; power < coefficients.length; power++) {
            coefficients[power] = new double[times.length];
        }
        if (this.shape == Shape.SPLINE) {
            fitSpline(values);
        } else if (this.shape == Shape.LINEAR) {
            for (int k = 0; k + 1 < times.length; k++) {
                coefficients[1][k] = (values[k + 1] - values[k]) / (times[k + 1] - times[k]);
            }
        }
    }

    private void fitSpline(double[] values) {
        int pieces = times.length - 1;
        int margin = repeats() ? WRAPPED : 0;
        double[] x = new double[times.length + 2 * margin];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int row = repeats() ? Math.floorMod(i - margin, pieces) : i;
            x[i] = times[row] + (repeats() ? Math.floorDiv(i - margin, pieces) * period : 0);
            y[i] = values[row];
        }
        PolynomialFunction[] cubics = new SplineInterpolator().interpolate(x, y).getPolynomials();
        for (int k = 0; k < pieces; k++) {
            double[] own = cubics[k + margin].getCoefficients();
            for (int power = 1; power < own.length; power++) {
                coefficients[power][k] = own[power];
            }
        }
    }

    public Source source() {
        return source;
    }

    public Shape shape() {
        return shape;
    }

    public int rows() {
        return times.length;
    }

    public double time(int row) {
        return times[row];
    }

    public double value(int row) {
        return coefficients[0][row];
    }

    /** How far a run may go past either end. */
    public double grace() {
        return grace;
    }

    public double first() {
        return times[0];
    }

    public double last() {
        return times[times.length - 1];
    }

    public boolean repeats() {
        return !Double.isNaN(period);
    }

    /** NaN, unless it repeats. */
    public double period() {
        return period;
    }

    /** Whether it has a value at all times. */
    public boolean isEndless() {
        return repeats() || Double.isInfinite(grace);
    }

    /** Whether a run may be at this time. */
    public boolean covers(double time) {
        double slack = grace + 1e-12 * Math.max(Math.abs(first()), Math.abs(last()));
        return repeats() || (time >= first() - slack && time <= last() + slack);
    }

    /** What it holds, in a few sentences. */
    public List<String> describe() {
        var values = DoubleStream.of(coefficients[0]).summaryStatistics();
        return List.of(
                "The column '" + source.column() + "' of " + source.file() + ", with values from "
                        + Words.number(values.getMin()) + " to " + Words.number(values.getMax()) + ".",
                repeats()
                        ? Words.count(rows() - 1L, "row") + " from time " + moment(first(), source.first())
                                + ", repeated every " + Words.number(period) + "."
                        : Words.count(rows(), "row") + " from time " + moment(first(), source.first()) + " to "
                                + moment(last(), source.last()) + (isEndless() ? ", held beyond." : "."),
                switch (shape) {
                    case STEP -> "It steps from row to row.";
                    case LINEAR -> "It is linear between rows.";
                    case SPLINE -> "It follows a cubic spline.";
                });
    }

    private static String moment(double time, String written) {
        return Words.number(time) + (written.isEmpty() ? "" : " (" + written + ")");
    }

    /** The highest power in a piece. */
    public int degree() {
        return coefficients.length - 1;
    }

    /** Its value at a time, for an order of 0; or that derivative. */
    public double at(int order, double time) {
        if (Double.isNaN(time)) {
            return time;
        }
        double shift = shift(time);
        int row = row(time, shift);
        if (row < 0 || row == times.length - 1) {
            return order == 0 ? coefficients[0][Math.max(row, 0)] : 0;
        }
        return within(order, row, time - (times[row] + shift));
    }

    private double within(int order, int row, double since) {
        double value = 0;
        for (int power = degree(); power >= order; power--) {
            double coefficient = coefficients[power][row];
            for (int k = 0; k < order; k++) {
                coefficient *= power - k;
            }
            value = value * since + coefficient;
        }
        return value;
    }

    /**
     * When the piece that holds at a time began. For the endless piece before the first row, it is some time in that.
     */
    public double pieceStart(double time) {
        double shift = shift(time);
        int row = row(time, shift);
        return Double.isNaN(time) ? time : row < 0 ? first() - 1 - Math.abs(first()) : times[row] + shift;
    }

    /** When the piece that holds at a time ends. */
    public double pieceEnd(double time) {
        double shift = shift(time);
        int next = row(time, shift) + 1;
        if (repeats() && next == times.length - 1) {
            return first() + (Math.rint(shift / period) + 1) * period;
        }
        return next < times.length ? times[next] + shift : Double.POSITIVE_INFINITY;
    }

    /**
     * The whole periods that have passed. Rows are shifted, and never the time, so that all agree on where a piece
     * starts.
     */
    private double shift(double time) {
        if (!repeats()) {
            return 0;
        }
        double cycle = Math.floor((time - first()) / period);
        cycle += first() + cycle * period > time ? -1 : first() + (cycle + 1) * period <= time ? 1 : 0;
        return cycle * period;
    }

    /** The last row at or before a time, or -1. */
    private int row(double time, double shift) {
        int low = repeats() ? 0 : -1;
        int high = repeats() ? times.length - 1 : times.length;
        // Most series are evenly spaced, which spares the search.
        int guess = (int) ((time - shift - first()) / (last() - first()) * (times.length - 1));
        if (guess > low
                && guess < high - 2
                && times[guess - 1 < 0 ? 0 : guess - 1] + shift <= time
                && times[guess + 2] + shift > time) {
            low = Math.max(guess - 1, 0);
            high = guess + 2;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (times[middle] + shift <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The least and the greatest value, or derivative, over a stretch of time. */
    public double[] range(int order, double from, double to) {
        if (Double.isNaN(from + to) && !(from < to)) {
            return new double[] {Double.NaN, Double.NaN};
        }
        if (repeats() && to - from > period) {
            return range(order, first(), first() + period * (1 - 1e-15), true);
        }
        return range(order, from, to, false);
    }

    private double[] range(int order, double from, double to, boolean closed) {
        double[] range = {at(order, from), at(order, from)};
        include(range, at(order, closed ? first() : to));
        double time = repeats() ? from : Math.max(from, first());
        while (time <= to) {
            double shift = shift(time);
            int row = row(time, shift);
            double end = pieceEnd(time);
            include(range, at(order, time));
            if (row == times.length - 1 || !(end > time)) {
                break;
            }
            double start = times[row] + shift;
            double reach = Math.min(to, end) - start;
            include(range, within(order, row, reach));
            if (degree() > order + 1) {
                // The roots of the next derivative, in the form that also serves when it is linear.
                double a = within(order + 3, row, 0) / 2;
                double b = within(order + 2, row, 0);
                double c = within(order + 1, row, 0);
                double q = -(b + Math.copySign(Math.sqrt(b * b - 4 * a * c), b)) / 2;
                for (double turn : new double[] {q / a, c / q}) {
                    if (turn > time - start && turn < reach) {
                        include(range, within(order, row, turn));
                    }
                }
            }
            time = end;
        }
        return range;
    }

    private static void include(double[] range, double value) {
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
    }
}
