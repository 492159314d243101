package atoll.sweep;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Study;
import atoll.study.Sweep;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sends a sweep's rows to an {@link Outlet} as they come, and keeps an evenly thinned grid of its points to show. */
final class Spill {
    private static final int CELLS_IN_PART = 50_000;
    private static final long LONGEST_WAIT_NANOS = 1_000_000_000;
    private static final int CELLS_IN_SAMPLE = 1_000_000;

    private final Grid grid;
    private final Joiner joiner;
    private final Outlet outlet;
    private final Judge judge;
    private final Predicate<String> wanted;
    private final Map<String, Integer> widths = new HashMap<>();

    /** The sample has every so-manyth value of each swept name. */
    private final int[] gaps;

    private final Grid sampled;
    private final Joiner sample;
    private int seen;
    private long held;
    private long lastSent = System.nanoTime();

    /** The joiner may have points that failed, but no rows yet. Each point is expected to have so many cells. */
    Spill(Study study, Grid grid, Joiner joiner, Outlet outlet, Judge judge, Predicate<String> wanted, long cells) {
        this.grid = grid;
        this.joiner = joiner;
        this.outlet = outlet;
        this.judge = judge;
        this.wanted = wanted;
        gaps = gaps(grid, Math.max(1, CELLS_IN_SAMPLE / cells));
        List<Sweep> sweeps = IntStream.range(0, gaps.length)
                .mapToObj(way -> thinned(grid.sweep(way), gaps[way]))
                .toList();
        sampled = new Grid(new Study(
                study.name(),
                study.kind(),
                study.description(),
                study.model(),
                study.settings(),
                sweeps,
                study.options(),
                List.of(),
                study.span()));
        sample = new Joiner(sampled);
    }

    /** Shares out so many points among the names, the shortest first, so that a short one keeps all its values. */
    private static int[] gaps(Grid grid, long points) {
        int[] gaps = new int[grid.ways()];
        List<Integer> ways = IntStream.range(0, gaps.length)
                .boxed()
                .sorted(Comparator.comparingInt(grid::length))
                .toList();
        double left = (double) points;
        for (int done = 0; done < gaps.length; done++) {
            int length = grid.length(ways.get(done));
            int gap = (int) Math.ceil(length / Math.max(1, Math.floor(Math.pow(left, 1.0 / (gaps.length - done)))));
            gaps[ways.get(done)] = gap;
            left /= Math.ceil((double) length / gap);
        }
        return gaps;
    }

    private static Sweep thinned(Sweep sweep, int gap) {
        double[] values = new double[(sweep.values().length + gap - 1) / gap];
        Arrays.setAll(values, place -> sweep.values()[place * gap]);
        return new Sweep(sweep.name(), sweep.unit(), sweep.targets(), values, sweep.share(), sweep.span());
    }

    void add(int point, Result result) {
        for (; seen < point; seen++) {
            keep(seen, new Result(List.of(), List.of(), List.of(), List.of()));
        }
        keep(seen++, result);
        joiner.add(point, result);
        held += grid.cells(result);
        if (held > CELLS_IN_PART || System.nanoTime() - lastSent > LONGEST_WAIT_NANOS) {
            send(point + 1);
        }
    }

    private void keep(int point, Result result) {
        int place = 0;
        for (int way = 0; way < gaps.length; way++) {
            if (grid.place(point, way) % gaps[way] != 0) {
                return;
            }
            place += grid.place(point, way) / gaps[way] * sampled.stride(way);
        }
        sample.add(place, result);
        if (joiner.failed(point)) {
            sample.fail(place);
        }
    }

    private void send(int end) {
        List<Table> tables = Joined.wanted(joiner.take(end), wanted);
        for (int place = 0; place < tables.size(); place++) {
            Table table = tables.get(place);
            int width =
                    widths.computeIfAbsent(table.name(), name -> table.columns().size());
            if (table.columns().size() > width) {
                throw new Fault(
                        SweepCodes.LATE_COLUMN,
                        grid.sweep(0).span(),
                        "The column '" + table.columns().get(width).name() + "' of the table '" + table.name()
                                + "' first appears near " + grid.label(end - 1)
                                + ", after the table's heading was written.",
                        "Split the sweep there, or take fewer points, so that the whole table is held until the end.");
            }
            outlet.write(table, place == 0);
        }
        judge.see(tables);
        held = 0;
        lastSent = System.nanoTime();
    }

    /** Sends the last rows, and gives the sample's tables: the same ones, though some may have no rows in it. */
    List<Joined> finish() {
        send(grid.size());
        sample.declare(joiner);
        return sample.finish();
    }

    Grid sampled() {
        return sampled;
    }

    String note() {
        return "This sweep is too large to hold at once, so its figures show an evenly spaced sample: "
                + String.format(Locale.ROOT, "%,d", sampled.size()) + " of its " + Words.count(grid.size(), "point")
                + ". The CSV has them all.";
    }
}
