package atoll.ensemble;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Counts values in bins whose width is a power of two, doubling it whenever they would be too many. The outcome depends
 * only on which values were added, and not on their order, so workers can each keep one and merge them.
 */
final class Histogram implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A bin's number must fit a long with room to spare. */
    private static final int DIGITS = 44;

    private final int most;
    private int[] bins = new int[0];
    private long first;
    private int exponent;
    private double perUnit;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    /** The exponent of the narrowest bins: 0 for counts. */
    private final int finest;

    Histogram(int most, boolean counts) {
        this.most = most;
        finest = counts ? 0 : -1000;
        exponent = finest;
        perUnit = Math.scalb(1.0, -exponent);
    }

    /** Adds a finite value. */
    void add(double value) {
        if (value < least || value > greatest) {
            widen(value, value);
        }
        bins[(int) ((long) Math.floor(value * perUnit) - first)]++;
    }

    void add(Histogram other) {
        if (other.least <= other.greatest) {
            widen(other.least, other.greatest);
            pour(other.bins, other.first, other.exponent);
        }
    }

    private void widen(double low, double high) {
        least = Math.min(least, low);
        greatest = Math.max(greatest, high);
        int wanted = Math.max(
                exponent,
                Math.max(
                        Math.getExponent(Math.max(-least, greatest)) - (finest == 0 ? 60 : DIGITS),
                        Math.getExponent((greatest / 2 - least / 2) / most)));
        while (bin(greatest, wanted) - bin(least, wanted) >= most) {
            wanted++;
        }
        if (wanted != exponent || bin(least, wanted) < first || bin(greatest, wanted) >= first + bins.length) {
            int[] old = bins;
            long oldFirst = first;
            int oldExponent = exponent;
            int needed = (int) (bin(greatest, wanted) - bin(least, wanted) + 1);
            int margin = Math.min(needed, most - needed) / 2;
            bins = new int[needed + 2 * margin];
            first = bin(least, wanted) - margin;
            exponent = wanted;
            perUnit = Math.scalb(1.0, -exponent);
            pour(old, oldFirst, oldExponent);
        }
    }

    private static long bin(double value, int exponent) {
        return (long) Math.floor(Math.scalb(value, -exponent));
    }

    private void pour(int[] from, long fromFirst, int fromExponent) {
        for (int k = 0; k < from.length; k++) {
            if (from[k] > 0) {
                bins[(int) (((fromFirst + k) >> Math.min(63, exponent - fromExponent)) - first)] += from[k];
            }
        }
    }

    /** Whether each bin holds one value only. */
    boolean isExact() {
        return least >= greatest || (finest == 0 && exponent == 0);
    }

    /**
     * What each bin stands for, in ascending order: its lower edge, so that whole numbers and zero stay as they are.
     */
    double[] values(double scale) {
        return used().mapToDouble(k -> scale
                        * (least == greatest ? least : Math.max(least, Math.scalb((double) (first + k), exponent))))
                .toArray();
    }

    double[] weights() {
        return used().mapToDouble(k -> bins[k]).toArray();
    }

    /** The spare bins at the ends depend on the order in which values came, so they are left out. */
    private IntStream used() {
        return least > greatest
                ? IntStream.empty()
                : IntStream.rangeClosed((int) (bin(least, exponent) - first), (int) (bin(greatest, exponent) - first));
    }
}
