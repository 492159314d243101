package atoll.ensemble;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.study.Demand;
import atoll.study.InOrder;
import atoll.study.Job;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Shares the runs out among workers. Batches have a size that depends on the number of runs alone, and are added up in
 * order, so any workers give the same bytes and the same first error.
 */
final class Batches implements InOrder.Work<Batch> {
    /** The bins of one set of histograms. */
    private static final int MOST_BINS = 8_000_000;

    /** Blocks of batches are kept to about so many numbers, since several wait their turn in memory. */
    private static final int NUMBERS_IN_BLOCK = 100_000;

    private final Plan plan;
    private final int runs;
    private final int listed;
    private final int size;
    private final int cells;
    private final int bins;
    private final Monitor monitor;
    private final Queue<History> idle = new ConcurrentLinkedQueue<>();

    Batches(Plan plan, int runs, int listed, Monitor outer) {
        this.plan = plan;
        this.runs = runs;
        this.listed = listed;
        monitor = () -> Thread.currentThread().isInterrupted() || outer.isCancelled();
        size = Math.max(1, Math.min(2000, runs / 50));
        cells = plan.times().length * plan.scales().length;
        bins = Math.max(16, Math.min(4096, Integer.highestOneBit(MOST_BINS / cells)));
    }

    Tally sample(String name, Demand demand, Job.Recipe<Batch> recipe) {
        int count = (runs + size - 1) / size;
        Moments moments = new Moments(cells);
        Histogram[] histograms = emptyHistograms();
        double[][] finals = new double[plan.scales().length][listed];
        Map<Span, Diagnostic> warnings =
                new TreeMap<>(Comparator.comparing(Span::file).thenComparingInt(Span::offset));
        int block = Math.max(1, Math.min(InOrder.LARGEST_BLOCK, NUMBERS_IN_BLOCK / cells));
        demand.workers().run(new Job<>(name, count, () -> block, false, this, recipe), demand, (batch, index) -> {
            moments.absorb(batch.moments());
            for (int start = 0; start < batch.values().length; start += cells) {
                count(batch.values(), start, histograms);
            }
            for (int cell = 0; cell < batch.histograms().length; cell++) {
                histograms[cell].add(batch.histograms()[cell]);
            }
            for (int k = 0; k < finals.length; k++) {
                double[] own = batch.finals()[k];
                System.arraycopy(own, 0, finals[k], Math.min(listed, index * size), own.length);
            }
            for (Diagnostic warning : batch.warnings()) {
                warnings.putIfAbsent(warning.span(), warning);
            }
            demand.monitor().progress((index + 1.0) / count);
        });
        return new Tally(plan, moments, histograms, finals, bins, List.copyOf(warnings.values()));
    }

    private Histogram[] emptyHistograms() {
        int[] compartments = plan.compartments();
        return IntStream.range(0, cells)
                .mapToObj(cell -> new Histogram(
                        bins, compartments[cell % compartments.length] >= 0 && plan.method() != Plan.Method.LANGEVIN))
                .toArray(Histogram[]::new);
    }

    /** Counts the values of one run. */
    private static void count(double[] values, int start, Histogram[] histograms) {
        for (int cell = 0; cell < histograms.length; cell++) {
            if (Double.isFinite(values[start + cell])) {
                histograms[cell].add(values[start + cell]);
            }
        }
    }

    @Override
    public List<Batch> compute(int from, int to) {
        History kept = idle.poll();
        History history = kept == null ? new History(plan, monitor) : kept;
        // A value takes the room of two bins.
        Histogram[] histograms = 2L * (to - from) * size > bins ? emptyHistograms() : new Histogram[0];
        List<Batch> batches = new ArrayList<>();
        for (int index = from; index < to; index++) {
            batches.add(batch(history, index * size, histograms, index == to - 1));
        }
        idle.add(history);
        return batches;
    }

    private Batch batch(History history, int first, Histogram[] histograms, boolean last) {
        int length = Math.min(size, runs - first);
        boolean counted = histograms.length > 0;
        Moments moments = new Moments(cells);
        double[] values = new double[counted ? cells : length * cells];
        double[][] finals = new double[plan.scales().length][Math.max(0, Math.min(length, listed - first))];
        history.warnings.clear();
        for (int at = 0; at < length; at++) {
            monitor.checkpoint();
            try {
                follow(history, first + at, moments, values, counted ? 0 : at * cells);
                if (at < finals[0].length) {
                    double[] end = history.observeAt(plan.until());
                    for (int k = 0; k < end.length; k++) {
                        finals[k][at] = Double.isFinite(end[k]) ? end[k] * plan.scales()[k] : Double.NaN;
                    }
                }
            } catch (Fault found) {
                throw new Fault(found.diagnostic()
                        .withMessage("In run " + (first + at + 1) + " with seed " + plan.seed() + ": "
                                + found.diagnostic().message()));
            }
            count(values, 0, histograms);
        }
        return new Batch(
                moments,
                counted ? new double[0] : values,
                last ? histograms : new Histogram[0],
                finals,
                history.warnings.values().toArray(Diagnostic[]::new));
    }

    private void follow(History history, int run, Moments moments, double[] values, int start) {
        history.begin(run);
        moments.next();
        int cell = 0;
        for (double time : plan.times()) {
            for (double value : history.observeAt(time)) {
                moments.add(cell, value);
                values[start + cell++] = value + 0.0;
            }
        }
    }
}
