package atoll.sweep;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.FigureOptions;
import atoll.study.InOrder;
import atoll.study.Job;
import atoll.study.Monitor;
import atoll.study.Quantity;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.study.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Performs a study at every point of its grid, and makes one result of them. */
final class Sweeper {
    /** The most cells that a sweep's tables may hold, if memory allows. */
    static final long MOST_CELLS = 200_000_000;

    /** The most cells that a sweep may stream: some 20 GB of CSV. */
    static final long MOST_STREAMED_CELLS = 1_000_000_000;

    /** Up to this many points can be told apart in a figure, and each one's progress is worth following. */
    static final int FEW = 12;

    /** Blocks of points are kept to about this size, since several wait their turn in memory. */
    private static final int CELLS_IN_BLOCK = 30_000;

    private final Study study;
    private final Points points;
    private final Grid grid;
    private final Demand demand;
    private final @Nullable Outlet outlet;
    private final Judge judge;
    private final boolean ownFigures;

    private final long mostHeld = Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / (3 * Double.BYTES));
    private final double[] shares;
    private final Joiner joiner;
    private final Remarks remarks;
    private final List<List<Figure>> drawn = new ArrayList<>();
    private @Nullable Spill spill;
    private long largestPoint = 1;

    /** Whether the first tables have come, which decide whether to stream. */
    private boolean settled;

    private final List<Result> waiting = new ArrayList<>();
    private long waitingCells;
    private long cells;

    private Sweeper(StudyKind kind, Study study, Demand demand, @Nullable Outlet outlet, Judge judge) {
        this.study = study;
        this.demand = demand;
        this.outlet = outlet;
        this.judge = judge;
        points = new Points(kind, study);
        grid = points.grid();
        ownFigures = demand.figures() && kind.drawsEachPoint() && grid.size() <= FEW;
        shares = new double[grid.size() <= FEW ? grid.size() : 0];
        joiner = new Joiner(grid);
        remarks = new Remarks(grid);
    }

    /** If the tables go to the outlet, the judge sees them on their way. */
    static Result sweep(StudyKind kind, Study study, Demand demand, @Nullable Outlet outlet, Judge judge) {
        Sweeper sweeper = new Sweeper(kind, study, demand, outlet, judge);
        sweeper.computeAll(kind);
        return sweeper.result(kind);
    }

    private void computeAll(StudyKind kind) {
        Predicate<String> tables = tablesNeeded();
        int inner = Math.max(1, demand.threads() / Math.max(1, Math.min(demand.threads(), grid.size())));
        // A few points cannot keep many workers busy, but their own runs or draws can.
        boolean within = grid.size() <= FEW && kind.divides(study);
        Workers ofPoints = within ? Workers.THREADS : demand.workers();
        Workers ofParts = within ? demand.workers() : Workers.THREADS;
        IntFunction<Demand> demands =
                point -> new Demand(tables, ownFigures, inner, monitor(point), demand.seed(), ofParts);
        int together = points.together(demands.apply(0));
        Job<Result> job = new Job<>(
                study.name(),
                grid.size(),
                () -> together > 1
                        ? together
                        : (int) Math.max(1, Math.min(InOrder.LARGEST_BLOCK, CELLS_IN_BLOCK / largestPoint)),
                together > 1,
                (from, to) -> points.compute(from, to, demands.apply(from)),
                Assignment.of(kind, study, demands.apply(0)));
        ofPoints.run(job, demand, this::receive);
    }

    private void receive(Result result, int point) {
        count(result, point);
        if (settled || (waiting.isEmpty() && result.tables().isEmpty())) {
            join(result, point);
        } else {
            // A point that fails is cut short, so it says little of how large the tables will be.
            waiting.add(result);
            waitingCells += 1 + grid.cells(result);
            if (!result.failed() || waitingCells > CELLS_IN_BLOCK || point == grid.size() - 1) {
                settle(point + 1 - waiting.size());
            }
        }
        remarks.add(point, result);
        if (ownFigures) {
            drawn.add(result.figures());
        }
        if (shares.length > 0) {
            monitor(point).progress(1);
        } else if (point % Math.max(1, grid.size() / 1000) == 0) {
            demand.monitor().progress((point + 1.0) / grid.size());
        }
    }

    private void settle(int first) {
        long size = waiting.stream().mapToLong(grid::cells).max().orElseThrow();
        if (outlet != null && streams(size)) {
            spill = new Spill(study, grid, joiner, outlet, judge, demand.tables(), size);
        }
        settled = true;
        for (int at = 0; at < waiting.size(); at++) {
            join(waiting.get(at), first + at);
        }
        waiting.clear();
    }

    private void join(Result result, int point) {
        Spill streaming = spill;
        if (streaming == null) {
            joiner.add(point, result);
        } else {
            streaming.add(point, result);
        }
    }

    /** Whether the tables go to the outlet, if each point has so many cells. */
    private boolean streams(long each) {
        // Joining and drawing make several copies of what is held.
        return outlet != null && each * grid.size() > Math.min(outlet.mostHeld(), mostHeld / 3);
    }

    private Result result(StudyKind kind) {
        Spill streamed = spill;
        List<Joined> joined = streamed == null ? joiner.finish() : streamed.finish();
        List<String> notes = remarks.notes();
        List<Diagnostic> diagnostics = remarks.diagnostics();
        List<Figure> figures = List.of();
        if (streamed != null && demand.figures()) {
            notes.add(streamed.note());
        }
        if (ownFigures) {
            figures = SweepFigures.sideBySide(grid, drawn);
        } else if (demand.figures() && joiner.hasResults()) {
            try {
                figures = SweepFigures.draw(kind, study, streamed == null ? grid : streamed.sampled(), joined, notes);
            } catch (Fault fault) {
                diagnostics.add(fault.diagnostic());
            }
        }
        List<Table> all = joined.stream().map(Joined::table).toList();
        List<Table> wanted = Joined.wanted(joined, demand.tables());
        return Finish.checkColumns(study, new Result(wanted, figures, notes, diagnostics), all, demand);
    }

    /** The demanded tables, and those that a figure might be drawn from. */
    private Predicate<String> tablesNeeded() {
        List<Quantity> named = FigureOptions.of(study.options()).named();
        if (!demand.figures() || named.isEmpty()) {
            return name ->
                    !name.equals(FigureOptions.PLOTTED) && demand.tables().test(name);
        }
        // The figure may want another table than the main one, which only a kind's own columns can make it want.
        boolean any = named.stream().anyMatch(quantity -> quantity.isColumn() || quantity.value() instanceof Expr.Time);
        return name ->
                any || name.equals(FigureOptions.PLOTTED) || demand.tables().test(name);
    }

    /** For the block that starts at a point, on this thread. A sweep of a few points has one in each block. */
    private Monitor monitor(int point) {
        return new Monitor() {
            private final Thread worker = Thread.currentThread();

            @Override
            public boolean isCancelled() {
                return worker.isInterrupted() || demand.monitor().isCancelled();
            }

            @Override
            public void progress(double done) {
                if (shares.length > 0) {
                    synchronized (shares) {
                        shares[point] = done;
                        demand.monitor().progress(Arrays.stream(shares).sum() / shares.length);
                    }
                }
            }
        };
    }

    /** Refuses a sweep as soon as its first point shows that it will be too large, or once it is. */
    private void count(Result result, int point) {
        long size = grid.cells(result);
        cells += size;
        largestPoint = Math.max(largestPoint, size);
        long most = (settled ? spill != null : streams(largestPoint)) ? MOST_STREAMED_CELLS : mostHeld;
        if (cells > most || (point == 0 && size * grid.size() > most)) {
            throw new Fault(
                    SweepCodes.TOO_LARGE,
                    grid.sweep(0).span(),
                    "The tables of this sweep's " + Words.count(grid.size(), "point") + " would pass the limit of "
                            + Words.count(most, "cell")
                            + (most < MOST_CELLS ? " that fit in this computer's memory." : "."),
                    "Ask for fewer rows from each point (set 'every' to 'until' for final values), or take larger steps."
                            + (outlet == null
                                    ? " 'atoll run' and '--format csv' need no room for the whole table."
                                    : ""));
        }
    }
}
