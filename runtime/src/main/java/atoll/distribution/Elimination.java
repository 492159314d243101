package atoll.distribution;

import atoll.solver.MinimumDegree;
import atoll.study.Monitor;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves linear systems in minus a chain's generator, on some of its states. It is Gaussian elimination in
 * minimum-degree order with no subtraction (Grassmann, Taksar and Heyman, 1985): each pivot is the sum of the rates
 * that leave. So a wait of 1e60 years keeps its digits, where a general solver would lose them all.
 */
final class Elimination {
    /**
     * Every state leaks this little, which makes the matrix regular and moves no result that can be told from infinity.
     */
    static final double LEAK = 1e-200;

    private static final long MOST_ENTRIES = 25_000_000;
    private static final long MOST_OPERATIONS = 20_000_000_000L;

    /** The state at each place in the order of elimination. */
    private final int[] order;

    private final int[][] lowerPlaces;
    private final double[][] lower;
    private final int[][] upperPlaces;
    private final double[][] upper;
    private final double[] pivots;

    private Elimination(int[] order) {
        this.order = order;
        lowerPlaces = new int[order.length][];
        lower = new double[order.length][];
        upperPlaces = new int[order.length][];
        upper = new double[order.length][];
        pivots = new double[order.length];
    }

    /**
     * The factors; or nothing, if they would be too large.
     *
     * @param kept the states, which must be expanded
     * @param leaves whether a transition to a state that is not kept is a way out; if not, it is ignored
     */
    static Optional<Elimination> of(Generator chain, int[] kept, IntPredicate leaves, Monitor monitor) {
        int[] local = new int[chain.states.size()];
        Arrays.fill(local, -1);
        IntStream.range(0, kept.length).forEach(k -> local[kept[k]] = k);
        int[] order = IntStream.of(MinimumDegree.order(neighbours(chain, kept, local), MOST_ENTRIES / 2))
                .map(k -> kept[k])
                .toArray();
        IntStream.range(0, order.length).forEach(place -> local[order[place]] = place);
        Elimination factors = new Elimination(order);
        return factors.factor(chain, local, leaves, monitor) ? Optional.of(factors) : Optional.empty();
    }

    private static int[][] neighbours(Generator chain, int[] kept, int[] local) {
        IntStream.Builder[] lists =
                Stream.generate(IntStream::builder).limit(kept.length).toArray(IntStream.Builder[]::new);
        for (int state : kept) {
            for (int entry = chain.first[state]; entry < chain.last[state]; entry++) {
                int other = local[chain.targets[entry]];
                if (other >= 0) {
                    lists[local[state]].add(other);
                    lists[other].add(local[state]);
                }
            }
        }
        return Stream.of(lists)
                .map(list -> list.build().sorted().distinct().toArray())
                .toArray(int[][]::new);
    }

    private boolean factor(Generator chain, int[] placeOf, IntPredicate leaves, Monitor monitor) {
        double[] row = new double[order.length];
        double[] leaks = new double[order.length];
        long[] filled = new long[order.length / 64 + 1];
        int[] places = new int[order.length];
        long entries = 0;
        long operations = 0;
        for (int i = 0; i < order.length; i++) {
            leaks[i] = LEAK;
            for (int entry = chain.first[order[i]]; entry < chain.last[order[i]]; entry++) {
                int place = placeOf[chain.targets[entry]];
                if (place >= 0) {
                    row[place] += chain.rates[entry];
                    filled[place >> 6] |= 1L << place;
                } else if (leaves.test(chain.targets[entry])) {
                    leaks[i] += chain.rates[entry];
                }
            }
            int count = 0;
            int below = 0;
            for (int word = 0; word < filled.length; word++) {
                while (filled[word] != 0) {
                    int k = 64 * word + Long.numberOfTrailingZeros(filled[word]);
                    filled[word] &= filled[word] - 1;
                    if (k < i) {
                        row[k] /= pivots[k];
                        leaks[i] += row[k] * leaks[k];
                        operations += eliminate(k, row, filled);
                        below++;
                    }
                    if (k != i) {
                        places[count++] = k;
                    }
                }
            }
            row[i] = 0;
            lowerPlaces[i] = Arrays.copyOfRange(places, 0, below);
            upperPlaces[i] = Arrays.copyOfRange(places, below, count);
            lower[i] = take(row, lowerPlaces[i]);
            upper[i] = take(row, upperPlaces[i]);
            pivots[i] = leaks[i];
            for (double rate : upper[i]) {
                pivots[i] += rate;
            }
            entries += count;
            monitor.checkpoint();
            if (entries > MOST_ENTRIES || operations > MOST_OPERATIONS) {
                return false;
            }
        }
        return true;
    }

    private int eliminate(int k, double[] row, long[] filled) {
        int[] places = upperPlaces[k];
        double[] rates = upper[k];
        double share = row[k];
        for (int entry = 0; entry < places.length; entry++) {
            int place = places[entry];
            if (row[place] == 0) {
                filled[place >> 6] |= 1L << place;
            }
            row[place] += share * rates[entry];
        }
        return places.length;
    }

    private static double[] take(double[] row, int[] places) {
        double[] values = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            values[k] = row[places[k]];
            row[places[k]] = 0;
        }
        return values;
    }

    /**
     * From each state, the expected total of a reward that is earned per time until the chain leaves. Both are by
     * state.
     */
    double[] expected(double[] reward) {
        double[] x = IntStream.of(order).mapToDouble(state -> reward[state]).toArray();
        for (int i = 0; i < x.length; i++) {
            x[i] += dot(lowerPlaces[i], lower[i], x);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] + dot(upperPlaces[i], upper[i], x)) / pivots[i];
        }
        return byState(x, reward.length);
    }

    /** From a law, the expected time in each state until the chain leaves. */
    double[] occupancy(double[] law) {
        double[] x = IntStream.of(order).mapToDouble(state -> law[state]).toArray();
        for (int i = 0; i < x.length; i++) {
            x[i] /= pivots[i];
            spread(upperPlaces[i], upper[i], x[i], x);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            spread(lowerPlaces[i], lower[i], x[i], x);
        }
        return byState(x, law.length);
    }

    private static double dot(int[] places, double[] values, double[] x) {
        double sum = 0;
        for (int k = 0; k < places.length; k++) {
            sum += values[k] * x[places[k]];
        }
        return sum;
    }

    private static void spread(int[] places, double[] values, double amount, double[] x) {
        for (int k = 0; k < places.length; k++) {
            x[places[k]] += amount * values[k];
        }
    }

    private double[] byState(double[] x, int states) {
        double[] result = new double[states];
        IntStream.range(0, x.length).forEach(place -> result[order[place]] = x[place]);
        return result;
    }
}
