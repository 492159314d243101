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
import atoll.study.Monitor;
import atoll.study.Quantity;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Performs a study at every point of its grid, and makes one result of them. */
final class Sweeper {
    /** The most cells that a sweep's tables may hold, if memory allows. */
    static final long MOST_CELLS = 200_000_000;

    /** Up to this many points can be told apart in a figure, and each one's progress is worth following. */
    static final int FEW = 12;

    private final Study study;
    private final Grid grid;
    private final StudyKind.Analysis analysis;
    private final Demand demand;
    private final boolean ownFigures;
    private final AtomicLong cells = new AtomicLong();
    private final long mostCells = Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / (3 * Double.BYTES));
    private final double[] shares;

    private Sweeper(StudyKind kind, Study study, Demand demand) {
        this.study = study;
        this.demand = demand;
        grid = new Grid(study);
        analysis = kind.prepare(study);
        ownFigures = demand.figures() && kind.drawsEachPoint() && grid.size() <= FEW;
        shares = new double[grid.size() <= FEW ? grid.size() : 0];
    }

    static Result sweep(StudyKind kind, Study study, Demand demand) {
        return new Sweeper(kind, study, demand).sweep(kind);
    }

    private Result sweep(StudyKind kind) {
        Joiner joiner = new Joiner(grid);
        Remarks remarks = new Remarks(grid);
        List<List<Figure>> drawn = new ArrayList<>();
        Predicate<String> tables = tablesNeeded();
        int threads = Math.max(1, Math.min(demand.threads(), grid.size()));
        int inner = Math.max(1, demand.threads() / threads);
        int stride = Math.max(1, grid.size() / 1000);
        InOrder.run(grid.size(), threads, point -> counted(perform(point, tables, inner), point), (result, point) -> {
            joiner.add(point, result);
            remarks.add(point, result);
            if (ownFigures) {
                drawn.add(result.figures());
            }
            if (shares.length == 0 && point % stride == 0) {
                demand.monitor().progress((point + 1.0) / grid.size());
            }
        });
        List<Joined> joined = joiner.finish();
        List<String> notes = remarks.notes();
        List<Diagnostic> diagnostics = remarks.diagnostics();
        List<Figure> figures = List.of();
        if (ownFigures) {
            figures = SweepFigures.sideBySide(grid, drawn);
        } else if (demand.figures() && joiner.hasResults()) {
            try {
                figures = SweepFigures.draw(kind, study, grid, joined, notes);
            } catch (Fault fault) {
                diagnostics.add(fault.diagnostic());
            }
        }
        List<Table> all = joined.stream().map(Joined::table).toList();
        List<Table> wanted = IntStream.range(0, all.size())
                .filter(place ->
                        place == 0 || demand.tables().test(all.get(place).name()))
                .mapToObj(all::get)
                .filter(table -> !table.name().equals(FigureOptions.PLOTTED))
                .toList();
        Result result = Finish.checkColumns(study, new Result(wanted, figures, notes, diagnostics), all, demand);
        return joiner.hasResults() ? analysis.finishSweep(result) : result;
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

    private Result perform(int point, Predicate<String> tables, int threads) {
        Monitor monitor = new Monitor() {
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
        monitor.checkpoint();
        try {
            return analysis.perform(grid.run(point, new Demand(tables, ownFigures, threads, monitor)));
        } catch (Fault fault) {
            return Result.failure(fault.diagnostic());
        } finally {
            monitor.progress(1);
        }
    }

    /** Refuses a sweep as soon as its first point shows that it will be too large, or once it is. */
    private Result counted(Result result, int point) {
        long own = 0;
        for (Table table : result.tables()) {
            own += (long) table.rows() * (table.columns().size() + grid.ways());
        }
        if (cells.addAndGet(own) > mostCells || (point == 0 && own * grid.size() > mostCells)) {
            throw new Fault(
                    SweepCodes.TOO_LARGE,
                    grid.sweep(0).span(),
                    "The tables of this sweep's " + Words.count(grid.size(), "point") + " would pass the limit of "
                            + Words.count(mostCells, "cell")
                            + (mostCells < MOST_CELLS ? " that fit in this computer's memory." : "."),
                    "Ask for fewer rows from each point (set 'every' to 'until' for final values), or take larger steps.");
        }
        return result;
    }
}
