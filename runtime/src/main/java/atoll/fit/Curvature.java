package atoll.fit;

import atoll.dynamics.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * What the shape of the likelihood at its peak says: variances, correlations, and the directions in which it is flat.
 * They come from the singular values of the sensitivities, each scaled to length 1.
 */
final class Curvature {
    /** An unknown with more than this part in a flat direction is not determined. */
    private static final double PART = 1e-3;

    private final double[] lengths;
    private final double[][] inverse;
    private final double[][] flat;
    private final int rank;

    /**
     * Takes the columns of sensitivities.
     *
     * @param faint a column shorter than this is only the solver's noise
     * @param noise the relative error of the columns
     */
    Curvature(double[][] columns, double faint, double noise) {
        int size = columns.length;
        lengths = Stream.of(columns)
                .mapToDouble(column -> Math.sqrt(Vectors.dot(column, column)))
                .map(length -> length > faint ? length : 0)
                .toArray();
        RealMatrix scaled = new Array2DRowRealMatrix(Math.max(size, columns[0].length), size);
        for (int at = 0; at < size; at++) {
            for (int row = 0; row < columns[at].length && lengths[at] > 0; row++) {
                scaled.setEntry(row, at, columns[at][row] / lengths[at]);
            }
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(scaled);
        double[] singular = parts.getSingularValues();
        rank = (int) DoubleStream.of(singular).filter(value -> value > noise).count();
        inverse = new double[size][size];
        flat = new double[size][size];
        for (int k = 0; k < size; k++) {
            double[] direction = parts.getV().getColumn(k);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    (k < rank ? inverse : flat)[i][j] +=
                            direction[i] * direction[j] / (k < rank ? singular[k] * singular[k] : 1);
                }
            }
        }
    }

    /** How many independent things the data determine. */
    int rank() {
        return rank;
    }

    boolean hasEffect(int at) {
        return lengths[at] > 0;
    }

    boolean isDetermined(int at) {
        return flat[at][at] < PART * PART;
    }

    /** The unknowns that can change together with this one, itself among them, and leave the fit as it is. */
    List<Integer> partners(int at) {
        return IntStream.range(0, lengths.length)
                .filter(other -> !isDetermined(other) && Math.abs(flat[at][other]) >= PART * flat[at][at])
                .boxed()
                .toList();
    }

    /** The standard error of a coordinate, for a variance of 1; NaN if it is not determined. */
    double error(int at) {
        return isDetermined(at) ? Math.sqrt(inverse[at][at]) / lengths[at] : Double.NaN;
    }

    double correlation(int a, int b) {
        return a == b
                ? 1
                : isDetermined(a) && isDetermined(b)
                        ? inverse[a][b] / Math.sqrt(inverse[a][a] * inverse[b][b])
                        : Double.NaN;
    }

    /** How far each coordinate goes, along the valley's floor, when one goes by 1. */
    double[] valley(int at) {
        double[] along = isDetermined(at) ? inverse[at] : flat[at];
        return IntStream.range(0, lengths.length)
                .mapToDouble(other -> other == at
                        ? 1
                        : hasEffect(other) ? along[other] / along[at] * lengths[at] / lengths[other] : 0)
                .toArray();
    }

    /** How much of the sum of squares a full Gauss–Newton step would remove. */
    double gain(double[][] columns, double[] residuals) {
        double[] pull = IntStream.range(0, lengths.length)
                .mapToDouble(at -> hasEffect(at) ? Vectors.dot(columns[at], residuals) / lengths[at] : 0)
                .toArray();
        return IntStream.range(0, pull.length)
                .mapToDouble(at -> pull[at] * Vectors.dot(inverse[at], pull))
                .sum();
    }
}
