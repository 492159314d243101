package atoll.distribution;

import atoll.chain.States;
import atoll.diagnostic.Words;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The law that a chain settles to, by inverse iteration from its start. Where a compartment can be lost for good, it is
 * the quasi-stationary law: the one given that no such loss has happened.
 *
 * @param extinctionTime the mean time to such a loss from that law, or NaN
 */
record LongRun(Generator chain, Law law, boolean quasi, double extinctionTime) {
    private static final int MOST_ITERATIONS = 400;

    /** The law; or nothing, with a note that says why. */
    static Optional<LongRun> of(Generator chain, Monitor monitor, List<String> notes) {
        Reachable reach = Reachable.of(chain, monitor);
        BitSet surviving = surviving(reach);
        for (int size : reach.truncations()) {
            int[] kept = surviving.get(0, size).stream().toArray();
            Elimination factors = Elimination.of(chain, kept, state -> !surviving.get(state), monitor)
                    .orElse(null);
            if (factors == null) {
                notes.add("There are too many states to find the law of the long run.");
                return Optional.empty();
            }
            double[] law = new double[chain.states.size()];
            law[0] = 1;
            double time = settle(factors, law, monitor);
            if (Double.isNaN(time)) {
                notes.add("No law of the long run is given: the chain dies out without settling to one.");
                return Optional.empty();
            }
            double edge = IntStream.of(kept)
                    .filter(state -> reach.rateInto(state, other -> other >= size) > 0)
                    .mapToDouble(state -> law[state])
                    .sum();
            if (edge < 1e-13) {
                boolean quasi =
                        IntStream.of(kept).anyMatch(state -> reach.rateInto(state, other -> !surviving.get(other)) > 0);
                return Optional.of(new LongRun(
                        chain,
                        Law.of(law, 0, size),
                        quasi,
                        !quasi ? Double.NaN : time > 1e-10 / Elimination.LEAK ? Double.POSITIVE_INFINITY : time));
            }
        }
        notes.add("No law of the long run was found among the nearest " + Words.count(reach.expanded(), "state")
                + ". The chain may grow without bound.");
        return Optional.empty();
    }

    /** Iterates a law in place, and gives the mean time to leave from it; NaN if it does not settle. */
    private static double settle(Elimination factors, double[] law, Monitor monitor) {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            monitor.checkpoint();
            double[] times = factors.occupancy(law);
            double total = DoubleStream.of(times).sum();
            double change = 0;
            for (int state = 0; state < law.length; state++) {
                change += Math.abs(times[state] / total - law[state]);
                law[state] = times[state] / total;
            }
            if (change < 1e-12) {
                return total;
            }
        }
        return Double.NaN;
    }

    /** The states from which each compartment that is ever present can be present again. */
    private static BitSet surviving(Reachable reach) {
        States states = reach.chain().states;
        List<BitSet> present = new ArrayList<>();
        for (int i = 0; i < reach.chain().chain.model().compartments().size(); i++) {
            int compartment = i;
            BitSet found = new BitSet();
            IntStream.range(0, states.size())
                    .filter(state -> states.count(state, compartment) != 0)
                    .forEach(found::set);
            if (!found.isEmpty()) {
                // Nothing is known of where an unexpanded state leads, unless the states like it have all lost this
                // compartment.
                BitSet near = reach.leadingTo(List.of(found));
                boolean recovers =
                        IntStream.range(0, reach.expanded()).anyMatch(state -> near.get(state) && !found.get(state));
                found.set(reach.expanded(), recovers ? states.size() : reach.expanded());
                present.add(found);
            }
        }
        return reach.leadingTo(present);
    }
}
