package atoll.spark;

import atoll.cli.Clusters;
import atoll.cli.Main;
import java.nio.file.Path;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;

/** The command line with Spark, for {@code atoll --spark} and for spark-submit. */
public final class Driver {
    /** Compiled models and deep expressions want more stack than a thread gets by default. */
    static final long STACK = 64L << 20;

    /** In cluster deploy mode a worker starts the driver, with spark-submit's settings but without its mark. */
    private static final boolean ON_A_WORKER = "cluster".equals(System.getProperty("spark.submit.deployMode"));

    /** Whether spark-submit has named the master, and sends the jar to the executors. */
    static final boolean SUBMITTED = ON_A_WORKER || Boolean.getBoolean("SPARK_SUBMIT");

    private Driver() {}

    public static void main(String[] args) throws InterruptedException {
        if (!Session.TRACED && System.getProperty("log4j2.configurationFile") == null) {
            System.setProperty("log4j2.configurationFile", "classpath:atoll/spark/silence.properties");
        }
        // This is the compiler's own, relocated, log4j.
        Logger.getRootLogger().setLevel(Level.OFF);
        if (ON_A_WORKER) {
            System.err.println(
                    "In cluster deploy mode, files are read and written on this worker. Relative paths start at "
                            + Path.of("").toAbsolutePath() + ".");
        }
        Clusters clusters = new Clusters(SparkCluster::new, SUBMITTED ? System.getProperty("spark.master") : null);
        Thread main = new Thread(null, () -> Main.start(args, clusters), "atoll", STACK);
        main.start();
        main.join();
    }
}
