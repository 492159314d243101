package atoll.distribution;

import atoll.chain.Individuals;
import atoll.chain.Summary;
import atoll.kernel.Evaluator;
import atoll.study.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The law of one quantity: its values in ascending order, with their probabilities. It has none if some are undefined.
 */
record Marginal(double[] values, double[] probabilities) {
    /** The law of each quantity, under a law of the states. */
    static List<Marginal> of(Generator chain, Law law, List<Quantity> shown, Evaluator evaluator, double time) {
        int[] states = law.support().toArray();
        double[][] computed = new double[shown.size()][];
        if (!shown.stream().allMatch(Summary::isCompartment)) {
            Arrays.setAll(computed, k -> new double[Summary.isCompartment(shown.get(k)) ? 0 : states.length]);
            double[] values = new double[shown.size()];
            for (int s = 0; s < states.length; s++) {
                evaluator.evaluate(time, chain.amounts(states[s]), values);
                for (int k = 0; k < values.length; k++) {
                    if (computed[k].length > 0) {
                        computed[k][s] = values[k] + 0.0;
                    }
                }
            }
        }
        return IntStream.range(0, shown.size())
                .mapToObj(k -> Summary.isCompartment(shown.get(k))
                        ? of(chain, law, shown.get(k).ref().index())
                        : gather(law, states, computed[k]))
                .toList();
    }

    /** The law of a compartment. */
    static Marginal of(Generator chain, Law law, int compartment) {
        var range = law.support()
                .map(state -> chain.states.count(state, compartment))
                .summaryStatistics();
        Individuals individuals = chain.chain.individuals();
        if ((long) range.getMax() - range.getMin() > 4L * law.probabilities().length) {
            int[] states = law.support().toArray();
            return gather(
                    law,
                    states,
                    IntStream.of(states)
                            .mapToDouble(
                                    state -> individuals.amount(compartment, chain.states.count(state, compartment)))
                            .toArray());
        }
        double[] probabilities = new double[range.getMax() - range.getMin() + 1];
        law.support()
                .forEach(state ->
                        probabilities[chain.states.count(state, compartment) - range.getMin()] += law.of(state));
        return new Marginal(
                IntStream.rangeClosed(range.getMin(), range.getMax())
                        .mapToDouble(count -> individuals.amount(compartment, count))
                        .toArray(),
                probabilities);
    }

    private static Marginal gather(Law law, int[] states, double[] computed) {
        if (!DoubleStream.of(computed).allMatch(Double::isFinite)) {
            return new Marginal(new double[0], new double[0]);
        }
        double[] sorted = DoubleStream.of(computed).sorted().toArray();
        double[] values = IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToDouble(k -> sorted[k])
                .toArray();
        double[] probabilities = new double[values.length];
        for (int s = 0; s < states.length; s++) {
            probabilities[Arrays.binarySearch(values, computed[s])] += law.of(states[s]);
        }
        return new Marginal(values, probabilities);
    }

    /** The probability of the values from one to another, ends included. */
    double between(double low, double high) {
        return Math.min(
                1,
                IntStream.range(0, values.length)
                        .filter(k -> values[k] >= low && values[k] <= high)
                        .mapToDouble(k -> probabilities[k])
                        .sum());
    }

    Summary summary() {
        if (values.length == 0) {
            return Summary.UNDEFINED;
        }
        double total = DoubleStream.of(probabilities).sum();
        double mean = IntStream.range(0, values.length)
                        .mapToDouble(k -> probabilities[k] * values[k])
                        .sum()
                / total;
        double variance = IntStream.range(0, values.length)
                        .mapToDouble(k -> probabilities[k] * (values[k] - mean) * (values[k] - mean))
                        .sum()
                / total;
        return new Summary(mean, Math.sqrt(variance), Summary.quantiles(values, probabilities), between(0, 0));
    }
}
