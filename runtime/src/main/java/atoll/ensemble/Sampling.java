package atoll.ensemble;

import static java.util.Objects.requireNonNull;

import atoll.chain.Chain;
import atoll.chain.Course;
import atoll.chain.Eligible;
import atoll.chain.Fans;
import atoll.chain.Summary;
import atoll.diagnostic.Words;
import atoll.kernel.Kernel;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.FigureOptions;
import atoll.study.Job;
import atoll.study.Monitor;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/** A prepared ensemble: it has the histories sampled, and makes their tables and figures. */
final class Sampling implements StudyKind.Analysis {
    private static final int MOST_LISTED_RUNS = 1_000_000;
    private static final int MOST_LISTED_CELLS = 5_000_000;
    private static final int DRAWN_HISTORIES = 4;
    private static final int DRAWN_POINTS = 500;

    private final Study study;
    private final Chain.Maker chains;
    private final Course course;
    private final Kernel shown;

    Sampling(Study study) {
        this.study = study;
        Eligible eligible = Eligible.of(study);
        chains = eligible.chains();
        course = eligible.course();
        shown = Kernel.compile(
                study.model(), course.shown().stream().map(Quantity::value).toList());
    }

    @Override
    public Result perform(Run run) {
        List<String> notes = new ArrayList<>();
        Plan plan = plan(run, notes);
        int runs = (int) run.number(Ensemble.RUNS);
        long seed = plan.seed();
        notes.add(Words.count(runs, "run") + " by " + plan.method().words()
                + (run.options().has(Ensemble.SEED)
                        ? ", with seed " + seed + "."
                        : ". No 'seed' was given; to repeat this study, use seed = " + seed));
        int listed = run.wants("runs")
                ? Math.min(runs, Math.min(MOST_LISTED_RUNS, MOST_LISTED_CELLS / (2 + shown.size())))
                : 0;
        if (listed > 0 && listed < runs) {
            notes.add("The table 'runs' lists the first " + Words.count(listed, "run")
                    + ". The statistics are of them all.");
        }
        Job.Recipe<Batch> recipe = Job.recipe(
                study,
                run,
                (shipped, same) ->
                        new Batches(new Sampling(shipped).plan(same, new ArrayList<>()), runs, listed, same.monitor()));
        Tally tally = new Batches(plan, runs, listed, run.monitor()).sample(study.name(), run.demand(), recipe);
        Table statistics = statistics(plan, tally, notes);
        List<Table> tables = new ArrayList<>(List.of(statistics));
        if (listed > 0) {
            tables.add(runs(plan, tally, listed));
        }
        tables.add(extinction(statistics, runs, notes));
        if (run.wants(FigureOptions.PLOTTED)) {
            tables.add(Fans.means(statistics, Fans.drawn(run.options(), course.shown())));
        }
        return new Result(
                tables,
                run.demand().figures() ? figures(run, plan, statistics, tally) : List.of(),
                notes,
                tally.warnings());
    }

    private Plan plan(Run run, List<String> notes) {
        Chain chain = chains.chain(run.scenario(), run.options());
        double[] times = course.times(run, notes);
        long seed =
                (long) run.optional(Ensemble.SEED).orElse((double) run.demand().seed());
        return Plan.of(chain, run, shown, course.shown(), times, seed);
    }

    private Table statistics(Plan plan, Tally tally, List<String> notes) {
        TableBuilder table = Summary.declare(
                new TableBuilder("statistics").numbers("time", study.model().timeUnit()), course.shown());
        Set<String> coarse = new LinkedHashSet<>();
        for (int row = 0; row < plan.times().length; row++) {
            table.add(plan.times()[row]);
            for (int k = 0; k < shown.size(); k++) {
                tally.summary(row, k).addTo(table, course.shown().get(k));
                if (!tally.histogram(row, k).isExact()) {
                    coarse.add(course.shown().get(k).name());
                }
            }
        }
        if (!coarse.isEmpty()) {
            notes.add("The quantiles of " + Words.quoted(coarse, "and") + " are right to 1/" + tally.bins() / 2
                    + " of the spread of the runs.");
        }
        return table.build();
    }

    private Table runs(Plan plan, Tally tally, int listed) {
        double[] end = new double[listed];
        Arrays.fill(end, plan.times()[plan.times().length - 1]);
        List<Column> columns = new ArrayList<>(List.of(
                new Column.Numbers(
                        "run",
                        Unit.NONE,
                        IntStream.rangeClosed(1, listed).asDoubleStream().toArray()),
                new Column.Numbers("time", study.model().timeUnit(), end)));
        for (int k = 0; k < shown.size(); k++) {
            columns.add(new Column.Numbers(
                    course.shown().get(k).name(), course.shown().get(k).unit(), tally.finals()[k]));
        }
        return new Table("runs", columns);
    }

    private Table extinction(Table statistics, int runs, List<String> notes) {
        TableBuilder table = new TableBuilder("extinction")
                .texts("compartment")
                .numbers("probability", Unit.NONE)
                .numbers("lower", Unit.NONE)
                .numbers("upper", Unit.NONE);
        List<Quantity> compartments =
                course.shown().stream().filter(Summary::isCompartment).toList();
        Map<String, Column> columns = statistics.columns().stream()
                .collect(Collectors.toMap(Column::name, column -> column, (first, second) -> first));
        for (Quantity compartment : compartments) {
            double share = ((Column.Numbers) requireNonNull(columns.get(compartment.name() + "_extinct")))
                    .values()[statistics.rows() - 1];
            double[] ends = wilson((int) Math.round(share * runs), runs);
            table.add(compartment.name()).add(share).add(ends);
            if (share > 0 && compartments.size() <= 4) {
                notes.add("'" + compartment.name() + "' is extinct at the end with probability "
                        + Words.number(share, 3) + " (95% confidence interval " + Words.number(ends[0], 3) + " to "
                        + Words.number(ends[1], 3) + ").");
            }
        }
        return table.build();
    }

    /** With no or all successes the interval reaches 0 or 1, which the library would refuse to be off by a rounding. */
    private static double[] wilson(int successes, int runs) {
        ConfidenceInterval interval = new WilsonScoreInterval().createInterval(runs, successes, 0.95);
        return new double[] {
            successes == 0 ? 0 : interval.getLowerBound(), successes == runs ? 1 : interval.getUpperBound()
        };
    }

    private List<Figure> figures(Run run, Plan plan, Table statistics, Tally tally) {
        List<Quantity> drawn = Fans.drawn(run.options(), course.shown());
        List<String> names = course.shown().stream().map(Quantity::name).toList();
        double from = plan.times()[0];
        double until = plan.times()[plan.times().length - 1];
        double[][] curves = course.deterministic(run, drawn, from, until);
        double[] fine = IntStream.rangeClosed(0, DRAWN_POINTS)
                .mapToDouble(k -> Math.min(until, from + (until - from) * k / DRAWN_POINTS))
                .toArray();
        int[] places = drawn.stream()
                .mapToInt(quantity -> names.indexOf(quantity.name()))
                .toArray();
        List<double[][]> histories = IntStream.range(0, (int) Math.min(DRAWN_HISTORIES, run.number(Ensemble.RUNS)))
                .mapToObj(index -> trace(plan, run.monitor(), index, fine, places))
                .toList();
        List<Figure.Panel> fans = new ArrayList<>();
        List<Figure.Panel> ends = new ArrayList<>();
        for (int d = 0; d < drawn.size(); d++) {
            int place = d;
            Quantity quantity = drawn.get(d);
            fans.add(Fans.panel(
                    statistics,
                    quantity,
                    histories.stream()
                            .<Layer>map(history -> new Layer.Line(
                                    "single histories", fine, history[place], Layer.FAINT, Layer.Stroke.THIN))
                            .toList(),
                    curves[0],
                    curves[d + 1]));
            Histogram last = tally.histogram(plan.times().length - 1, places[d]);
            ends.add(new Figure.Panel(
                    Axis.of(quantity.name(), quantity.unit()),
                    Axis.of("share of runs", Unit.NONE),
                    List.of(Fans.bars("", last.values(plan.scales()[places[d]]), last.weights(), 0))));
        }
        List<Figure> figures = new ArrayList<>(Fans.columns(run.options(), statistics));
        figures.add(
                new Figure.Chart("fan", "Sampled histories of " + study.model().name(), fans));
        figures.add(new Figure.Chart("histogram", "Where the histories end, at time " + Words.number(until), ends));
        return figures;
    }

    /** Samples a history again, at times that are fine enough to draw. */
    private static double[][] trace(Plan plan, Monitor monitor, int index, double[] times, int[] places) {
        History history = new History(plan, monitor);
        history.begin(index);
        double[][] curves = new double[places.length][times.length];
        for (int row = 0; row < times.length; row++) {
            double[] values = history.observeAt(times[row]);
            for (int d = 0; d < places.length; d++) {
                curves[d][row] = values[places[d]] * plan.scales()[places[d]];
            }
        }
        return curves;
    }
}
