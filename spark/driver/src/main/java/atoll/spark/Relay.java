package atoll.spark;

import atoll.study.Job;
import atoll.study.Monitor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.broadcast.Broadcast;

/**
 * The driver's side of one job. Each range of items is a Spark job of one task, and only a window of ranges is under
 * way, so results come back in order in a bounded heap, with no stage's end at which all cores would wait.
 */
final class Relay<T> implements AutoCloseable {
    /** Long enough that scheduling costs little, and short enough that cores finish together. */
    private static final double NANOS_IN_RANGE = 1e9;

    private static final int RANGES_PER_CORE = 3;
    private static final int GROWTH = 8;

    /** What one range may take of the driver's heap, with Spark's copies of it. */
    private static final long BYTES_PER_RANGE = 12L * Shift.MOST_BYTES;

    private record Range(int from, int to, JavaFutureAction<List<Parcel>> future) {}

    private final Session session;
    private final Job<T> job;
    private final int id;
    private final IntSupplier oldest;
    private final Monitor monitor;
    private final Broadcast<byte[]> recipe;
    private final Deque<Range> pending = new ArrayDeque<>();
    private int size = 1;

    /** Executors keep a job's compiled work for as long as its id is at least the oldest. */
    Relay(Session session, Job<T> job, int id, IntSupplier oldest, Monitor monitor) {
        this.session = session;
        this.job = job;
        this.id = id;
        this.oldest = oldest;
        this.monitor = monitor;
        byte[] bytes = serialise(job.recipe());
        recipe = ask(() -> session.context.broadcast(bytes));
        session.context.setJobGroup("atoll-" + id, job.name(), false);
        session.expectExecutors();
    }

    private static byte[] serialise(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException unserialisable) {
            throw new UncheckedIOException(unserialisable);
        }
        return bytes.toByteArray();
    }

    void deliver(ObjIntConsumer<T> receiver) {
        int issued = 0;
        while (issued < job.count() || !pending.isEmpty()) {
            int cores = Math.max(1, session.cores());
            long window = Math.min(
                    (long) RANGES_PER_CORE * cores, Runtime.getRuntime().maxMemory() / BYTES_PER_RANGE);
            while (issued < job.count() && pending.size() < Math.max(2, window)) {
                int to = issued + Math.max(1, Math.min(size, (job.count() - issued + cores - 1) / cores));
                pending.add(submit(issued, to));
                issued = to;
            }
            Range range = pending.element();
            Parcel parcel = session.await(range.future(), monitor).get(0);
            pending.remove();
            unpack(parcel, range.from(), receiver);
            double share =
                    Math.min(NANOS_IN_RANGE / (1 + parcel.nanos()), 0.5 * Shift.MOST_BYTES / parcel.items().length);
            size = (int) Math.max(1, parcel.count() * Math.min(GROWTH, share));
            int reached = range.from() + parcel.count();
            if (reached < range.to()) {
                // The items were larger or slower than those before them, so the rest is shared out afresh.
                int parts = (int) Math.max(1, Math.min(window - pending.size() + 1, range.to() - reached));
                for (int part = parts, to = range.to(); part > 0; part--) {
                    int from = to - (to - reached) / part;
                    pending.addFirst(submit(from, to));
                    to = from;
                }
            }
        }
    }

    private Range submit(int from, int to) {
        Shift shift = new Shift(recipe, id, oldest.getAsInt(), to, job.block().getAsInt());
        return new Range(from, to, ask(() -> session.context
                .parallelize(List.of(from), 1)
                .map(shift)
                .collectAsync()));
    }

    /** Spark refuses every call once it has stopped. */
    private <R> R ask(Supplier<R> call) {
        try {
            return call.get();
        } catch (RuntimeException refused) {
            monitor.checkpoint();
            throw session.troubles.gaveUp(refused);
        }
    }

    @SuppressWarnings("unchecked") // The job's own recipe made the items.
    private void unpack(Parcel parcel, int from, ObjIntConsumer<T> receiver) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(parcel.items()))) {
            for (int at = 0; at < parcel.count(); at++) {
                monitor.checkpoint();
                receiver.accept((T) in.readObject(), from + at);
            }
            if (parcel.failed()) {
                Throwable failure = (Throwable) in.readObject();
                if (failure instanceof OutOfMemoryError) {
                    throw session.troubles.outOfMemory();
                }
                throw failure instanceof RuntimeException own && !(own instanceof CancellationException)
                        ? own
                        : new IllegalStateException(failure);
            }
        } catch (IOException | ClassNotFoundException unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }

    @Override
    public void close() {
        if (!session.context.sc().isStopped()) {
            pending.forEach(range -> range.future().cancel(true));
            recipe.unpersist(false);
        }
    }
}
