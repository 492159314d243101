package atoll.study;

import java.util.function.Predicate;

/**
 * What a front end wants from a study, so that nothing else need be computed.
 *
 * @param tables says by name which tables are wanted beside the main one
 * @param threads how many may be used; no result depends on it
 */
public record Demand(Predicate<String> tables, boolean figures, int threads, Monitor monitor) {
    /** All tables and figures, on every core. */
    public static Demand everything(Monitor monitor) {
        return new Demand(name -> true, true, Runtime.getRuntime().availableProcessors(), monitor);
    }
}
