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
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Computes numbered items on several threads and hands them on in order. Only a few blocks are held at a time, so what
 * receives them can stream.
 */
public final class InOrder {
    private static final int LARGEST_BLOCK = 128;
    private static final int BLOCKS_AHEAD_PER_THREAD = 8;

    private InOrder() {}

    /** The receiver is called on this thread. If it or the work throws, the other threads are interrupted. */
    public static <T> void run(int count, int threads, IntFunction<T> work, ObjIntConsumer<T> receiver) {
        if (threads <= 1 || count == 1) {
            for (int item = 0; item < count; item++) {
                receiver.accept(work.apply(item), item);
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
                while (issued < count && pending.size() < BLOCKS_AHEAD_PER_THREAD * threads) {
                    // Blocks start small, for early progress, and end small, so that the threads finish together.
                    int size = Math.min(issued, count - issued) / (2 * BLOCKS_AHEAD_PER_THREAD * threads);
                    int from = issued;
                    int to = from + Math.max(1, Math.min(LARGEST_BLOCK, size));
                    pending.add(pool.submit(
                            () -> IntStream.range(from, to).mapToObj(work).toList()));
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
