package atoll.distribution;

import atoll.study.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The states that a chain can reach, nearest first, as far as a limit.
 *
 * @param expanded how many of them have their transitions
 * @param closed whether that is all of them
 */
record Reachable(Generator chain, int expanded, boolean closed) {
    private static final int MOST = 300_000;

    /** Searches from the start. The generator must be new, so that its states come in that order. */
    static Reachable of(Generator chain, Monitor monitor) {
        int most = Math.min(MOST, chain.limit() / 2);
        int state = 0;
        for (; state < chain.states.size() && chain.states.size() < most; state++) {
            chain.expand(state);
            monitor.checkpoint();
        }
        return new Reachable(chain, state, state == chain.states.size());
    }

    /** The numbers of nearest states to try in turn: all if that is all there are, and otherwise more and more. */
    int[] truncations() {
        return closed
                ? new int[] {expanded}
                : IntStream.concat(
                                IntStream.iterate(2000, size -> size < expanded / 2, size -> 4 * size),
                                IntStream.of(expanded))
                        .toArray();
    }

    /** The states from which each of some sets of states can be reached. */
    BitSet leadingTo(List<BitSet> goals) {
        int size = chain.states.size();
        int[] start = new int[size + 2];
        forEachTransition((from, to) -> start[to + 2]++);
        Arrays.parallelPrefix(start, Integer::sum);
        int[] sources = new int[start[size + 1]];
        forEachTransition((from, to) -> sources[start[to + 1]++] = from);
        BitSet result = new BitSet();
        result.set(0, size);
        for (BitSet goal : goals) {
            BitSet found = (BitSet) goal.clone();
            int[] queue = Arrays.copyOf(goal.stream().toArray(), size);
            for (int head = 0, tail = goal.cardinality(); head < tail; head++) {
                for (int k = start[queue[head]]; k < start[queue[head] + 1]; k++) {
                    if (!found.get(sources[k])) {
                        found.set(sources[k]);
                        queue[tail++] = sources[k];
                    }
                }
            }
            result.and(found);
        }
        return result;
    }

    private interface Transition {
        void visit(int from, int to);
    }

    private void forEachTransition(Transition visitor) {
        for (int state = 0; state < expanded; state++) {
            for (int entry = chain.first[state]; entry < chain.last[state]; entry++) {
                visitor.visit(state, chain.targets[entry]);
            }
        }
    }

    /** The rate at which a state goes to any of some others. */
    double rateInto(int state, IntPredicate others) {
        double rate = 0;
        for (int entry = chain.first[state]; entry < chain.last[state]; entry++) {
            rate += others.test(chain.targets[entry]) ? chain.rates[entry] : 0;
        }
        return rate;
    }
}
