package atoll.uncertainty;

import atoll.chain.Course;
import atoll.chain.Fans;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.draws.Designs;
import atoll.draws.DrawCodes;
import atoll.draws.Draws;
import atoll.draws.Seed;
import atoll.expression.Algebra;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import atoll.simulate.Simulate;
import atoll.solver.Dynamics;
import atoll.study.FigureOptions;
import atoll.study.InOrder;
import atoll.study.Job;
import atoll.study.Monitor;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.units.Unit;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Simulates every draw, and reports them together. */
final class Propagation implements StudyKind.Analysis {
    private static final int BINS = 40;

    private final Study study;
    private final boolean timeless;
    private final Course course;
    private final Dynamics dynamics;

    Propagation(Study study) {
        this.study = study;
        timeless = study.model().compartments().isEmpty()
                && !study.options().has(Course.UNTIL)
                && !study.options().has(Course.EVERY)
                && study.sweeps().stream()
                        .noneMatch(sweep ->
                                sweep.targets().isEmpty() && sweep.name().equals(Course.UNTIL.name()));
        course = new Course(new Study(
                study.name(),
                study.kind(),
                "",
                study.model(),
                study.settings(),
                study.sweeps(),
                timed(study.options()),
                List.of(),
                study.span()));
        if (course.shown().isEmpty()) {
            throw new Fault(
                    StudyCodes.MISSING_OPTION,
                    study.span(),
                    "'" + study.model().name() + "' has no compartments or outputs to give statistics of.",
                    "Name what you want with 'show'.");
        }
        dynamics = Dynamics.of(
                study.model(),
                List.of(),
                course.shown().stream().map(Quantity::value).toList());
    }

    /** A model of formulas alone gets one row, at the start. */
    private Options timed(Options options) {
        OptionValue start = options.given()
                .getOrDefault(Simulate.FROM.name(), new OptionValue.Numeric(Algebra.ZERO, false, study.span()));
        return timeless ? options.with(Course.UNTIL.name(), start) : options;
    }

    @Override
    public Result perform(Run run) {
        Draws draws = draws(run);
        List<String> notes = new ArrayList<>(draws.notes());
        double[] times = times(run, notes);
        Trials trials = simulate(run, draws, times, notes);
        if (Web.of(study.model()).isPresent()) {
            long balanced = trials.all().size() - trials.count(Trial.Status.UNBALANCED);
            notes.add(("The web balances in " + trials.share(balanced)
                            + (balanced == 0 ? "." : ", and only those are used. " + trials.overdrawn()))
                    .strip());
        }
        Set<String> undefined = new LinkedHashSet<>();
        Table statistics = trials.statistics(times, study.model().timeUnit(), undefined, run.monitor());
        List<Diagnostic> diagnostics =
                new ArrayList<>(trials.diagnostics(run.options().span(Uncertainty.VARY, study.span())));
        if (!undefined.isEmpty()) {
            diagnostics.add(new Diagnostic(
                    DrawCodes.SOME_FAILED,
                    study.span(),
                    "In " + trials.share(trials.incomplete()) + " there is no value for "
                            + Words.quoted(undefined, "or") + ", so those statistics are empty at the times concerned.",
                    "Look for a division by 0, or a root or logarithm of a negative number, and narrow the ranges."));
        }
        List<Table> tables = new ArrayList<>(List.of(statistics));
        if (run.wants("samples")) {
            tables.add(trials.samples());
        }
        if (run.wants("summary")) {
            tables.add(trials.summary());
        }
        if (run.wants(FigureOptions.PLOTTED)) {
            tables.add(Fans.means(statistics, Fans.drawn(run.options(), course.shown())));
        }
        boolean drawn = run.demand().figures() && statistics.rows() > 0;
        return new Result(tables, drawn ? figures(run, trials, statistics, times) : List.of(), notes, diagnostics);
    }

    private Draws draws(Run run) {
        return new Draws(study, run.scenario(), run.options().spreads(Uncertainty.VARY));
    }

    private double[] times(Run run, List<String> notes) {
        return course.times(new Run(run.scenario(), timed(run.options()), run.demand()), notes);
    }

    private static boolean isLatin(Run run) {
        return run.options().word(Uncertainty.METHOD).equals("latin");
    }

    private double[][] points(Run run, Draws draws, double[] times) {
        int count = (int) run.number(Uncertainty.SAMPLES);
        Span span = run.options().span(Uncertainty.SAMPLES, study.span());
        Draws.checkSize(
                count * ((double) times.length * course.shown().size() + draws.size()),
                span,
                "Give fewer 'samples', make 'every' longer, or list fewer values with 'show'.");
        return isLatin(run)
                ? Designs.latin(count, draws.size(), Seed.of(run))
                : draws.sobol(count, 1, Seed.of(run), span);
    }

    private InOrder.Work<Trial> work(Run run, Draws draws, double[][] points, double[] times) {
        Monitor quiet = run.monitor().withoutProgress();
        int width = course.shown().size();
        return (from, to) ->
                Trial.of(to - from, at -> draws.scenario(points[from + at]), dynamics, width, times, quiet);
    }

    /** The draws follow from the seed, so another process makes them again and need not be sent them. */
    private static InOrder.Work<Trial> elsewhere(Study study, Run run) {
        Propagation same = new Propagation(study);
        Draws draws = same.draws(run);
        double[] times = same.times(run, new ArrayList<>());
        return same.work(run, draws, same.points(run, draws, times), times);
    }

    private Trials simulate(Run run, Draws draws, double[] times, List<String> notes) {
        double[][] points = points(run, draws, times);
        notes.add(Words.count(points.length, "draw")
                + (isLatin(run) ? " by Latin hypercube" : " at Sobol points")
                + Seed.told(run));
        int together = Trial.together(dynamics, course.shown().size(), times);
        Job<Trial> job = new Job<>(
                study.name(),
                points.length,
                () -> together > 1 ? together : InOrder.LARGEST_BLOCK,
                together > 1,
                work(run, draws, points, times),
                Job.recipe(study, run, Propagation::elsewhere));
        List<Trial> all = new ArrayList<>();
        run.demand().workers().run(job, run.demand(), (trial, at) -> {
            all.add(trial);
            run.monitor().progress((double) at / points.length);
        });
        return new Trials(draws, points, all, course.shown());
    }

    private List<Figure> figures(Run run, Trials trials, Table statistics, double[] times) {
        List<Quantity> drawn = Fans.drawn(run.options(), course.shown());
        List<String> names = course.shown().stream().map(Quantity::name).toList();
        int last = times.length - 1;
        long kept = trials.count(Trial.Status.KEPT);
        String basis = kept == trials.all().size() ? "" : ", from " + trials.share(kept);
        List<Figure> figures = new ArrayList<>(Fans.columns(run.options(), statistics));
        if (last > 0) {
            double[][] curves = course.deterministic(run, drawn, times[0], times[last]);
            List<Figure.Panel> fans = IntStream.range(0, drawn.size())
                    .mapToObj(at -> Fans.panel(
                            statistics,
                            drawn.get(at),
                            List.of(),
                            new Layer.Line("stated values", curves[0], curves[at + 1], 1, Layer.Stroke.DASHED)))
                    .toList();
            figures.add(
                    new Figure.Chart("fan", "Uncertainty in " + study.model().name() + basis, fans));
        }
        List<Figure.Panel> ends = drawn.stream()
                .map(quantity -> new Figure.Panel(
                        Axis.of(quantity.name(), quantity.unit()),
                        Axis.of("share of draws", Unit.NONE),
                        List.of(histogram(trials.sorted(last, names.indexOf(quantity.name()))))))
                .toList();
        figures.add(new Figure.Chart(
                "histogram", "Outcomes" + (last > 0 ? " at time " + Words.number(times[last]) : "") + basis, ends));
        return figures;
    }

    private static Layer histogram(double[] sorted) {
        double[] values = DoubleStream.of(sorted).filter(Double::isFinite).toArray();
        double low = values.length == 0 ? 0 : values[0];
        double width = values.length == 0 ? 0 : (values[values.length - 1] - low) / BINS;
        if (width <= 1e-12 * Math.abs(low)) {
            return Fans.bars("", new double[] {low}, new double[] {values.length}, 0);
        }
        double[] shares = new double[BINS];
        DoubleStream.of(values)
                .forEach(value -> shares[Math.min(BINS - 1, (int) ((value - low) / width))] += 1.0 / sorted.length);
        double[] centres = IntStream.range(0, BINS)
                .mapToDouble(bin -> low + (bin + 0.5) * width)
                .toArray();
        return new Layer.Bars("", centres, shares, 0.9 * width, false, 0);
    }
}
