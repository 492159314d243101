package atoll.study;

import atoll.model.Scenario;
import java.io.Serializable;
import java.util.function.IntSupplier;

/**
 * Numbered items of a study, such as points or draws. They are serialisable, and what the receiver makes of them does
 * not depend on where or in which blocks they are computed.
 *
 * @param name for people who watch a cluster
 * @param block the most items that one call should compute, as far as is known at the time
 * @param together whether items gain from being computed many at a time
 * @param here computes items in this process, on any thread
 * @param recipe makes the same work in another process
 */
public record Job<T>(
        String name, int count, IntSupplier block, boolean together, InOrder.Work<T> here, Recipe<T> recipe) {

    /** All that another process needs. */
    @FunctionalInterface
    public interface Recipe<T> extends Serializable {
        /** Compiles the work. The monitor answers for whichever thread asks it. */
        InOrder.Work<T> prepare(Monitor monitor);
    }

    /** Makes the work that lies within one run of a study. */
    @FunctionalInterface
    public interface Part<T> extends Serializable {
        InOrder.Work<T> prepare(Study study, Run run);
    }

    /** The recipe for a part of a run. The other process sets up the same run, with no tables or figures wanted. */
    public static <T> Recipe<T> recipe(Study study, Run run, Part<T> part) {
        return new Within<>(study, run.scenario(), run.options(), run.demand().seed(), part);
    }

    private record Within<T>(Study study, Scenario scenario, Options options, long seed, Part<T> part)
            implements Recipe<T> {
        @Override
        public InOrder.Work<T> prepare(Monitor monitor) {
            Demand demand = new Demand(table -> false, false, 1, monitor, seed, Workers.THREADS);
            return part.prepare(study, new Run(scenario, options, demand));
        }
    }
}
