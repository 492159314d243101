package atoll.ensemble;

import java.io.Serializable;

/**
 * The means and spreads of a batch of runs, for each row and quantity. Its size does not depend on the number of runs.
 */
final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] origins;
    private final double[] sums;
    private final double[] squares;
    private final int[] zeros;
    private int runs;

    Moments(int cells) {
        origins = new double[cells];
        sums = new double[cells];
        squares = new double[cells];
        zeros = new int[cells];
    }

    /** Starts on the next run. */
    void next() {
        runs++;
    }

    /** Sums are taken from the first run's value, so that a small spread about a large mean is not lost to rounding. */
    void add(int cell, double value) {
        if (runs == 1) {
            origins[cell] = value;
        }
        double offset = value - origins[cell];
        sums[cell] += offset;
        squares[cell] += offset * offset;
        zeros[cell] += value == 0 ? 1 : 0;
    }

    /** Takes in another batch. */
    void absorb(Moments batch) {
        for (int cell = 0; cell < sums.length; cell++) {
            origins[cell] = runs == 0 ? batch.origins[cell] : origins[cell];
            double shift = batch.origins[cell] - origins[cell];
            squares[cell] += batch.squares[cell] + shift * (2 * batch.sums[cell] + batch.runs * shift);
            sums[cell] += batch.sums[cell] + batch.runs * shift;
            zeros[cell] += batch.zeros[cell];
        }
        runs += batch.runs;
    }

    double mean(int cell) {
        return origins[cell] + sums[cell] / runs;
    }

    /** The sample's standard deviation, which one run does not have. */
    double sd(int cell) {
        return runs < 2
                ? Double.NaN
                : Math.sqrt(Math.max(0, squares[cell] - sums[cell] * sums[cell] / runs) / (runs - 1));
    }

    double shareAtZero(int cell) {
        return (double) zeros[cell] / runs;
    }
}
