package atoll.solver;

import atoll.diagnostic.Fault;

/** The owner of a {@link Simulation}, which reads from it after each step. */
public interface Follower {
    Simulation simulation();

    void stepped();

    /** The run has reached its end. */
    void finished();

    /** The run cannot go on, or one of the methods above has thrown. */
    void failed(Fault fault);

    /** Runs by itself, to the end or to a fault. */
    default void follow() {
        try {
            while (simulation().step()) {
                stepped();
            }
            finished();
        } catch (Fault fault) {
            failed(fault);
        }
    }
}
