package atoll.ensemble;

import atoll.chain.Chain;
import atoll.chain.Summary;
import atoll.diagnostic.Span;
import atoll.kernel.Kernel;
import atoll.model.Scenario;
import atoll.study.Quantity;
import atoll.study.Run;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * All that the histories of one run of a study share.
 *
 * @param compartments for each shown quantity, the compartment that it is, or -1
 * @param scales what turns each observed number into the quantity: a compartment is observed as a count
 */
record Plan(
        Chain chain,
        Scenario scenario,
        double[] initial,
        Kernel shown,
        int[] compartments,
        double[] scales,
        double[] times,
        long seed,
        Method method,
        Span span) {
    /** From about this many jumps on, finding those whose rates changed beats computing them all. */
    private static final int MANY_JUMPS = 48;

    /** How histories are sampled. */
    enum Method {
        DIRECT("the direct method"),
        SPARSE("the direct method with a dependency graph"),
        TAU("tau-leaping"),
        LANGEVIN("the Langevin approximation");

        private final String words;

        Method(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }
    }

    static Plan of(Chain chain, Run run, Kernel shown, List<Quantity> quantities, double[] times, long seed) {
        String word = run.options().word(Ensemble.METHOD);
        Method method = word.equals("exact")
                ? chain.jumps().size() >= MANY_JUMPS ? Method.SPARSE : Method.DIRECT
                : Method.valueOf(word.toUpperCase(Locale.ROOT));
        if (method == Method.SPARSE
                && !chain.derived(Influences.class, Influences::new).isSparse(word.equals("sparse"))) {
            method = Method.DIRECT;
        }
        int[] compartments = quantities.stream()
                .mapToInt(quantity ->
                        Summary.isCompartment(quantity) ? quantity.ref().index() : -1)
                .toArray();
        double[] scales = IntStream.of(compartments)
                .mapToDouble(i -> i < 0 ? 1 : chain.individuals().sizes()[i])
                .toArray();
        return new Plan(
                chain,
                run.scenario(),
                chain.individuals().initialCounts(run.scenario()),
                shown,
                compartments,
                scales,
                times,
                seed,
                method,
                chain.model().heading().span());
    }

    double from() {
        return times[0];
    }

    double until() {
        return times[times.length - 1];
    }
}
