package atoll.distribution;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Probabilities of the states numbered from {@code offset} on. All others have none. */
record Law(int offset, double[] probabilities) {
    static final Law START = new Law(0, new double[] {1});

    /** The part of an array that is not zero, looking only between two places. */
    static Law of(double[] all, int from, int to) {
        int low = from;
        int high = to;
        while (low < high && all[low] == 0) {
            low++;
        }
        while (high > low && all[high - 1] == 0) {
            high--;
        }
        return new Law(low, Arrays.copyOfRange(all, low, high));
    }

    int end() {
        return offset + probabilities.length;
    }

    double of(int state) {
        return state < offset || state >= end() ? 0 : probabilities[state - offset];
    }

    /** The states that have some probability. */
    IntStream support() {
        return IntStream.range(offset, end()).filter(state -> of(state) > 0);
    }

    double total() {
        return DoubleStream.of(probabilities).sum();
    }

    /** The sum of the differences from another law. */
    double distance(Law other) {
        return IntStream.range(Math.min(offset, other.offset), Math.max(end(), other.end()))
                .mapToDouble(state -> Math.abs(of(state) - other.of(state)))
                .sum();
    }
}
