package atoll.study;

import java.util.concurrent.CancellationException;

/** Lets a front end follow long work, and stop it. It is called from any thread. */
public interface Monitor {
    Monitor NONE = () -> false;

    boolean isCancelled();

    /** Reports the share of the work that is done, from 0 to 1. */
    default void progress(double done) {}

    /** For one of many parts of the work, whose own progress means nothing. */
    default Monitor withoutProgress() {
        return () -> isCancelled();
    }

    /** Ends the work if it has been cancelled. Every long loop calls this at least several times a second. */
    default void checkpoint() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
