package atoll.curve;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The study kind {@code curve}. */
public final class Curves implements StudyKind {
    private static final Option OF = Option.of(
                    "of", Option.Type.QUANTITIES, "The expressions to draw, such as 'feeding(prey)'.")
            .mandatory();
    private static final Option OVER = Option.of(
                    "over", Option.Type.QUANTITY, "The parameter or compartment that changes.")
            .mandatory();
    private static final Option FROM = Option.of(
                    "from", Option.Type.AMOUNT, "Its first value. By default the low end of its range, or 0.")
            .inUnitOf(OVER);
    private static final Option TO = Option.of(
                    "to",
                    Option.Type.AMOUNT,
                    "Its last value. By default the high end of its range, or four times its value.")
            .inUnitOf(OVER);
    private static final Option POINTS = Option.of("points", Option.Type.COUNT, "How many evenly spaced values.")
            .within(2, 100_000)
            .byDefault("201");

    @Override
    public String name() {
        return "curve";
    }

    @Override
    public String summary() {
        return "Draws expressions against one parameter or compartment, with everything else at its initial value.";
    }

    @Override
    public List<Option> options() {
        return FigureOptions.after(OF, OVER, FROM, TO, POINTS);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp("curve", "What changes, and each expression."),
                new TableHelp(
                        "steepest", "quantity, the value of what changes where the quantity is steepest, and slope."));
    }

    @Override
    public Analysis prepare(Study study) {
        Quantity over = study.options().quantity(OVER).orElseThrow();
        if (!(over.value() instanceof Ref ref) || ref.kind() == Ref.Kind.DEFINITION) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    over.span(),
                    "'" + over.name() + "' is computed, so it cannot be set.",
                    "Name a parameter or a compartment.");
        }
        return run -> tabulate(run, over);
    }

    @Override
    public Optional<String> abscissa(Study study) {
        return study.options().quantity(OVER).map(Quantity::name);
    }

    private static Result tabulate(Run run, Quantity over) {
        Scenario scenario = run.scenario();
        Interval range = scenario.range(over.ref());
        double value = scenario.value(over.ref());
        double from = run.optional(FROM).orElse(Double.isFinite(range.low()) ? range.low() : 0);
        double to = run.optional(TO).orElse(Double.isFinite(range.high()) ? range.high() : 4 * value);
        if (from == to) {
            throw new Fault(
                    AnalysisCodes.NO_RANGE,
                    over.span(),
                    "'" + over.name() + "' has no range to run over: both ends are " + Words.number(to) + ".",
                    "Give 'from' and 'to'.");
        }
        double[] values = Vectors.spaced(Math.min(from, to), Math.max(from, to), (int) run.number(POINTS));
        List<Quantity> quantities = run.options().quantities(OF);
        TableBuilder table = new TableBuilder("curve").numbers(over.name(), over.unit());
        quantities.forEach(quantity -> table.numbers(quantity.name(), quantity.unit()));
        for (double each : values) {
            run.monitor().checkpoint();
            Scenario there = scenario.with(over.ref(), each);
            table.add(each)
                    .add(quantities.stream()
                            .mapToDouble(quantity -> there.value(quantity.value()))
                            .map(result -> Double.isFinite(result) ? result : Double.NaN)
                            .toArray());
        }
        List<Table> tables = new ArrayList<>(List.of(table.build()));
        if (run.wants("steepest")) {
            TableBuilder steepest = new TableBuilder("steepest")
                    .texts("quantity")
                    .numbers(over.name(), over.unit())
                    .numbers("slope", Unit.NONE);
            quantities.forEach(
                    quantity -> steepest.add(quantity.name()).add(steepest(run, quantity, over.ref(), values)));
            tables.add(steepest.build());
        }
        String title = scenario.model().name() + " against " + over.name();
        List<Figure> figures = run.demand().figures()
                ? List.of(FigureOptions.of(run.options()).chart("curve", title, tables.get(0), over.name()))
                : List.of();
        return new Result(tables, figures, List.of(), List.of());
    }

    private static DoubleUnaryOperator exactSlope(Run run, Quantity quantity, Ref over) {
        Scenario scenario = run.scenario().with(over, 0);
        int size = scenario.model().compartments().size();
        int place = over.index() + (over.kind() == Ref.Kind.PARAMETER ? size : 0);
        Tape tape = Tape.withShifts(scenario, List.of(quantity.value()));
        Evaluation formula = new Evaluation(tape);
        Evaluation start = new Evaluation(Tape.ofInitialState(scenario));
        return value -> {
            run.monitor().checkpoint();
            double[] point = Vectors.with(new double[tape.inputs()], place, value);
            System.arraycopy(start.at(point).values(), 0, point, 0, size);
            double[] direct = formula.at(point).gradient(new double[] {1});
            return start.gradient(Arrays.copyOf(direct, size))[place] + (place < size ? 0 : direct[place]);
        };
    }

    /** No expression holds the path through a web's balance, so that slope is a difference, kept inside the range. */
    private static DoubleUnaryOperator differencedSlope(Run run, Quantity quantity, Ref over, double[] values) {
        double step = 1e-6 * (values[values.length - 1] - values[0]);
        DoubleUnaryOperator at = value -> run.scenario().with(over, value).value(quantity.value());
        return value -> {
            run.monitor().checkpoint();
            double low = Math.max(values[0], value - step);
            double high = Math.min(values[values.length - 1], value + step);
            return (at.applyAsDouble(high) - at.applyAsDouble(low)) / (high - low);
        };
    }

    /** Where a quantity's slope is greatest in magnitude, and that slope. */
    private static double[] steepest(Run run, Quantity quantity, Ref over, double[] values) {
        DoubleUnaryOperator slope = run.scenario().model().feedsCalibration(over)
                        || run.scenario().model().feedsSnapshot(over)
                ? differencedSlope(run, quantity, over, values)
                : exactSlope(run, quantity, over);
        DoubleUnaryOperator steepness =
                value -> Double.isNaN(slope.applyAsDouble(value)) ? -1 : Math.abs(slope.applyAsDouble(value));
        int best = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(at -> steepness.applyAsDouble(values[at])))
                .orElseThrow();
        double where = new BrentOptimizer(1e-10, 1e-12 * (values[1] - values[0]))
                .optimize(
                        new MaxEval(1000),
                        new UnivariateObjectiveFunction(steepness::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(
                                values[Math.max(0, best - 1)],
                                values[Math.min(values.length - 1, best + 1)],
                                values[best]))
                .getPoint();
        return new double[] {
            where, Double.isFinite(slope.applyAsDouble(where)) ? slope.applyAsDouble(where) : Double.NaN
        };
    }
}
