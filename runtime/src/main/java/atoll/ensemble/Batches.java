package atoll.ensemble;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.study.Demand;
import atoll.study.Monitor;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares the runs out among threads. Batches have a size that depends on the number of runs alone, and are added up in
 * order, so any number of threads gives the same bytes and the same first error.
 */
final class Batches {
    /** The bins of all of one thread's histograms. */
    private static final int MOST_BINS = 8_000_000;

    private static final int MOST_AHEAD = 4;

    private final Map<Integer, Moments> early = new HashMap<>();
    private final Plan plan;
    private final int runs;
    private final Demand demand;
    private final int size;
    private final int cells;
    private final int bins;
    private final Moments moments;
    private final double[][] finals;
    private final AtomicInteger taken = new AtomicInteger();
    private final Map<Span, Diagnostic> warnings =
            new TreeMap<>(Comparator.comparing(Span::file).thenComparingInt(Span::offset));
    private int added;
    private volatile boolean abandoned;

    Batches(Plan plan, int runs, int listed, Demand demand) {
        this.plan = plan;
        this.runs = runs;
        this.demand = demand;
        size = Math.max(1, Math.min(2000, runs / 50));
        cells = plan.times().length * plan.scales().length;
        bins = Math.max(16, Math.min(4096, Integer.highestOneBit(MOST_BINS / cells)));
        moments = new Moments(cells);
        finals = new double[plan.scales().length][listed];
    }

    Tally sample() {
        int threads = Math.min(demand.threads(), (runs + size - 1) / size);
        List<FutureTask<Histogram[]>> workers = Stream.generate(() -> new FutureTask<>(this::work))
                .limit(threads)
                .toList();
        for (FutureTask<Histogram[]> worker : workers.subList(1, threads)) {
            Thread thread = new Thread(worker, "atoll-ensemble");
            thread.setDaemon(true);
            thread.start();
        }
        workers.get(0).run();
        Histogram[] all = emptyHistograms();
        Throwable failure = null;
        for (FutureTask<Histogram[]> worker : workers) {
            try {
                Histogram[] own = worker.get();
                IntStream.range(0, cells).forEach(cell -> all[cell].add(own[cell]));
            } catch (ExecutionException failed) {
                failure = failure == null || failure instanceof CancellationException ? failed.getCause() : failure;
            } catch (InterruptedException interrupted) {
                abandon();
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
        return new Tally(plan, moments, all, finals, bins, List.copyOf(warnings.values()));
    }

    private Histogram[] emptyHistograms() {
        int[] compartments = plan.compartments();
        return IntStream.range(0, cells)
                .mapToObj(cell -> new Histogram(
                        bins, compartments[cell % compartments.length] >= 0 && plan.method() != Plan.Method.LANGEVIN))
                .toArray(Histogram[]::new);
    }

    private Histogram[] work() throws InterruptedException {
        boolean finished = false;
        try {
            Monitor monitor = () -> abandoned || demand.monitor().isCancelled();
            History history = new History(plan, monitor);
            Histogram[] histograms = emptyHistograms();
            for (int index = taken.getAndIncrement(); (long) index * size < runs; index = taken.getAndIncrement()) {
                Moments batch = new Moments(cells);
                Fault fault = null;
                for (int run = index * size; run < Math.min(runs, (index + 1L) * size) && fault == null; run++) {
                    monitor.checkpoint();
                    try {
                        follow(history, run, batch, histograms);
                    } catch (Fault found) {
                        fault = new Fault(found.diagnostic()
                                .withMessage("In run " + (run + 1) + " with seed " + plan.seed() + ": "
                                        + found.diagnostic().message()));
                    }
                }
                addInTurn(index, batch, history, fault);
            }
            finished = true;
            return histograms;
        } finally {
            if (!finished) {
                abandon();
            }
        }
    }

    private void follow(History history, int run, Moments batch, Histogram[] histograms) {
        history.begin(run);
        batch.next();
        int cell = 0;
        for (double time : plan.times()) {
            for (double value : history.observeAt(time)) {
                batch.add(cell, value);
                if (Double.isFinite(value)) {
                    histograms[cell].add(value);
                }
                cell++;
            }
        }
        if (run < finals[0].length) {
            double[] last = history.observeAt(plan.until());
            for (int k = 0; k < last.length; k++) {
                finals[k][run] = Double.isFinite(last[k]) ? last[k] * plan.scales()[k] : Double.NaN;
            }
        }
    }

    private synchronized void addInTurn(int index, Moments batch, History history, @Nullable Fault fault)
            throws InterruptedException {
        // A fault waits for its turn, so that the first one is reported. A batch need only wait if many are ahead of
        // theirs.
        while (index - added > (fault == null ? MOST_AHEAD : 0) && !abandoned) {
            wait();
        }
        if (abandoned) {
            throw new CancellationException();
        }
        if (fault != null) {
            throw fault;
        }
        early.put(index, batch);
        for (Moments next = early.remove(added); next != null; next = early.remove(added)) {
            moments.absorb(next);
            added++;
        }
        warnings.putAll(history.warnings);
        demand.monitor().progress(Math.min(1, (double) added * size / runs));
        notifyAll();
    }

    private synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
