package atoll.spark;

import static java.util.Objects.requireNonNull;

import atoll.cli.Cluster;
import atoll.study.Demand;
import atoll.study.Job;
import atoll.study.Monitor;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs jobs on Spark, from any thread. Once the cluster has failed, every later job fails at once. */
final class SparkCluster implements Cluster {
    private final Master master;
    private final NavigableSet<Integer> running = new ConcurrentSkipListSet<>();
    private int started;
    private volatile @Nullable Session session;
    private volatile @Nullable Lost failure;

    SparkCluster(String master) {
        this.master = new Master(master);
    }

    /** A trifle of a job shows that an executor has started and has Atoll's classes. */
    @Override
    public void connect(Monitor monitor) {
        session = Session.open(master, monitor);
        Job.Recipe<Integer> recipe = own -> (from, to) -> List.of(from);
        run(
                new Job<>("connect", 1, () -> 1, false, recipe.prepare(monitor), recipe),
                new Demand(table -> false, false, 1, monitor),
                (item, at) -> {});
    }

    @Override
    public <T> void run(Job<T> job, Demand demand, ObjIntConsumer<T> receiver) {
        Lost earlier = failure;
        if (earlier != null) {
            throw earlier;
        }
        int id = start();
        try (Relay<T> relay = new Relay<>(requireNonNull(session), job, id, running::first, demand.monitor())) {
            relay.deliver(receiver);
        } catch (Lost lost) {
            // Spark may give up on one study, for want of memory say, and still manage the next.
            if (!lost.diagnostic().code().equals(GAVE_UP)) {
                failure = lost;
            }
            throw lost;
        } finally {
            running.remove(id);
        }
    }

    private synchronized int start() {
        running.add(started);
        return started++;
    }

    @Override
    public void close() {
        Session open = session;
        if (open != null) {
            open.stop();
        }
    }
}
