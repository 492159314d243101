package atoll.distribution;

import atoll.chain.Chain;
import atoll.chain.ChainCodes;
import atoll.chain.Jump;
import atoll.chain.States;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.kernel.Evaluator;
import atoll.kernel.Kernel;
import atoll.model.Scenario;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The transitions of a chain, found for each state when it is first asked for. They hold for one time and one set of
 * parameters, and are forgotten when either changes.
 */
final class Generator {
    static final int MOST_STATES = 2_000_000;

    private static final int MOST_NUMBERS = 30_000_000;

    final Chain chain;
    final States states;

    /**
     * A state's transitions are from {@code first} to {@code last}; {@code exit}, the sum of their rates, is NaN until
     * they are found.
     */
    int[] first = new int[0];

    int[] last = new int[0];
    double[] exit = new double[0];
    int[] targets = new int[64];
    double[] rates = new double[64];

    private final Evaluator evaluator;
    private final Evaluator noise;
    private final Effects effects;
    private final @Nullable Evaluator goal;
    private final double[] flowing;
    private final double[] rounding;
    private final double[] truth = new double[1];
    private double[] mixture = {1, Double.NaN};
    private int entries;

    /** For a chain that stops for good wherever a goal holds, if there is one. */
    Generator(Chain chain, Scenario scenario, @Nullable Kernel goal) {
        this.chain = chain;
        states = new States(chain.model().compartments().size());
        evaluator = chain.rates().evaluator(scenario.parameters());
        noise = chain.noise().evaluator(scenario.parameters());
        this.goal = goal == null ? null : goal.evaluator(scenario.parameters());
        effects = new Effects(chain, scenario);
        flowing = new double[chain.jumps().size()];
        rounding = new double[flowing.length];
        number(DoubleStream.of(chain.individuals().initialCounts(scenario))
                .mapToInt(this::small)
                .toArray());
    }

    Effects effects() {
        return effects;
    }

    /** The most states that this chain may have, which is fewer the more compartments it has. */
    int limit() {
        return Math.min(MOST_STATES, MOST_NUMBERS / chain.model().compartments().size());
    }

    int small(double count) {
        if (Math.abs(count) > 1e9) {
            throw tooMany("This chain has counts of more than a billion");
        }
        return (int) count;
    }

    Fault tooMany(String what) {
        return new Fault(
                ChainCodes.TOO_MANY_STATES,
                chain.model().heading().span(),
                what + ", which is too much to solve exactly.",
                "Sample it with 'ensemble' instead, or use fewer compartments or larger individuals.");
    }

    int number(int[] counts) {
        int state = states.number(counts);
        if (state >= exit.length) {
            if (state >= limit() || entries > MOST_NUMBERS) {
                throw tooMany("This chain has more than " + Words.count(state, "likely state"));
            }
            int old = exit.length;
            int length = Math.min(limit(), Math.max(64, old + old / 2));
            first = Arrays.copyOf(first, length);
            last = Arrays.copyOf(last, length);
            exit = Arrays.copyOf(exit, length);
            Arrays.fill(exit, old, length, Double.NaN);
        }
        return state;
    }

    void useParameters(double[] values) {
        evaluator.parameters(values);
        noise.parameters(values);
        if (goal != null) {
            goal.parameters(values);
        }
        forget();
    }

    /** From now on the rates are a weighted sum of those at some times, given as weight, time, weight, time. */
    void useRatesAt(double... weightsAndTimes) {
        mixture = weightsAndTimes;
        forget();
    }

    private void forget() {
        Arrays.fill(exit, 0, states.size(), Double.NaN);
        entries = 0;
    }

    double[] amounts(int state) {
        double[] amounts = new double[chain.individuals().sizes().length];
        for (int i = 0; i < amounts.length; i++) {
            amounts[i] = chain.individuals().amount(i, states.count(state, i));
        }
        return amounts;
    }

    boolean isGoal(int state) {
        if (goal == null) {
            return false;
        }
        goal.evaluate(0, amounts(state), truth);
        return truth[0] != 0;
    }

    /** Finds a state's transitions, unless they are known. The arrays may be replaced. */
    void expand(int state) {
        if (!Double.isNaN(exit[state])) {
            return;
        }
        int begin = entries;
        if (!isGoal(state)) {
            double[] mixed = mixedRates(amounts(state));
            for (int j = 0; j < mixed.length; j++) {
                if (mixed[j] > 0) {
                    jump(state, j, mixed[j]);
                }
            }
        }
        first[state] = begin;
        last[state] = entries;
        exit[state] = Arrays.stream(rates, begin, entries).reduce(0, Double::sum);
    }

    private double[] mixedRates(double[] amounts) {
        double[] mixed = new double[flowing.length];
        for (int part = 0; part < mixture.length; part += 2) {
            evaluator.evaluate(mixture[part + 1], amounts, flowing);
            noise.evaluate(mixture[part + 1], amounts, rounding);
            for (int j = 0; j < flowing.length; j++) {
                if (!Chain.isNoise(flowing[j], rounding[j])) {
                    if (!(flowing[j] >= 0 && Double.isFinite(flowing[j]))) {
                        throw chain.badRate(j, flowing[j], mixture[part + 1], amounts);
                    }
                    mixed[j] += mixture[part] * flowing[j];
                }
            }
        }
        return mixed;
    }

    private void jump(int state, int index, double rate) {
        Jump jump = chain.jumps().get(index);
        int[] counts = states.get(state);
        for (int k = 0; k < jump.compartments().length; k++) {
            int i = jump.compartments()[k];
            counts[i] = small(counts[i] + jump.changes()[k]);
            if (counts[i] < 0 && !chain.isSigned(i)) {
                throw chain.firesFromEmpty(index, i, mixture[1], amounts(state));
            }
        }
        if (effects.watches() && !isGoal(number(counts))) {
            effects.settle(
                    this,
                    state,
                    number(counts),
                    new BitSet(),
                    Double.NaN,
                    rate,
                    (target, share) -> link(state, target, share));
        } else {
            link(state, number(counts), rate);
        }
    }

    private void link(int from, int to, double rate) {
        if (from != to) {
            if (entries == targets.length) {
                targets = Arrays.copyOf(targets, entries + entries / 2);
                rates = Arrays.copyOf(rates, targets.length);
            }
            targets[entries] = to;
            rates[entries++] = rate;
        }
    }
}
