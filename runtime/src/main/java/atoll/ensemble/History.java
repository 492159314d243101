package atoll.ensemble;

import atoll.chain.Chain;
import atoll.chain.ChainCodes;
import atoll.chain.Jump;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.kernel.Evaluator;
import atoll.study.Monitor;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The state of one history. A thread keeps one, and begins it anew for each run. */
final class History {
    /** One history that needs more than this would take minutes, and an ensemble of them days. */
    private static final long MOST_JUMPS = 1_000_000_000L;

    private static final int JUMPS_BETWEEN_CHECKS = 1 << 14;

    final Plan plan;
    final Chain chain;
    final double[] counts;

    /** The counts times their sizes; the same array where all sizes are 1. */
    final double[] amounts;

    final int[][] touched;
    final double[][] changes;

    /** The same two, packed for single jumps. */
    final Rows moved;

    private final double[] by;

    final Triggers triggers;
    final Map<Span, Diagnostic> warnings = new HashMap<>();

    double time;
    double[] parameters;
    UniformRandomProvider random = new SplitMix64(0L);
    ZigguratSampler.Exponential waits = ZigguratSampler.Exponential.of(random);

    private final Monitor monitor;
    private final boolean scaled;
    private final Evaluator shown;
    private final boolean showsExpressions;
    private final double[] observed;
    private final Stepper stepper;
    private long work;
    private long nextCheck;

    History(Plan plan, Monitor monitor) {
        this.plan = plan;
        this.monitor = monitor;
        chain = plan.chain();
        scaled = !chain.individuals().areAllOne();
        counts = new double[plan.initial().length];
        amounts = scaled ? new double[counts.length] : counts;
        touched = chain.jumps().stream().map(Jump::compartments).toArray(int[][]::new);
        changes = chain.jumps().stream().map(Jump::changes).toArray(double[][]::new);
        moved = Rows.of(touched);
        by = Stream.of(changes).flatMapToDouble(DoubleStream::of).toArray();
        parameters = plan.scenario().parameters();
        shown = plan.shown().evaluator(parameters);
        showsExpressions = IntStream.of(plan.compartments()).anyMatch(compartment -> compartment < 0);
        observed = new double[plan.shown().size()];
        triggers = new Triggers(this);
        stepper = switch (plan.method()) {
            case DIRECT -> new Direct(this);
            case SPARSE -> new Sparse(this);
            case TAU, LANGEVIN -> new Leaps(this);
        };
    }

    /** Starts a run. Its random numbers depend on the seed and its own number, and on nothing else. */
    void begin(int run) {
        SplitMix64 seeds =
                new SplitMix64(new SplitMix64(plan.seed()).nextLong() ^ new SplitMix64(~(long) run).nextLong());
        random = new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
        waits = ZigguratSampler.Exponential.of(random);
        time = plan.from();
        work = 0;
        nextCheck = JUMPS_BETWEEN_CHECKS;
        for (int i = 0; i < counts.length; i++) {
            set(i, plan.initial()[i]);
        }
        triggers.begin();
        stepper.begin();
    }

    void set(int compartment, double count) {
        counts[compartment] = count;
        if (scaled) {
            amounts[compartment] = chain.individuals().amount(compartment, count);
        }
    }

    void useParameters(double[] values) {
        parameters = values;
        shown.parameters(values);
        stepper.useParameters(values);
    }

    /** Moves on to a time, and gives what is shown there, after any events. The array is reused. */
    double[] observeAt(double when) {
        while (true) {
            if (triggers.fire()) {
                stepper.refresh();
            }
            if (time >= when) {
                break;
            }
            stepper.advance(Math.min(when, triggers.nextTime()));
        }
        if (showsExpressions) {
            shown.evaluate(time, amounts, observed);
        }
        int[] compartments = plan.compartments();
        for (int k = 0; k < compartments.length; k++) {
            if (compartments[k] >= 0) {
                observed[k] = counts[compartments[k]];
            }
        }
        return observed;
    }

    /** Makes one jump. */
    void jump(int jump) {
        for (int k = moved.from(jump); k < moved.to(jump); k++) {
            int i = moved.items()[k];
            double count = counts[i] + by[k];
            if (count < 0 && !chain.isSigned(i)) {
                throw chain.firesFromEmpty(jump, i, time, amounts);
            }
            set(i, count);
        }
        spend(1);
    }

    void spend(int jumps) {
        work += jumps;
        if (work >= nextCheck) {
            check();
        }
    }

    /** A history whose pace would take it far past the limit is stopped well before it. */
    private void check() {
        nextCheck = work + JUMPS_BETWEEN_CHECKS;
        monitor.checkpoint();
        double done = (time - plan.from()) / (plan.until() - plan.from());
        if (work > MOST_JUMPS || (work > MOST_JUMPS / 20 && work > 100 * MOST_JUMPS * done)) {
            throw tooMuchWork();
        }
    }

    Fault tooMuchWork() {
        return new Fault(
                ChainCodes.TOO_MUCH_WORK,
                plan.span(),
                "One history has needed " + Words.count(work, "step") + " to reach time " + Words.number(time) + " of "
                        + Words.number(plan.until()) + ", with up to "
                        + Words.number(DoubleStream.of(counts).max().orElse(0)) + " individuals. The limit is "
                        + Words.count(MOST_JUMPS, "step") + ".",
                "Use a shorter span, larger individuals, or for large counts method = tau.");
    }

    /**
     * A rate that is not a plain number at or above zero: zero if only rounding made it negative, and otherwise an
     * error.
     */
    double excuse(int jump, double rate) {
        double[] noise = new double[touched.length];
        chain.noise().evaluator(parameters).evaluate(time, amounts, noise);
        if (!Chain.isNoise(rate, noise[jump])) {
            throw chain.badRate(jump, rate, time, amounts);
        }
        return 0;
    }
}
