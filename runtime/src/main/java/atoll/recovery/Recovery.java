package atoll.recovery;

import atoll.calculus.Extension;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Autonomy;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.dynamics.Vectors;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.roots.Roots;
import atoll.settling.Fate;
import atoll.settling.LongRun;
import atoll.settling.RestingState;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The study kind {@code recovery}. */
public final class Recovery implements StudyKind {
    private static final Option OF = Option.of(
                    "of", Option.Type.COMPARTMENT, "The compartment that suffers the loss, and is watched.")
            .mandatory();
    private static final Option LOSE = Option.of(
                    "lose",
                    Option.Type.AMOUNT,
                    "What it loses: a share of its equilibrium, or an amount. A negative loss is a gain.")
            .inUnitOf(OF)
            .byDefault("50%");
    private static final Option WITHIN = Option.of(
                    "within", Option.Type.AMOUNT, "How near its equilibrium it must stay: a share, or an amount.")
            .inUnitOf(OF)
            .positive()
            .byDefault("1%");

    /** A narrower band would be lost in the solver's error. */
    private static final double NARROWEST = 1e-8;

    @Override
    public String name() {
        return "recovery";
    }

    @Override
    public String summary() {
        return "Takes part of a compartment away at the stable equilibrium, and times its return.";
    }

    @Override
    public List<Option> options() {
        return FigureOptions.after(OF, LOSE, WITHIN);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "recovery",
                        "recovery_time and path_length, both empty if it never returns, and return_rate, at which the last small"
                                + " departure fades."),
                new TableHelp("path", "time, compartments, outputs and path_length, from the loss to the recovery."));
    }

    /** The model without its events, watching whether the target is in a band that two added parameters give. */
    private record Watch(Dynamics dynamics, Ref centre, Ref width) {
        static Watch of(Model model, Ref target) {
            Extension extension = new Extension(Autonomy.withoutEvents(model));
            Ref centre = extension.addParameter();
            Ref width = extension.addParameter();
            List<Expr> sides = List.of(
                    Algebra.apply(BinaryOp.LESS, target, Algebra.minus(centre, width), null),
                    Algebra.apply(BinaryOp.GREATER, target, Algebra.plus(centre, width), null));
            return new Watch(Dynamics.of(extension.model(), sides, List.of()), centre, width);
        }
    }

    @Override
    public Analysis prepare(Study study) {
        Quantity target = study.options().quantity(OF).orElseThrow();
        Watch watch = Watch.of(study.model(), target.ref());
        return run -> perform(run, target, watch, study.span());
    }

    private static Result perform(Run run, Quantity target, Watch watch, Span span) {
        Field field = Field.of(run.scenario());
        RestingState rest = RestingState.find(field, span, run.monitor());
        int place = target.ref().index();
        double level = rest.state()[place];
        double loss = amount(run, LOSE, target, level);
        double band = amount(run, WITHIN, target, level);
        check(run, field, target, level, loss, band);
        double[] start = Vectors.with(rest.state(), place, level - loss);
        Scenario scenario = Scenario.of(watch.dynamics().model())
                .with(run.scenario().settings())
                .with(Map.of(watch.centre(), level, watch.width(), band));
        Journey journey = new Journey(start);
        Fate fate = new LongRun(
                        field,
                        start,
                        (state, from, until) ->
                                watch.dynamics().start(scenario, state, from, until, Accuracy.DEFAULT, run.monitor()),
                        Math.max(
                                1e-10,
                                Math.min(1e-4, 1e-3 * band / (level == 0 ? field.scale(place) : Math.abs(level)))),
                        journey::follow)
                .fate();
        Equilibrium end = fate instanceof Fate.Rests rests ? rests.equilibrium() : null;
        boolean returns = end != null && Math.abs(end.state()[place] - level) < band;
        List<String> notes = new ArrayList<>(List.of(rest.note()));
        List<Diagnostic> warnings = new ArrayList<>(Autonomy.ignoredEvents(field.model()));
        warnings.addAll(journey.warnings());
        String why = field.totals().count() > 0 ? " The loss changed a conserved total." : "";
        if (!returns) {
            String message = "After losing " + Words.number(loss, 4) + " of " + Words.number(level, 4) + ", '"
                    + target.name() + "' "
                    + (fate instanceof Fate.Unknown ? "is not seen to return: the model " : "never returns: the model ")
                    + (end != null && end.isStable() && why.isEmpty() ? "tips to another state, and " : "")
                    + fate.describe(field) + "." + why;
            notes.add(message);
            warnings.add(new Diagnostic(
                    AnalysisCodes.NEVER_RETURNS,
                    span,
                    message,
                    "Sweep 'lose' to find the largest loss that it survives."));
        } else if (end != null && !Roots.same(field, end.state(), rest.state())) {
            notes.add("'" + target.name() + "' returns, but the rest does not: the model " + fate.describe(field) + "."
                    + why);
        }
        Model model = field.model();
        Table main = new TableBuilder("recovery")
                .numbers("recovery_time", model.timeUnit())
                .numbers("path_length", Journey.lengthUnit(model))
                .numbers("return_rate", Readout.perTime(model))
                .add(
                        returns ? journey.lastOutside() : Double.NaN,
                        returns ? journey.lengthOutside() : Double.NaN,
                        -rest.equilibrium().spectrum().leading())
                .build();
        if (!run.wants("path") && !run.demand().figures()) {
            return new Result(List.of(main), List.of(), notes, warnings);
        }
        FigureOptions options = FigureOptions.of(run.options());
        List<Figure> figures = run.demand().figures()
                ? RecoveryFigures.draw(
                        journey.table(field, returns, options.named()), options, field, target, level, band, returns)
                : List.of();
        return new Result(List.of(main, journey.table(field, returns, List.of())), figures, notes, warnings);
    }

    private static double amount(Run run, Option option, Quantity target, double level) {
        if (level == 0 && run.options().isShare(option)) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    target.span(),
                    "'" + target.name() + "' is 0 at the stable equilibrium, so a share of it is nothing.",
                    "Choose a compartment that persists, or give 'lose' and 'within' as amounts.");
        }
        return run.number(option)
                * (run.options().isShare(option) ? (option.equals(LOSE) ? level : Math.abs(level)) : 1);
    }

    private static void check(Run run, Field field, Quantity target, double level, double loss, double band) {
        Interval range = field.range(target.ref().index());
        if (!range.admits(level - loss)) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    run.options().span(LOSE, target.span()),
                    "'" + target.name() + "' is " + Words.number(level) + " at the equilibrium, so losing "
                            + Words.number(loss) + " would take it out of its range, " + range + ".",
                    "Give a smaller amount, or a share such as 50%.");
        }
        if (band < NARROWEST * Math.abs(level) * (1 - 1e-9)) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    run.options().span(WITHIN, target.span()),
                    "A band of " + Words.number(band) + " round " + Words.number(level) + " is too narrow to time.",
                    "Give 'within' as at least 0.000001%.");
        }
    }
}
