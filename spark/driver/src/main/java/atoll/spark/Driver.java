package atoll.spark;

import atoll.cli.Clusters;
import atoll.cli.Main;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;

/** The command line with Spark, for {@code atoll --spark} and for spark-submit. */
public final class Driver {
    /** Compiled models and deep expressions want more stack than a thread gets by default. */
    static final long STACK = 64L << 20;

    private Driver() {}

    public static void main(String[] args) throws InterruptedException {
        boolean submitted = Boolean.getBoolean("SPARK_SUBMIT");
        if (!Session.TRACED && System.getProperty("log4j2.configurationFile") == null) {
            System.setProperty("log4j2.configurationFile", "classpath:atoll/spark/silence.properties");
        }
        // This is the compiler's own, relocated, log4j.
        Logger.getRootLogger().setLevel(Level.OFF);
        Clusters clusters = new Clusters(SparkCluster::new, submitted ? System.getProperty("spark.master") : null);
        Thread main = new Thread(null, () -> Main.start(args, clusters), "atoll", STACK);
        main.start();
        main.join();
    }
}
