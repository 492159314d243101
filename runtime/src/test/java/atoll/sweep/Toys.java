package atoll.sweep;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Model;
import atoll.model.Parameter;
import atoll.model.Symbol;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Demand;
import atoll.study.FigureOptions;
import atoll.study.Monitor;
import atoll.study.Option;
import atoll.study.Options;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.study.Sweep;
import atoll.units.Unit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Kinds of study whose results are closed forms, over a model with a compartment x and parameters a and b. */
public final class Toys {
    public static final Unit GRAM = Unit.base("kg").named("g", 0.001);
    public static final Ref X = Ref.compartment(0);
    public static final Ref A = Ref.parameter(0);
    public static final Ref B = Ref.parameter(1);
    public static final Option UNTIL =
            Option.of("until", Option.Type.COUNT, "The last time.").byDefault("10");
    public static final Code BLOW_UP = new Code("E599");

    public static final Model MODEL = new Model(
            new Model.Heading("Toy", "A <made-up> model.", Unit.NONE, List.of(), Span.NONE),
            List.of(new Compartment(
                    new Symbol("x", "", GRAM, "1", Span.NONE),
                    Algebra.ONE,
                    Bounds.NON_NEGATIVE,
                    new Compartment.Equation(Algebra.times(A, X), "a * x", Span.NONE))),
            List.of(
                    new Parameter(Symbol.named("a"), Algebra.constant(0.1), Bounds.ANY),
                    new Parameter(Symbol.named("b"), Algebra.ZERO, Bounds.ANY)),
            List.of(),
            List.of(),
            List.of());

    /** x·exp(a·time) + b at whole times. It fails where b is negative. */
    public static final StudyKind GROWTH = kind("time", run -> {
        double b = run.scenario().value(B);
        if (b < 0) {
            throw new Fault(BLOW_UP, Span.NONE, "b is " + b + ".", "Raise it.");
        }
        TableBuilder rows =
                new TableBuilder("course").numbers("time", Unit.NONE).numbers("x", GRAM);
        for (int time = 0; time <= run.number(UNTIL); time++) {
            rows.add(time, run.scenario().value(X) * Math.exp(run.scenario().value(A) * time) + b);
        }
        Table table = rows.build();
        Figure chart = FigureOptions.of(run.options()).chart("course", "Toy", table, "time");
        return new Result(List.of(table), List.of(chart), List.of("It is exact."), List.of());
    });

    /** The equilibria b ± √a of a fold, the upper one stable. */
    public static final StudyKind FOLD = kind("", run -> {
        TableBuilder rows = new TableBuilder("states").numbers("x", GRAM).texts("stability");
        double root = Math.sqrt(run.scenario().value(A));
        double b = run.scenario().value(B);
        if (root > 0) {
            rows.add(b - root).add("unstable").add(b + root).add("stable");
        }
        return new Result(List.of(rows.build()), List.of(), List.of(), List.of());
    });

    private Toys() {}

    public static StudyKind kind(String abscissa, StudyKind.Analysis analysis) {
        return new StudyKind() {
            @Override
            public String name() {
                return "toy";
            }

            @Override
            public String summary() {
                return "A closed form.";
            }

            @Override
            public List<Option> options() {
                return FigureOptions.after(UNTIL);
            }

            @Override
            public List<TableHelp> tables() {
                return List.of();
            }

            @Override
            public Analysis prepare(Study study) {
                return analysis;
            }

            @Override
            public Optional<String> abscissa() {
                return Optional.of(abscissa).filter(name -> !name.isEmpty());
            }
        };
    }

    public static Sweep sweep(Ref target, double... values) {
        Symbol symbol = MODEL.symbol(target);
        return new Sweep(symbol.name(), symbol.unit(), List.of(target), values, false, Span.NONE);
    }

    /** The values 0.01, 0.02 and so on. */
    public static double[] steps(int count) {
        return IntStream.rangeClosed(1, count).mapToDouble(n -> n / 100.0).toArray();
    }

    public static Study study(Options options, Sweep... sweeps) {
        return new Study("toy", "toy", "", MODEL, Map.of(), List.of(sweeps), options, List.of(), Span.NONE);
    }

    public static Outcome run(StudyKind kind, Options options, Sweep... sweeps) {
        return Runner.run(kind, study(options, sweeps), Demand.everything(Monitor.NONE));
    }
}
