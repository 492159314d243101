package atoll.cli;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.study.Workers;
import atoll.sweep.Runner;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which workers a study gets. A cluster is reached only when the first study needs it, and then serves them all.
 */
public final class Clusters {
    private static final String COUNT = "\\s*[1-9]\\d{0,5}\\s*";
    private static final String PORT = "([1-9]\\d{0,3}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5])";
    private static final String ADDRESS = "([\\w.-]+|\\[[\\da-fA-F:.]+]):" + PORT;
    private static final String MASTER = "local(\\[(\\*|[1-9]\\d{0,3})(,[1-9]\\d?)?])?|local-cluster\\[" + COUNT + ","
            + COUNT + "," + COUNT + "]|spark://" + ADDRESS + "(," + ADDRESS + ")*|yarn|k8s://\\S+";

    private final @Nullable Function<String, Cluster> module;
    private @Nullable String master;
    private @Nullable Cluster cluster;

    /**
     * Takes what the Spark module brings, if it is there.
     *
     * @param module makes a cluster for a master
     * @param master the one to use without {@code --spark}, as under spark-submit
     */
    public Clusters(@Nullable Function<String, Cluster> module, @Nullable String master) {
        this.module = module;
        this.master = master;
    }

    static Clusters none() {
        return new Clusters(null, null);
    }

    void choose(String typed) {
        if (!Pattern.matches(MASTER, typed)) {
            throw new WrongUsage("--spark needs the address of a Spark master, and '" + typed + "' is not one.\n"
                    + "Write it as spark://HOST:7077, or as local[2] to try Spark on this computer.");
        }
        if (module == null) {
            throw new Fault(
                    Cluster.NO_MODULE,
                    Span.NONE,
                    "--spark needs Atoll's Spark module, which this copy of Atoll does not have.",
                    "Use ./atoll in a checkout of the source, which builds it, or give atoll-spark.jar to spark-submit.");
        }
        master = typed;
    }

    /** Throws {@link Workers.Lost} if the cluster cannot be reached. */
    Workers workers(Study study, Monitor monitor, Terminal terminal) {
        if (master == null || module == null) {
            return Workers.THREADS;
        }
        if (!Runner.divides(study)) {
            terminal.tell("'" + study.name() + "' has nothing to share out on Spark, so it runs on this computer.");
            return Workers.THREADS;
        }
        if (cluster == null) {
            cluster = module.apply(master);
            cluster.connect(monitor);
        }
        return cluster;
    }

    void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
