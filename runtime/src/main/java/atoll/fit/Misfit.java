package atoll.fit;

import atoll.study.Observed;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The weighted residuals of the first observations, as a function of the coordinates of the unknowns.
 *
 * @param unknowns the model's inputs, then the scales of indices
 * @param scaleOf for each observed quantity, the place of its scale among the unknowns, or -1
 * @param count how many observations are looked at
 */
record Misfit(
        Predictor predictor,
        Measurements data,
        Scatter scatter,
        List<Unknown> unknowns,
        int[] scaleOf,
        int count,
        Predictor.Care care) {
    /**
     * The fit at one place.
     *
     * @param predicted the model's values, before any scale
     * @param deviance the sum of the squared residuals; infinite if the model cannot be run there, and then the arrays
     *     are empty
     */
    record Point(double[] place, double[] predicted, double[] residuals, double deviance) {
        boolean exists() {
            return Double.isFinite(deviance);
        }
    }

    Misfit upTo(int observations) {
        return new Misfit(predictor, data, scatter, unknowns, scaleOf, observations, care);
    }

    Misfit with(Predictor.Care other) {
        return new Misfit(predictor, data, scatter, unknowns, scaleOf, count, other);
    }

    Misfit bySize() {
        return new Misfit(
                predictor, data, scatter, unknowns.stream().map(Unknown::bySize).toList(), scaleOf, count, care);
    }

    double[] place(double[] values) {
        return IntStream.range(0, size())
                .mapToDouble(at -> unknowns.get(at).coordinate(values[at]))
                .toArray();
    }

    int size() {
        return unknowns.size();
    }

    double[] values(double[] place) {
        return IntStream.range(0, size())
                .mapToDouble(at -> unknowns.get(at).value(place[at]))
                .toArray();
    }

    /** The fit at a place, or at the nearest one within the ranges. */
    Point at(double[] wanted) {
        double[] place = IntStream.range(0, size())
                .mapToDouble(at -> unknowns.get(at).clamp(wanted[at]))
                .toArray();
        double[] values = values(place);
        return Optional.of(values)
                .filter(all -> DoubleStream.of(all).allMatch(Double::isFinite))
                .flatMap(all -> predictor.predict(all, count, care))
                .map(predicted -> judge(place, predicted))
                .orElseGet(() -> new Point(place, new double[0], new double[0], Double.POSITIVE_INFINITY));
    }

    private Point judge(double[] place, double[] predicted) {
        double[] means = means(place, predicted);
        double[] residuals = new double[count];
        double deviance = 0;
        for (int row = 0; row < count; row++) {
            Observed.Point point = data.rows.get(row).point();
            residuals[row] = Math.sqrt(point.weight()) * scatter.residual(point.value(), means[row]);
            deviance += residuals[row] * residuals[row];
        }
        return new Point(place, predicted, residuals, deviance < 1e250 ? deviance : Double.POSITIVE_INFINITY);
    }

    /** What each observation is expected to be. */
    double[] means(Point point) {
        return means(point.place(), point.predicted());
    }

    private double[] means(double[] place, double[] predicted) {
        double[] scales = scales(place);
        return IntStream.range(0, count)
                .mapToDouble(row -> scales[data.rows.get(row).series()] * predicted[row])
                .toArray();
    }

    /** The scale of each observed quantity, which is 1 unless it is an index. */
    double[] scales(double[] place) {
        return IntStream.of(scaleOf)
                .mapToDouble(at -> at < 0 ? 1 : unknowns.get(at).value(place[at]))
                .toArray();
    }

    /** The same point with each scale near its best: the ratio of the observed total to the predicted one. */
    Point rescaled(Point point) {
        if (!point.exists()) {
            return point;
        }
        double[] place = point.place().clone();
        double[] observed = new double[scaleOf.length];
        double[] predicted = new double[scaleOf.length];
        for (int row = 0; row < count; row++) {
            observed[data.rows.get(row).series()] +=
                    Math.abs(data.rows.get(row).point().value());
            predicted[data.rows.get(row).series()] += Math.abs(point.predicted()[row]);
        }
        for (int series = 0; series < scaleOf.length; series++) {
            if (scaleOf[series] >= 0 && observed[series] > 0 && predicted[series] > 1e-100) {
                place[scaleOf[series]] = unknowns.get(scaleOf[series]).coordinate(observed[series] / predicted[series]);
            }
        }
        return judge(place, point.predicted());
    }

    /** For each unknown but one that is held, how fast each residual falls as its coordinate rises. */
    double[][] columns(Point point, int held) {
        return weighted(point, held, scatter::slope);
    }

    /** As {@link #columns}, but so that their products are Fisher's information, for a variance of 1. */
    double[][] information(Point point) {
        return weighted(point, -1, (observed, mean) -> scatter.precision(mean));
    }

    private double[][] weighted(Point point, int held, DoubleBinaryOperator factor) {
        double[] values = values(point.place());
        double[] means = means(point);
        double[] scales = scales(point.place());
        double[][] columns = new double[size()][count];
        for (int at = 0; at < size(); at++) {
            if (at == held) {
                continue;
            }
            boolean input = at < predictor.inputs().size();
            double[] slopes =
                    input ? predictor.slopes(values, at, unknowns.get(at), point.predicted(), care) : point.predicted();
            double stretch = unknowns.get(at).stretch(point.place()[at]);
            for (int row = 0; row < count; row++) {
                Measurements.Row each = data.rows.get(row);
                double share = input ? scales[each.series()] : scaleOf[each.series()] == at ? 1 : 0;
                double entry = share
                        * slopes[row]
                        * stretch
                        * Math.sqrt(each.point().weight())
                        * factor.applyAsDouble(each.point().value(), means[row]);
                columns[at][row] = Math.abs(entry) < 1e140 ? entry : 0;
            }
        }
        return columns;
    }

    /** The size that the residuals would have if each mean were off by a share of 1. */
    double magnitude() {
        double sum = 0;
        for (Measurements.Row row : data.rows.subList(0, count)) {
            double value = row.point().value();
            sum += row.point().weight() * Math.pow(value * scatter.precision(value), 2);
        }
        return Math.sqrt(sum);
    }
}
