package atoll.distribution;

import atoll.diagnostic.Words;
import atoll.study.Monitor;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a law through time at fixed rates, by Jensen's uniformisation: the law after a Poisson number of steps of a
 * discrete chain. Only states with some probability are followed, and new ones are found as it reaches them (Didier and
 * others, 2009). Every term is positive, so what is left out is exactly what the total falls short of 1.
 */
final class Uniformisation {
    /** A state is dropped below this probability; a small law is followed much further into its tails. */
    private static final double NEGLIGIBLE = 1e-17;

    private static final double NEGLIGIBLE_IF_SMALL = 1e-40;
    private static final int SMALL = 600;

    /** The steps in one slice of time. Longer slices waste fewer, but hold the fastest rate for longer. */
    private static final double STEPS = 3000;

    /** States visited, over all steps: some minutes' work. */
    private static final double MOST_WORK = 4e10;

    private final Generator generator;
    private final Monitor monitor;
    private double[] now = new double[0];
    private double[] next = new double[0];
    private double[] sum = new double[0];
    private int low;
    private int high;
    private double work;
    private double headroom = 1.1;

    Uniformisation(Generator generator, Monitor monitor) {
        this.generator = generator;
        this.monitor = monitor;
    }

    /**
     * The law after some time.
     *
     * @param done the share of the whole study that is done after a part of this time, to judge whether it can be
     *     finished
     */
    Law after(Law start, double duration, DoubleUnaryOperator done) {
        Law law = start;
        double elapsed = 0;
        while (elapsed < duration) {
            law.support().forEach(generator::expand);
            double fastest = law.support()
                    .mapToDouble(state -> generator.exit[state])
                    .max()
                    .orElse(0);
            if (fastest == 0) {
                break;
            }
            double pace = headroom * fastest;
            double slice = Math.min(duration - elapsed, STEPS / pace);
            Law later = slice(law, pace, slice);
            while (later == null) {
                // A faster state was met. The slice is taken again, with the same number of steps at most.
                pace *= 2;
                headroom = Math.min(2, headroom * 1.2);
                slice = Math.min(slice, STEPS / pace);
                later = slice(law, pace, slice);
            }
            headroom = Math.max(1.05, headroom * 0.98);
            elapsed = slice >= duration - elapsed ? duration : elapsed + slice;
            boolean settled = pace * slice > STEPS / 2 && later.distance(law) * (duration - elapsed) / slice < 1e-10;
            law = later;
            elapsed = settled ? duration : elapsed;
            judge(done.applyAsDouble(elapsed));
        }
        return law;
    }

    /** Counts other work against the same limit. */
    void spend(double visits, double done) {
        work += visits;
        monitor.checkpoint();
        judge(done);
    }

    private void judge(double done) {
        monitor.progress(done);
        if (work > MOST_WORK || (work > MOST_WORK / 40 && work > 3 * MOST_WORK * done)) {
            throw generator.tooMany(
                    "This chain makes a great many jumps among " + Words.count(generator.states.size(), "state"));
        }
    }

    /** The law after a slice; or null, if a state that is left faster than the pace comes into play. */
    private @Nullable Law slice(Law law, double pace, double duration) {
        double negligible = law.probabilities().length < SMALL ? NEGLIGIBLE_IF_SMALL : NEGLIGIBLE;
        double[] weights = poisson(pace * duration, negligible);
        grow();
        low = law.offset();
        high = law.end();
        System.arraycopy(law.probabilities(), 0, now, low, high - low);
        int from = low;
        int to = high;
        boolean valid = true;
        for (int step = 0; step < weights.length && valid; step++) {
            if (weights[step] > 0) {
                for (int state = low; state < high; state++) {
                    sum[state] += weights[step] * now[state];
                }
            }
            valid = step == weights.length - 1 || step(1 / pace, high - low < SMALL ? negligible : NEGLIGIBLE);
            from = Math.min(from, low);
            to = Math.max(to, high);
            work += high - low + 20;
            monitor.checkpoint();
        }
        for (int state = from; state < to; state++) {
            sum[state] = sum[state] < negligible ? 0 : sum[state];
        }
        Law later = valid ? Law.of(sum, from, to) : null;
        Stream.of(now, next, sum).forEach(array -> Arrays.fill(array, 0));
        return later;
    }

    private boolean step(double length, double negligible) {
        for (int state = low; state < high; state++) {
            if (now[state] < negligible) {
                now[state] = 0;
            } else if (!(generator.exit[state] * length <= 1)) {
                generator.expand(state);
                if (generator.exit[state] * length > 1) {
                    return false;
                }
            }
        }
        grow();
        double[] from = now;
        double[] into = next;
        int[] targets = generator.targets;
        double[] rates = generator.rates;
        int least = Integer.MAX_VALUE;
        int greatest = -1;
        for (int state = low; state < high; state++) {
            double probability = from[state];
            if (probability != 0) {
                from[state] = 0;
                double moving = probability * length;
                into[state] += probability - moving * generator.exit[state];
                least = Math.min(least, state);
                greatest = Math.max(greatest, state);
                for (int entry = generator.first[state], end = generator.last[state]; entry < end; entry++) {
                    int target = targets[entry];
                    into[target] += moving * rates[entry];
                    least = Math.min(least, target);
                    greatest = Math.max(greatest, target);
                }
            }
        }
        low = Math.min(least, greatest + 1);
        high = greatest + 1;
        now = into;
        next = from;
        return true;
    }

    private void grow() {
        if (now.length < generator.exit.length) {
            now = Arrays.copyOf(now, generator.exit.length);
            next = Arrays.copyOf(next, now.length);
            sum = Arrays.copyOf(sum, now.length);
        }
    }

    /**
     * Poisson probabilities from 0 until they are negligible, computed outwards from the mode so that none underflows
     * early.
     */
    private static double[] poisson(double mean, double negligible) {
        int mode = (int) mean;
        double[] weights = new double[mode + 100 + (int) (15 * Math.sqrt(mean))];
        weights[mode] = 1;
        for (int k = mode; k > 0 && weights[k] > negligible; k--) {
            weights[k - 1] = weights[k] * k / mean;
        }
        int end = mode;
        for (; end + 1 < weights.length && weights[end] > negligible; end++) {
            weights[end + 1] = weights[end] * mean / (end + 1);
        }
        double total = DoubleStream.of(weights).sum();
        return Arrays.stream(weights, 0, end + 1).map(weight -> weight / total).toArray();
    }
}
