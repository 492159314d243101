package atoll.distribution;

import atoll.study.Monitor;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The time until a chain first meets its goal.
 *
 * @param probability that it ever does
 * @param mean given that it does; likewise {@code sd}
 */
record Passage(double probability, double mean, double sd) {
    static final Passage UNKNOWN = new Passage(Double.NaN, Double.NaN, Double.NaN);

    /**
     * Solves the backward equations. An unbounded chain is cut off further and further out, until that changes nothing.
     */
    static Passage of(Generator chain, Monitor monitor, List<String> notes) {
        if (chain.isGoal(0)) {
            return new Passage(1, 0, 0);
        }
        Reachable reach = Reachable.of(chain, monitor);
        BitSet goal = new BitSet();
        IntStream.range(0, chain.states.size()).filter(chain::isGoal).forEach(goal::set);
        if (goal.isEmpty() && reach.closed()) {
            return new Passage(0, Double.NaN, Double.NaN);
        }
        Passage earlier = UNKNOWN;
        for (int size : reach.truncations()) {
            int[] kept =
                    IntStream.range(0, size).filter(state -> !goal.get(state)).toArray();
            Elimination factors =
                    Elimination.of(chain, kept, state -> true, monitor).orElse(null);
            if (factors == null) {
                break;
            }
            double[] arriving = new double[chain.states.size()];
            IntStream.of(kept).forEach(state -> arriving[state] = reach.rateInto(state, goal::get));
            Passage found = solve(factors, arriving);
            if (reach.closed()
                    || (agree(found.probability, earlier.probability)
                            && agree(found.mean, earlier.mean)
                            && found.probability > 0)) {
                return found;
            }
            earlier = found;
        }
        notes.add("The mean time to reach the condition is not given: it depends on more states than can be solved.");
        return UNKNOWN;
    }

    private static boolean agree(double a, double b) {
        return a == b || Math.abs(a - b) <= 1e-9 * Math.abs(a);
    }

    private static Passage solve(Elimination factors, double[] arriving) {
        double[] ever = factors.expected(arriving);
        double[] first = factors.expected(ever);
        double mean = first[0] / ever[0];
        if (!(mean < 1e-10 / Elimination.LEAK)) {
            // The wait is so long that the leak which keeps the matrix regular competes with it.
            return new Passage(Double.NaN, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double[] second = factors.expected(
                DoubleStream.of(first).map(value -> value / mean).toArray());
        return new Passage(
                Math.min(1, ever[0]), mean, mean * Math.sqrt(Math.max(0, 2 * second[0] / ever[0] / mean - 1)));
    }
}
