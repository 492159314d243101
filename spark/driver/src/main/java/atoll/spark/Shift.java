package atoll.spark;

import atoll.study.InOrder;
import atoll.study.Job;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/** An executor's side of a job: one task, which computes items from a given one on. */
final class Shift implements Function<Integer, Parcel> {
    /** A task ends early once its items fill this much. */
    static final int MOST_BYTES = 1 << 21;

    private static final long serialVersionUID = 1L;
    private static final long POLL_MILLIS = 100;
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** Each job is compiled once in an executor, whose tasks share it. */
    private static final Map<Integer, InOrder.Work<?>> COMPILED = new HashMap<>();

    private final Broadcast<byte[]> recipe;
    private final int job;
    private final int oldest;
    private final int to;
    private final int block;

    Shift(Broadcast<byte[]> recipe, int job, int oldest, int to, int block) {
        this.recipe = recipe;
        this.job = job;
        this.oldest = oldest;
        this.to = to;
        this.block = block;
    }

    /**
     * The work has a thread of its own, because Spark's have too little stack. Only that thread is interrupted when the
     * task is cancelled, since an interrupt may reach Spark's in the middle of storing a block.
     */
    @Override
    public Parcel call(Integer from) throws ExecutionException, InterruptedException {
        byte[] bytes = recipe.value();
        FutureTask<Parcel> task = new FutureTask<>(() -> compute(bytes, from));
        Thread thread = new Thread(null, task, "atoll", Driver.STACK);
        thread.setDaemon(true);
        thread.start();
        try {
            while (!task.isDone()) {
                thread.join(POLL_MILLIS);
                if (TaskContext.get().isInterrupted()) {
                    throw new InterruptedException();
                }
            }
            return task.get();
        } finally {
            task.cancel(true);
        }
    }

    private Parcel compute(byte[] serialised, int from) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int reached = from;
        boolean failed = false;
        long start = System.nanoTime();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            do {
                List<?> items;
                try {
                    InOrder.Work<?> work = compiled(serialised);
                    start = reached == from ? System.nanoTime() : start;
                    items = work.compute(reached, Math.min(to, reached + block));
                } catch (CancellationException cancelled) {
                    throw cancelled;
                } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                    // It would only happen again if Spark tried again, so the driver reports it, in its turn.
                    out.writeObject(failure);
                    failed = true;
                    break;
                }
                for (Object item : items) {
                    out.writeObject(item);
                }
                reached += items.size();
            } while (reached < to && bytes.size() < MOST_BYTES && System.nanoTime() - start < LONGEST_NANOS);
        }
        return new Parcel(bytes.toByteArray(), reached - from, failed, System.nanoTime() - start);
    }

    private InOrder.Work<?> compiled(byte[] serialised) throws IOException, ClassNotFoundException {
        synchronized (COMPILED) {
            COMPILED.keySet().removeIf(other -> other < oldest);
            InOrder.Work<?> work = COMPILED.get(job);
            if (work == null) {
                try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(serialised))) {
                    work = ((Job.Recipe<?>) in.readObject())
                            .prepare(() -> Thread.currentThread().isInterrupted());
                }
                COMPILED.put(job, work);
            }
            return work;
        }
    }
}
