package atoll.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Computes numbered items on several threads and hands them on in order. Only a few blocks are held at a time, so what
 * receives them can stream.
 */
public final class InOrder {
    /** The most items in a block, unless they are computed together. */
    public static final int LARGEST_BLOCK = 128;

    private static final int BLOCKS_AHEAD_PER_THREAD = 8;
    private static final int SMALLEST_BATCH = 256;

    /** Memory enough for one thread's batches. */
    private static final long BYTES_PER_THREAD = 32L << 20;

    /** Computes a range of items. */
    @FunctionalInterface
    public interface Work<T> {
        List<T> compute(int from, int to);
    }

    private InOrder() {}

    /** The receiver is called on this thread. If it or the work throws, the other threads are interrupted. */
    public static <T> void run(int count, int threads, IntFunction<T> work, ObjIntConsumer<T> receiver) {
        inBlocks(
                count,
                threads,
                () -> LARGEST_BLOCK,
                (from, to) -> IntStream.range(from, to).mapToObj(work).toList(),
                receiver);
    }

    /** The same for items that gain nothing from each other, in blocks no larger than the supplier says at the time. */
    public static <T> void inBlocks(
            int count, int threads, IntSupplier largest, Work<T> work, ObjIntConsumer<T> receiver) {
        int ahead = BLOCKS_AHEAD_PER_THREAD * threads;
        // Blocks start small, for early progress, and end small, so that the threads finish together.
        IntUnaryOperator size = issued ->
                threads <= 1 ? 1 : Math.min(largest.getAsInt(), Math.min(issued, count - issued) / (2 * ahead));
        run(count, threads, ahead, size, work, receiver);
    }

    /** The same for items that are best computed many at a time, up to a limit. */
    public static <T> void inBatches(int count, int threads, int largest, Work<T> work, ObjIntConsumer<T> receiver) {
        if (largest <= 1) {
            inBlocks(count, threads, () -> LARGEST_BLOCK, work, receiver);
            return;
        }
        int used = (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD));
        int smallest = Math.min(SMALLEST_BATCH, (count + used - 1) / used);
        IntUnaryOperator size =
                issued -> Math.min(largest, Math.max(smallest, Math.min(issued, (count - issued) / (2 * used - 1))));
        run(count, used, 2 * used, size, work, receiver);
    }

    private static <T> void run(
            int count, int threads, int ahead, IntUnaryOperator size, Work<T> work, ObjIntConsumer<T> receiver) {
        IntUnaryOperator end = from -> Math.min(count, from + Math.max(1, size.applyAsInt(from)));
        if (threads <= 1 || count == 1) {
            for (int received = 0; received < count; ) {
                for (T item : work.compute(received, end.applyAsInt(received))) {
                    receiver.accept(item, received++);
                }
            }
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            // Compiled models and deep expressions want more stack than a thread gets by default.
            Thread thread = new Thread(null, task, "sweep", 64L << 20);
            thread.setDaemon(true);
            return thread;
        });
        try {
            Deque<Future<List<T>>> pending = new ArrayDeque<>();
            int issued = 0;
            int received = 0;
            while (received < count) {
                while (issued < count && pending.size() < ahead) {
                    int from = issued;
                    int to = end.applyAsInt(from);
                    pending.add(pool.submit(() -> work.compute(from, to)));
                    issued = to;
                }
                for (T item : await(pending.remove())) {
                    receiver.accept(item, received++);
                }
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }
}
