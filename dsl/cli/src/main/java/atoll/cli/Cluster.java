package atoll.cli;

import atoll.diagnostic.Code;
import atoll.study.Monitor;
import atoll.study.Workers;

/** Workers on other machines. The optional Spark module has the one implementation. */
public interface Cluster extends Workers {
    Code NO_MODULE = new Code("E451");
    Code NO_MASTER = new Code("E452");
    Code NO_WORKERS = new Code("E453");
    Code GAVE_UP = new Code("E454");

    /**
     * Returns once a worker is ready.
     *
     * @throws Workers.Lost if none is in good time
     */
    void connect(Monitor monitor);

    /** Gives the workers back. */
    void close();
}
