package atoll.spark;

import atoll.cli.Cluster;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.study.Monitor;
import atoll.study.Workers;
import java.net.InetAddress;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** A running Spark application, and the watch on its master and executors. */
final class Session {
    /** The setting for how many seconds to do without a master or without workers. */
    static final String PATIENCE = "spark.atoll.patience";

    static final boolean TRACED = System.getenv("ATOLL_TRACE") != null;

    private static final long USUAL_PATIENCE = 30;
    private static final long POLL_MILLIS = 100;
    private static final Duration BETWEEN_KNOCKS = Duration.ofSeconds(2);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(5);

    final JavaSparkContext context;
    final Troubles troubles;
    private final Master master;
    private final long patience;
    private volatile long masterSeen = System.nanoTime();
    private volatile long executorSeen = System.nanoTime();

    private Session(Master master, JavaSparkContext context, long patience) {
        this.master = master;
        this.context = context;
        this.patience = patience;
        troubles = new Troubles(master);
    }

    static Session open(Master master, Monitor monitor) {
        Troubles troubles = new Troubles(master);
        long patience = patience();
        FutureTask<JavaSparkContext> starting = new FutureTask<>(() -> new JavaSparkContext(configure(master)));
        daemon(starting);
        long start = System.nanoTime();
        // Spark takes a while to load on a busy computer, however little patience is asked for.
        long most = Math.max(patience, USUAL_PATIENCE);
        JavaSparkContext context = await(starting, troubles, monitor, () -> {
            // Other cluster managers keep queues, and say for themselves when they refuse.
            if (master.isStandalone() && secondsSince(start) >= most) {
                throw troubles.silent(most);
            }
        });
        Session session = new Session(master, context, patience);
        if (master.isStandalone()) {
            daemon(session::watchMaster);
        }
        return session;
    }

    private static long patience() {
        String text = System.getProperty(PATIENCE, Long.toString(USUAL_PATIENCE));
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new Workers.Lost(new Diagnostic(
                    Cluster.GAVE_UP,
                    Span.NONE,
                    PATIENCE + " cannot be '" + text + "'.",
                    "Give a whole number of seconds."));
        }
        return Long.parseLong(text);
    }

    /** The user's own settings come first. Spark reads them from system properties. */
    private static SparkConf configure(Master master) throws URISyntaxException {
        Optional<InetAddress> own = master.isStandalone()
                ? Optional.of(master.knock().orElseThrow(new Troubles(master)::absent))
                : Optional.of(InetAddress.getLoopbackAddress()).filter(loopback -> master.isOnThisComputer());
        // Spark would look up this computer's name, which may not resolve, or not to an address that workers can reach.
        Optional<String> host = own.map(InetAddress::getHostAddress)
                .filter(address ->
                        System.getenv("SPARK_LOCAL_IP") == null && System.getenv("SPARK_LOCAL_HOSTNAME") == null);
        host.ifPresent(org.apache.spark.util.Utils::setCustomHostname);
        SparkConf conf = new SparkConf().setMaster(master.url());
        host.ifPresent(address -> conf.setIfMissing("spark.driver.host", address));
        if (conf.get("spark.app.name", Driver.class.getName()).equals(Driver.class.getName())) {
            conf.setAppName("Atoll");
        }
        conf.setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.master.rest.enabled", "false")
                .set("spark.ui.showConsoleProgress", "false");
        if (!TRACED) {
            conf.setIfMissing("spark.log.level", "OFF");
        }
        if (!master.isThreads() && !Driver.SUBMITTED) {
            String jar = Driver.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()
                    .toString();
            String others = conf.get("spark.jars", "");
            conf.set("spark.jars", others.isEmpty() ? jar : others + "," + jar);
        }
        return conf;
    }

    private void watchMaster() {
        try {
            while (!context.sc().isStopped()) {
                if (master.knock().isPresent()) {
                    masterSeen = System.nanoTime();
                }
                Thread.sleep(Math.min(BETWEEN_KNOCKS.toMillis(), 250 * patience));
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** How many tasks can run at once. */
    int cores() {
        return context.defaultParallelism();
    }

    /** A cluster may take idle executors away, so the wait for one starts with each job. */
    void expectExecutors() {
        executorSeen = System.nanoTime();
    }

    /** The outcome of a Spark job. It is not waited for if the cluster has gone. */
    <T> T await(Future<T> future, Monitor monitor) {
        T outcome = await(future, troubles, monitor, this::check);
        expectExecutors();
        checkMaster();
        return outcome;
    }

    private void checkMaster() {
        if (master.isStandalone() && secondsSince(masterSeen) >= patience) {
            throw troubles.stopped();
        }
    }

    private void check() {
        checkMaster();
        // The driver is listed too.
        if (master.isThreads() || context.sc().statusTracker().getExecutorInfos().length > 1) {
            expectExecutors();
        } else if (secondsSince(executorSeen) >= patience) {
            throw master.isStandalone() && master.knock().isEmpty() ? troubles.stopped() : troubles.idle(patience);
        }
    }

    private static <T> T await(Future<T> future, Troubles troubles, Monitor monitor, Runnable check) {
        while (true) {
            monitor.checkpoint();
            try {
                return future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                check.run();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            } catch (ExecutionException failed) {
                // On Ctrl-C Spark stops by itself, and that is no failure.
                monitor.checkpoint();
                throw failed.getCause() instanceof Workers.Lost lost ? lost : troubles.gaveUp(failed);
            }
        }
    }

    /** Spark may wait long for a master that has gone, so it gets only a moment. */
    void stop() {
        try {
            daemon(context::stop).join(LONGEST_STOP.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static long secondsSince(long nanos) {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - nanos);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "atoll-spark");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
