package atoll.spark;

import atoll.cli.Cluster;
import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.study.Workers;
import java.util.Optional;

/** Words what goes wrong with a cluster. */
record Troubles(Master master) {
    private static final int LONGEST_REASON = 300;
    private static final String FIND_MASTER =
            "Check that the master is running, and that this is the address at the top of its web page (usually port 7077).";

    Workers.Lost absent() {
        return lost(Cluster.NO_MASTER, "No Spark master answers at " + master.url() + ".", FIND_MASTER);
    }

    Workers.Lost silent(long seconds) {
        return lost(
                Cluster.NO_MASTER,
                "The Spark master at " + master.url() + " has not accepted this run in " + seconds + " s.",
                FIND_MASTER + " If it runs another release of Spark, set SPARK_HOME to that release.");
    }

    Workers.Lost stopped() {
        return lost(
                Cluster.NO_MASTER,
                "The Spark master at " + master.url() + " stopped answering while the study ran.",
                "Start it again, or mend the connection to it, and repeat the command.");
    }

    Workers.Lost idle(long seconds) {
        return lost(
                Cluster.NO_WORKERS,
                "The Spark cluster at " + master.url() + " has had no worker for this run for " + seconds + " s.",
                "Check that it has workers with a free core and enough memory, and that they can reach this computer."
                        + " To wait longer, set " + Session.PATIENCE + " to a number of seconds.");
    }

    Workers.Lost gaveUp(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason = Optional.ofNullable(root.getMessage())
                .flatMap(message -> message.lines().findFirst())
                .orElse(root.getClass().getSimpleName());
        return lost(
                Cluster.GAVE_UP,
                "Spark could not do the work at " + master.url() + ". It says: "
                        + (reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "…" : reason),
                "Check that the workers have Java 17 or later, enough memory, and the same release of Spark."
                        + " ATOLL_TRACE=1 shows Spark's log.");
    }

    Workers.Lost outOfMemory() {
        return lost(
                Cluster.GAVE_UP,
                "A Spark executor ran out of memory.",
                "Ask for fewer rows, or give executors more by setting spark.executor.memory.");
    }

    private static Workers.Lost lost(Code code, String message, String advice) {
        return new Workers.Lost(new Diagnostic(code, Span.NONE, message, advice));
    }
}
