package atoll.study;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;

/**
 * What a front end wants from a study, so that nothing else need be computed.
 *
 * @param tables says by name which tables are wanted beside the main one
 * @param threads how many may be used; no result depends on it
 * @param seed for a study that gives none. All its points share it, so that their differences are not just noise.
 */
public record Demand(
        Predicate<String> tables, boolean figures, int threads, Monitor monitor, long seed, Workers workers) {

    /** On this process's threads, with a seed chosen at random. */
    public Demand(Predicate<String> tables, boolean figures, int threads, Monitor monitor) {
        this(tables, figures, threads, monitor, ThreadLocalRandom.current().nextLong(1_000_000_000), Workers.THREADS);
    }

    /** All tables and figures, on every core. */
    public static Demand everything(Monitor monitor) {
        return new Demand(name -> true, true, Runtime.getRuntime().availableProcessors(), monitor);
    }

    public Demand withTables(Predicate<String> wanted) {
        return new Demand(wanted, figures, threads, monitor, seed, workers);
    }

    public Demand on(Workers others) {
        return new Demand(tables, figures, threads, monitor, seed, others);
    }
}
