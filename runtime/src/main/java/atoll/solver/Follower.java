package atoll.solver;

import atoll.diagnostic.Fault;

/** The owner of a {@link Simulation}, which reads from it after each step. */
public interface Follower {
    Simulation simulation();

    void stepped();

    /** A time up to which it reads nothing, so that it need not hear of smooth steps that end before then. */
    double quietUntil();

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
