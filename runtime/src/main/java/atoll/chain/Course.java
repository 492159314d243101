package atoll.chain;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.model.Coverage;
import atoll.model.Model;
import atoll.result.Result;
import atoll.simulate.RowTimes;
import atoll.simulate.Simulate;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.study.DataOptions;
import atoll.study.Demand;
import atoll.study.FigureOptions;
import atoll.study.Monitor;
import atoll.study.Option;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.units.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What both kinds of study follow, and when; and the same model's course as a differential equation, to compare. */
public final class Course {
    public static final Option UNTIL = Option.of(
            "until",
            Option.Type.TIME,
            "The time of the last row. By default, long enough to see what the differential equation does.");
    public static final Option EVERY = Option.of(
                    "every",
                    Option.Type.TIME,
                    "The time between rows. By default, a round number that gives 40 to 100 rows, and fewer for a very large model.")
            .positive();
    public static final Option SHOW = Option.of(
            "show",
            Option.Type.QUANTITIES,
            "What to give statistics of. By default, the compartments and the outputs.");

    /** Rows times quantities. Each has a histogram of its own. */
    private static final int MOST_CELLS = 2_000_000;

    private static final int USUAL_CELLS = 100_000;
    private static final int CURVE_ROWS = 300;

    private final Study study;
    private final List<Quantity> shown;
    private final double usualUntil;

    public Course(Study study) {
        this.study = study;
        Model model = study.model();
        List<Quantity> asked = study.options().has(SHOW)
                ? study.options().quantities(SHOW)
                : model.shown().stream().map(ref -> Quantity.of(model, ref)).toList();
        Map<String, Quantity> byName = new LinkedHashMap<>();
        Stream.concat(
                        asked.stream(),
                        FigureOptions.of(study.options()).plot().stream().filter(quantity -> !quantity.isColumn()))
                .forEach(quantity -> byName.putIfAbsent(quantity.name(), quantity));
        shown = List.copyOf(byName.values());
        boolean given = study.options().has(UNTIL)
                || study.sweeps().stream()
                        .anyMatch(sweep ->
                                sweep.targets().isEmpty() && sweep.name().equals(UNTIL.name()));
        usualUntil = given ? Double.NaN : usualUntil();
    }

    private double usualUntil() {
        Options options = study.options().has(Simulate.FROM)
                ? Options.NONE.with(
                        "from", requireNonNull(study.options().given().get("from")))
                : Options.NONE;
        if (study.options().has(DataOptions.DATA)) {
            options =
                    options.with("data", requireNonNull(study.options().given().get("data")));
        }
        Result result = new Simulate()
                .prepare(new Study(
                        study.name(),
                        "simulate",
                        "",
                        study.model(),
                        study.settings(),
                        List.of(),
                        options,
                        List.of(),
                        study.span()))
                .perform(new Run(study.scenario(), options, new Demand(table -> false, false, 1, Monitor.NONE)));
        if (result.failed() || result.tables().get(0).rows() < 2) {
            throw new Fault(
                    StudyCodes.MISSING_OPTION,
                    study.span(),
                    "No sensible span of time could be found for this model.",
                    "Give one with 'until'.");
        }
        double[] times = result.tables().get(0).numbers("time");
        return times[times.length - 1];
    }

    /** A time as notes write it. */
    public static String time(double value, Unit unit) {
        return Words.number(value) + (unit.isNone() ? "" : " [" + unit + "]");
    }

    public List<Quantity> shown() {
        return shown;
    }

    /** The times of a run's rows. A span that was chosen gets a note. */
    public double[] times(Run run, List<String> notes) {
        double from = run.number(Simulate.FROM);
        double until = run.optional(UNTIL).orElse(usualUntil);
        if (!run.options().has(UNTIL)) {
            notes.add("No 'until' was given, so the study goes to time "
                    + time(until, study.model().timeUnit()) + ".");
        }
        if (until < from) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    run.options().span(UNTIL, study.span()),
                    "'until' is " + Words.number(until) + ", which is before the start at " + Words.number(from) + ".",
                    "Give a later time.");
        }
        Coverage.of(study.model(), shown.stream().map(Quantity::value).toList()).require(from, until);
        OptionalDouble every = run.optional(EVERY);
        RowTimes rows = every.isPresent()
                ? new RowTimes(from, until, every.getAsDouble())
                : RowTimes.round(from, until, Math.max(1, Math.min(40, USUAL_CELLS / shown.size())));
        if (!(rows.count() * shown.size() <= MOST_CELLS)) {
            throw new Fault(
                    ChainCodes.TOO_MUCH_WORK,
                    run.options().span(EVERY, study.span()),
                    "This asks for statistics of " + shown.size() + " values at " + Words.number(rows.count())
                            + " times. The limit is " + Words.count(MOST_CELLS, "such pair") + ".",
                    "Make 'every' longer, or list fewer values with 'show'.");
        }
        return rows.times();
    }

    /**
     * The first quantities' course as a differential equation: times, then each one. It ends early if the solver fails.
     */
    public double[][] deterministic(Run run, List<Quantity> quantities, double from, double until) {
        double[][] curves = new double[1 + quantities.size()][CURVE_ROWS + 1];
        Stream.of(curves).forEach(curve -> Arrays.fill(curve, Double.NaN));
        Arrays.setAll(curves[0], row -> row == CURVE_ROWS ? until : from + (until - from) * row / CURVE_ROWS);
        double[] values = new double[quantities.size()];
        try {
            Simulation simulation = Dynamics.of(
                            study.model(),
                            List.of(),
                            quantities.stream().map(Quantity::value).toList())
                    .start(run.scenario(), from, until, new Accuracy(1e-6, Double.NaN, Method.AUTO), run.monitor());
            int row = 0;
            while (simulation.step()) {
                for (; row <= CURVE_ROWS && curves[0][row] <= simulation.time(); row++) {
                    simulation.observe(curves[0][row], values);
                    for (int k = 0; k < values.length; k++) {
                        curves[k + 1][row] = values[k];
                    }
                }
            }
        } catch (Fault unfollowable) {
            // The curve is only for comparison, so it is drawn as far as it goes.
            return curves;
        }
        return curves;
    }
}
