package atoll.phase;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Autonomy;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Vectors;
import atoll.equilibria.EquilibriumTables;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.roots.Roots;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The study kind {@code phase}. */
public final class Phase implements StudyKind {
    private static final Option X =
            Option.of("x", Option.Type.COMPARTMENT, "The compartment on the horizontal axis. By default the first.");
    private static final Option Y =
            Option.of("y", Option.Type.COMPARTMENT, "The compartment on the vertical axis. By default the next.");
    private static final Option HOLD = Option.of(
            "hold",
            Option.Type.SETTINGS,
            "Values for the other compartments, such as (H = 0, P = 0). By default their initial values.");
    private static final Option UNTIL = Option.of(
                    "until", Option.Type.TIME, "How long trajectories run. By default, long enough to settle.")
            .positive();
    private static final List<Option> STARTS = List.of(end("x_from", "left", X), end("y_from", "lower", Y));
    private static final List<Option> ENDS = List.of(end("x_to", "right", X), end("y_to", "upper", Y));

    private static Option end(String name, String side, Option axis) {
        return Option.of(
                        name,
                        Option.Type.AMOUNT,
                        "The " + side + " edge. By default that of the range, or one that takes in the equilibria.")
                .inUnitOf(axis);
    }

    @Override
    public String name() {
        return "phase";
    }

    @Override
    public String summary() {
        return "Draws the plane of two compartments: nullclines, directions, equilibria, trajectories and basins.";
    }

    @Override
    public List<Option> options() {
        return List.of(X, Y, HOLD, UNTIL, STARTS.get(0), ENDS.get(0), STARTS.get(1), ENDS.get(1), FigureOptions.TITLE);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "crossings",
                        "Where the nullclines cross: the two compartments, outputs, stability, type and leading."),
                new TableHelp(
                        "nullclines",
                        "nullcline (the compartment that stands still), piece, and the two compartments."),
                new TableHelp(
                        "trajectories",
                        "trajectory (the first starts at the initial state), time, and the two compartments."),
                new TableHelp(
                        "basins",
                        "If the start matters: the two compartments, and equilibrium (a row of the first table, or empty)."));
    }

    @Override
    public boolean drawsEachPoint() {
        return true;
    }

    @Override
    public Analysis prepare(Study study) {
        Model model = study.model();
        List<Ref> spare = new ArrayList<>(model.refs(Ref.Kind.COMPARTMENT));
        Optional<Ref> x = study.options().quantity(X).map(Quantity::ref);
        Optional<Ref> y = study.options().quantity(Y).map(Quantity::ref);
        if (spare.size() < 2 || (x.isPresent() && x.equals(y))) {
            throw new Fault(
                    AnalysisCodes.BAD_CHOICE,
                    study.options().span(Y, study.span()),
                    "A phase plane needs two different compartments"
                            + (spare.size() < 2 ? ", and '" + model.name() + "' has " + spare.size() + "." : "."),
                    spare.size() < 2
                            ? "For one compartment, 'curve' draws its flows against it."
                            : "Name one for 'x' and another for 'y'.");
        }
        x.ifPresent(spare::remove);
        y.ifPresent(spare::remove);
        Slice slice = Slice.of(model, List.of(x.orElseGet(() -> spare.remove(0)), y.orElseGet(() -> spare.remove(0))));
        for (Ref ref : study.options().settings(HOLD).keySet()) {
            if (!slice.held().contains(ref)) {
                throw new Fault(
                        AnalysisCodes.BAD_CHOICE,
                        study.options().span(HOLD, study.span()),
                        "'hold' is for the compartments that are not on an axis, and '"
                                + model.symbol(ref).name() + "' is not one of them.",
                        "Set it after the model's name, as in " + model.name() + "("
                                + model.symbol(ref).name() + " = …).");
            }
        }
        return run -> perform(run, slice, study.span());
    }

    private static Result perform(Run run, Slice slice, Span span) {
        Model model = run.scenario().model();
        Autonomy.refuseRepeatingEvents(model);
        Map<Ref, Double> stated = new LinkedHashMap<>();
        run.options()
                .settings(HOLD)
                .forEach((ref, value) -> stated.put(ref, run.scenario().value(value)));
        Scenario whole = run.scenario().with(stated);
        Field field = Field.of(slice.scenario(whole));
        Roots roots = Roots.find(field, run.monitor());
        List<String> notes = new ArrayList<>(roots.notes());
        notes.addAll(EquilibriumTables.remarks(field, roots.all()));
        String held = Words.list(
                slice.held().stream()
                        .map(ref -> model.symbol(ref).name() + " = " + Words.number(whole.value(ref)))
                        .toList(),
                "and");
        if (!held.isEmpty()) {
            notes.add(
                    0,
                    "The rest are held at " + held
                            + ". Crossings and their stability belong to this plane, not to the whole model.");
        }
        List<Table> tables = new ArrayList<>(List.of(EquilibriumTables.states("crossings", field, roots.all())));
        List<Figure> figures = new ArrayList<>();
        if (run.demand().figures() || run.wants("nullclines") || run.wants("trajectories") || run.wants("basins")) {
            Motion motion = new Motion(field, roots.all(), run.monitor());
            double until = run.optional(UNTIL).orElseGet(motion::duration);
            Portrait portrait = new Portrait(
                    motion,
                    window(run, motion, until, span),
                    until,
                    run.demand().figures() || run.wants("basins"));
            tables.addAll(portrait.tables());
            if (run.demand().figures()) {
                figures.add(portrait.figure("Phase plane of " + model.name()
                        + (held.isEmpty() || slice.held().size() > 3 ? "" : ", at " + held)));
            }
        }
        List<Diagnostic> warnings = new ArrayList<>(Autonomy.ignoredEvents(model));
        warnings.addAll(roots.warnings(span));
        return new Result(tables, figures, notes, warnings);
    }

    private static Window window(Run run, Motion motion, double until, Span span) {
        Field field = motion.field();
        double[] initial = field.scenario().initial();
        List<double[]> points = new ArrayList<>(List.of(initial));
        for (Equilibrium equilibrium : motion.equilibria()) {
            boolean endless = equilibrium.line().stream()
                    .anyMatch(point -> Vectors.distance(point, initial, field.units(initial, 1)) > 100);
            points.addAll(equilibrium.isLine() && !endless ? equilibrium.line() : List.of(equilibrium.state()));
        }
        double[] reach = new double[2];
        Arrays.setAll(reach, at -> Math.max(field.scale(at), Vectors.largest(Vectors.column(points, at))));
        List<double[]> path =
                motion.trajectory(initial, until, state -> Vectors.distance(state, new double[2], reach) > 30);
        if (Vectors.distance(path.get(path.size() - 1), new double[2], reach) <= 30) {
            points.addAll(path);
        }
        double[] low = new double[2];
        double[] high = new double[2];
        for (int at = 0; at < 2; at++) {
            double least = Arrays.stream(Vectors.column(points, at)).min().orElseThrow();
            double most = Arrays.stream(Vectors.column(points, at)).max().orElseThrow();
            Interval range = field.range(at);
            double margin =
                    0.2 * Math.max(most - (Double.isFinite(range.low()) ? range.low() : least), field.scale(at));
            boolean fits = range.high() - least < 20 * margin;
            low[at] = run.optional(STARTS.get(at)).orElse(Double.isFinite(range.low()) ? range.low() : least - margin);
            high[at] = run.optional(ENDS.get(at)).orElse(fits ? range.high() : Math.max(most, low[at]) + margin);
            if (!(low[at] < high[at])) {
                throw new Fault(
                        AnalysisCodes.NO_RANGE,
                        run.options().span(ENDS.get(at), span),
                        "The axis of '" + field.name(at) + "' would go from " + Words.number(low[at]) + " to "
                                + Words.number(high[at]) + ".",
                        "Make '" + ENDS.get(at).name() + "' larger than '"
                                + STARTS.get(at).name() + "'.");
            }
        }
        return new Window(low, high);
    }
}
