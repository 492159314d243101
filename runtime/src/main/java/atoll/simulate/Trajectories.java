package atoll.simulate;

import static atoll.simulate.Simulate.ATOL;
import static atoll.simulate.Simulate.EVERY;
import static atoll.simulate.Simulate.FROM;
import static atoll.simulate.Simulate.RTOL;
import static atoll.simulate.Simulate.UNTIL;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Event;
import atoll.model.Model;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Follower;
import atoll.solver.Lanes;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.SolverCodes;
import atoll.solver.Times;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Monitor;
import atoll.study.Observed;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A prepared simulation: what all points of a sweep share, and the run of one. */
final class Trajectories implements StudyKind.Analysis {
    static final int MOST_ROWS = 10_000_000;
    static final long MOST_CELLS = 100_000_000;

    /** A table of many columns gets fewer rows by default, to keep it near this size. */
    private static final int USUAL_CELLS = 1_000_000;

    private static final int FEW_POINTS = 12;

    private final Study study;
    private final Model model;
    private final FigureOptions figure;
    private final Method method;
    private final int usualRows;
    private final List<Quantity> shown;

    /** What is computed: the shown quantities, then those that are only plotted, then perhaps the flows. */
    private final List<Quantity> drawn;

    private final List<Quantity> all;
    private final long mostCells = Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / (3 * Double.BYTES));
    private final Map<Boolean, Dynamics> compiled = new ConcurrentHashMap<>();
    private @Nullable Horizon horizon;

    Trajectories(Study study) {
        this.study = study;
        model = study.model();
        figure = FigureOptions.of(study.options());
        method = Method.named(study.options().word(Simulate.METHOD));
        // A sweep's curves are drawn from its rows, and a few curves are looked at closely.
        double points = study.sweeps().stream()
                .mapToDouble(sweep -> sweep.values().length)
                .reduce(1, (a, b) -> a * b);
        usualRows = !study.sweeps().isEmpty() && points <= FEW_POINTS ? 500 : 100;
        Set<String> names = new HashSet<>(Set.of(Simulate.TIME));
        shown = study.options().has(Simulate.SHOW)
                ? study.options().quantities(Simulate.SHOW).stream()
                        .filter(quantity -> names.add(quantity.name()) || isNamedTime(quantity))
                        .toList()
                : model.shown().stream().map(ref -> Quantity.of(model, ref)).toList();
        shown.forEach(quantity -> names.add(quantity.name()));
        Stream<Quantity> observed = study.options().observed(DataOptions.DATA).stream()
                .map(Observed::quantity)
                .filter(quantity -> figure.named().isEmpty() && !names.contains(quantity.name()));
        drawn = Stream.of(shown.stream(), figure.missingFrom(names).stream(), observed)
                .flatMap(each -> each)
                .toList();
        all = Stream.concat(drawn.stream(), model.flows().stream().map(flow -> Quantity.of(model, flow.rate())))
                .toList();
    }

    private static boolean isNamedTime(Quantity quantity) {
        return quantity.name().equals(Simulate.TIME) && quantity.value() instanceof Ref;
    }

    private Dynamics dynamics(boolean flows) {
        Dynamics known = compiled.get(flows);
        return known != null
                ? known
                : compiled.computeIfAbsent(flows, key -> Dynamics.of(model, List.of(), values(key ? all : drawn)));
    }

    private static List<Expr> values(List<Quantity> quantities) {
        return quantities.stream().map(Quantity::value).toList();
    }

    private synchronized Horizon horizon(Dynamics dynamics, Monitor monitor) {
        if (horizon == null) {
            horizon = Horizon.choose(study, dynamics, values(drawn), monitor);
        }
        return horizon;
    }

    @Override
    public Result perform(Run run) {
        Performance performance = new Performance(run);
        performance.follow();
        return performance.result();
    }

    @Override
    public int together(Run run) {
        try {
            boolean flows = wantsFlows(run);
            double cells = rows(run, flows, new ArrayList<>()).count() * (1 + (flows ? all : drawn).size());
            return Lanes.together(dynamics(flows), method, cells);
        } catch (Fault fault) {
            // Performing the run will report it.
            return 1;
        }
    }

    @Override
    public List<Result> performAll(List<Run> runs) {
        Result[] results = new Result[runs.size()];
        Lanes.follow(
                runs.size(),
                at -> new Performance(runs.get(at)),
                (performance, at) -> results[at] = performance.result(),
                (fault, at) -> results[at] = Result.failure(fault.diagnostic()));
        return Arrays.asList(results);
    }

    private boolean wantsFlows(Run run) {
        return !model.flows().isEmpty() && run.wants(Simulate.FLOWS);
    }

    /** One run, and what is read from it as it goes. */
    private final class Performance implements Follower {
        private final Run run;
        private final List<String> notes = new ArrayList<>();
        private final boolean flows;
        private final Simulation simulation;
        private final Recorder recorder;
        private final @Nullable Trace trace;
        private final @Nullable TableBuilder events;
        private @Nullable Diagnostic error;
        private long firings;

        Performance(Run run) {
            this.run = run;
            boolean wanted = wantsFlows(run);
            RowTimes rows = rows(run, wanted, notes);
            flows = wanted && rows.count() * (all.size() + 2) <= mostCells;
            if (wanted && !flows) {
                notes.add("The table of flows is left out, since it would pass the limit of "
                        + Words.count(mostCells, "cell") + ". A larger 'every' brings it back.");
            }
            Accuracy accuracy = new Accuracy(
                    run.options().has(RTOL) ? run.number(RTOL) : Accuracy.DEFAULT.rtol(),
                    run.optional(ATOL).orElse(Double.NaN),
                    method);
            simulation = dynamics(flows).start(run.scenario(), rows.from(), rows.until(), accuracy, run.monitor());
            int width = flows ? all.size() : drawn.size();
            recorder = new Recorder(simulation, rows.times(), width, run.monitor());
            trace = run.demand().figures() && rows.until() > rows.from() && !drawn.isEmpty()
                    ? new Trace(simulation, rows.from(), rows.until(), drawn.size(), width)
                    : null;
            events = model.events().isEmpty() || !run.wants(Simulate.EVENTS)
                    ? null
                    : new TableBuilder(Simulate.EVENTS)
                            .numbers(Simulate.TIME, model.timeUnit())
                            .texts("event");
        }

        @Override
        public Simulation simulation() {
            return simulation;
        }

        @Override
        public void stepped() {
            if (!simulation.jumped()) {
                recorder.stretch();
            } else if (events != null) {
                for (Event event : simulation.fired()) {
                    events.add(simulation.time()).add(event.symbol().name());
                    if (++firings > MOST_ROWS) {
                        throw tooMany(event.symbol().span(), "The table of events", "Shorten 'until'.");
                    }
                }
            }
            if (trace != null) {
                trace.step();
            }
        }

        @Override
        public double quietUntil() {
            return trace == null ? recorder.next() : Double.NEGATIVE_INFINITY;
        }

        @Override
        public void finished() {
            recorder.finish();
        }

        @Override
        public void failed(Fault fault) {
            recorder.fail(fault.diagnostic().code());
            error = fault.diagnostic();
        }

        Result result() {
            List<Diagnostic> diagnostics = new ArrayList<>(simulation.warnings());
            if (error != null) {
                diagnostics.add(error);
            }
            simulation
                    .firstSlide()
                    .ifPresent(time -> notes.add("From time " + Words.number(time)
                            + " the model is held at a threshold for a while, and the rates on its two sides are mixed so"
                            + " that it stays there."));
            List<Table> tables = new ArrayList<>();
            tables.add(table(Simulate.TRAJECTORY, recorder.times(), recorder::column, 0, shown.size()));
            if (events != null) {
                tables.add(events.build());
            }
            if (flows) {
                tables.add(table(Simulate.FLOWS, recorder.times(), recorder::column, drawn.size(), all.size()));
            }
            if (drawn.size() > shown.size() && run.wants(FigureOptions.PLOTTED)) {
                List<Column> columns = table("", recorder.times(), recorder::column, shown.size(), drawn.size())
                        .columns();
                tables.add(new Table(FigureOptions.PLOTTED, columns.subList(1, columns.size())));
            }
            return new Result(tables, trace == null ? List.of() : figures(trace, error), notes, diagnostics);
        }
    }

    private RowTimes rows(Run run, boolean flows, List<String> notes) {
        double from = run.options().has(FROM) ? run.number(FROM) : 0;
        double until;
        if (run.options().has(UNTIL)) {
            until = run.number(UNTIL);
        } else {
            Horizon chosen = horizon(dynamics(flows), run.monitor());
            until = from + chosen.length();
            if (until > from) {
                notes.add("No 'until' was given, so the run goes to time " + Words.number(until)
                        + (model.timeUnit().isNone() ? "" : " [" + model.timeUnit() + "]") + chosen.reason() + ".");
            }
        }
        if (until < from || !Double.isFinite(until - from)) {
            throw new Fault(
                    SimulateCodes.BACKWARDS,
                    run.options().span(UNTIL, study.span()),
                    "The run cannot go from time " + Words.number(from) + " to time " + Words.number(until) + ".",
                    "'until' is the time at the end, not the length of the run. Make it later than 'from'.");
        }
        RowTimes rows = run.options().has(EVERY)
                ? new RowTimes(from, until, run.number(EVERY))
                : RowTimes.round(from, until, Math.max(10, Math.min(usualRows, USUAL_CELLS / (all.size() + 1))));
        Span span = run.options().span(EVERY, study.span());
        if (rows.count() > MOST_ROWS || rows.count() * (drawn.size() + 1) > mostCells) {
            throw tooMany(
                    span,
                    "A table of " + Words.number(rows.count()) + " rows and "
                            + Words.count(drawn.size() + 1L, "column"),
                    "Make 'every' larger, or list fewer columns in 'show'. The accuracy does not depend on 'every'.");
        }
        if (rows.count() > 2 && rows.every() < 8 * Math.max(Times.slack(from), Times.slack(until))) {
            throw new Fault(
                    SimulateCodes.TOO_MANY_ROWS,
                    span,
                    "Rows " + Words.number(rows.every()) + " apart cannot be told apart near time "
                            + Words.number(until) + ".",
                    "Make 'every' larger, or count time from a nearer origin.");
        }
        return rows;
    }

    private Fault tooMany(Span span, String what, String advice) {
        return new Fault(
                SimulateCodes.TOO_MANY_ROWS,
                span,
                what + " would pass the limit of " + Words.count(MOST_ROWS, "row") + " or "
                        + Words.count(mostCells, "cell") + ".",
                advice);
    }

    private Table table(String name, double[] times, IntFunction<double[]> values, int first, int end) {
        List<Column> columns = new ArrayList<>(1 + end - first);
        columns.add(new Column.Numbers(Simulate.TIME, model.timeUnit(), times));
        for (int k = first; k < end; k++) {
            columns.add(new Column.Numbers(all.get(k).name(), all.get(k).unit(), values.apply(k)));
        }
        return new Table(name, columns);
    }

    private List<Figure> figures(Trace trace, @Nullable Diagnostic error) {
        if (error != null && error.code().equals(SolverCodes.TOO_FAST)) {
            trace.dropRunaway();
        }
        Table table = table(Simulate.TRAJECTORY, trace.times(), trace::column, 0, drawn.size());
        return table.rows() < 2
                ? List.of()
                : List.of(figure.chart(Simulate.TRAJECTORY, model.name(), table, Simulate.TIME));
    }
}
