package atoll.bifurcation;

import atoll.continuation.Diagram;
import atoll.continuation.Explorer;
import atoll.cycles.Cycles;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Autonomy;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.model.Interval;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.List;

/** The study kind {@code bifurcation}. */
public final class Bifurcation implements StudyKind {
    private static final Option OVER = Option.of("over", Option.Type.PARAMETER, "The parameter that changes.")
            .mandatory();
    private static final Option FROM =
            end("from", "Its first value. By default the low end of its range, or a tenth of its value.", OVER);
    private static final Option TO =
            end("to", "Its last value. By default the high end of its range, or four times its value.", OVER);
    private static final Option AGAINST = Option.of(
            "against", Option.Type.PARAMETER, "A second parameter, in which folds and Hopf points are followed.");
    private static final Option AGAINST_FROM =
            end("against_from", "The second parameter's first value, by default as for 'from'.", AGAINST);
    private static final Option AGAINST_TO =
            end("against_to", "The second parameter's last value, by default as for 'to'.", AGAINST);
    private static final Option MARK = Option.of(
            "mark",
            Option.Type.CONDITION,
            "Also finds where this turns true or false along a branch, such as 'ratio > 1'.");
    private static final Option EXTREMES = Option.of(
            "extremes", Option.Type.QUANTITY, "Also finds the peaks and troughs of this quantity along each branch.");
    private static final Option ONLY = Option.of(
            "only", Option.Type.CONDITION, "Shows only the branches where this holds, such as 'predator > 0'.");
    private static final Option CYCLES = Option.of(
                    "cycles", Option.Type.WORD, "Whether to follow the cycles born at Hopf points.")
            .among("yes", "no")
            .byDefault("yes");

    private static final int SEARCHES = 12;

    private static Option end(String name, String help, Option parameter) {
        return Option.of(name, Option.Type.AMOUNT, help).inUnitOf(parameter);
    }

    @Override
    public String name() {
        return "bifurcation";
    }

    @Override
    public String summary() {
        return "Follows equilibria and cycles as a parameter changes, and finds the tipping points.";
    }

    @Override
    public List<Option> options() {
        return FigureOptions.after(OVER, FROM, TO, AGAINST, AGAINST_FROM, AGAINST_TO, MARK, EXTREMES, ONLY, CYCLES);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "points",
                        "kind (fold, hopf, transcritical, pitchfork, threshold, mark, peak,"
                                + " trough), the parameter, compartments, frequency (in radians per unit of time) and outputs."),
                new TableHelp("branches", "branch, the parameter, compartments, outputs, stability and leading."),
                new TableHelp(
                        "cycles",
                        "branch, the parameter, period, x_min and x_max for each compartment and output, stability, multiplier"
                                + " (the largest Floquet multiplier) and kind (hopf, period-doubling, cycle-fold, torus, cycle-branch,"
                                + " homoclinic, or empty)."),
                new TableHelp(
                        "curves",
                        "With 'against': curve, kind (fold, hopf), both parameters, compartments, frequency and point (cusp,"
                                + " bogdanov-takens)."));
    }

    @Override
    public boolean drawsEachPoint() {
        return true;
    }

    @Override
    public Analysis prepare(Study study) {
        Quantity over = study.options().quantity(OVER).orElseThrow();
        study.options()
                .quantity(AGAINST)
                .filter(against -> against.ref().equals(over.ref()))
                .ifPresent(against -> {
                    throw new Fault(
                            AnalysisCodes.BAD_CHOICE,
                            against.span(),
                            "'over' and 'against' both name '" + over.name() + "'.",
                            "Choose two different parameters.");
                });
        return run -> perform(run, over, study.span());
    }

    private static Result perform(Run run, Quantity over, Span span) {
        List<String> notes = new ArrayList<>();
        Interval range = range(run, over, FROM, TO, notes);
        Field field = Field.of(run.scenario(), over.ref());
        Explorer explorer = new Explorer(field, range, Explorer.THOROUGH, run.monitor());
        run.options().quantity(MARK).ifPresent(explorer::mark);
        run.options().quantity(EXTREMES).ifPresent(explorer::extremes);
        Diagram whole = explorer.explore(SEARCHES);
        Diagram diagram = run.options()
                .quantity(ONLY)
                .map(only -> Selection.of(whole, only))
                .orElse(whole);
        describe(diagram, over, notes);
        FigureOptions options = FigureOptions.of(run.options());
        List<Quantity> quantities = new ArrayList<>(Readout.shown(field.model()));
        quantities.addAll(
                options.missingFrom(quantities.stream().map(Quantity::name).toList()));
        Readout readout = Readout.of(field, quantities);
        Cycles cycles = run.options().word(CYCLES).equals("yes")
                ? Cycles.of(diagram, readout, run.monitor())
                : new Cycles(List.of(), List.of());
        notes.addAll(cycles.notes());
        DiagramTables tables = new DiagramTables(diagram, over);
        List<Table> made = new ArrayList<>(List.of(tables.points()));
        if (run.wants("branches")) {
            made.add(tables.branches());
        }
        if (run.wants("cycles")) {
            made.add(tables.cycles(cycles));
        }
        List<Figure> figures = new ArrayList<>();
        if (run.demand().figures() && !diagram.branches().isEmpty()) {
            figures.addAll(new DiagramFigures(diagram, cycles, readout, over).draw(options, notes));
        }
        Quantity against = run.options().quantity(AGAINST).orElse(null);
        if (against != null) {
            Interval second = range(run, against, AGAINST_FROM, AGAINST_TO, notes);
            Plane plane = Plane.explore(run, diagram, over, against, second, notes);
            made.add(plane.table());
            figures.addAll(0, run.demand().figures() ? List.of(plane.figure()) : List.of());
        }
        List<Diagnostic> warnings = new ArrayList<>(Autonomy.ignoredEvents(field.model()));
        if (diagram.unfinished()) {
            warnings.add(new Diagnostic(
                    AnalysisCodes.PARTIAL_SEARCH,
                    span,
                    "The model is too large or too tangled to search fully, so there may be other branches.",
                    "Ranges on the compartments, such as 'in 0 .. 100', and a shorter range of '" + over.name()
                            + "' narrow the search."));
        }
        return new Result(made, figures, notes, warnings);
    }

    private static void describe(Diagram diagram, Quantity over, List<String> notes) {
        int count = diagram.branches().size();
        notes.add(count + (count == 1 ? " branch" : " branches") + " of equilibria, for " + over.name() + " in "
                + diagram.range()
                + ". Branches were started from searches at " + diagram.searches()
                + " values and from every branch point"
                + (diagram.sparing()
                        ? ". The model is large, so they were followed only from stable states, and while no absent species can invade."
                        : ", so only a closed loop that lies between two searches can be missed."));
        notes.addAll(diagram.notes().stream().limit(8).toList());
        if (diagram.field().totals().count() > 0) {
            notes.add("Conserved totals are held at their initial values.");
        }
    }

    private static Interval range(Run run, Quantity parameter, Option from, Option to, List<String> notes) {
        Interval declared = run.scenario().range(parameter.ref());
        double value = run.scenario().value(parameter.ref());
        double low = run.optional(from)
                .orElse(Double.isFinite(declared.low()) ? declared.low() : Math.min(value / 10, 4 * value));
        double high = run.optional(to)
                .orElse(Double.isFinite(declared.high()) ? declared.high() : Math.max(value / 10, 4 * value));
        boolean both = run.options().has(from) && run.options().has(to);
        if (both ? low == high : !(low < high)) {
            throw new Fault(
                    AnalysisCodes.NO_RANGE,
                    run.options().span(to, run.options().span(from, parameter.span())),
                    "'" + parameter.name() + "' has no range to run over: it would go from " + Words.number(low)
                            + " to " + Words.number(high) + ".",
                    "Give '" + from.name() + "' and '" + to.name()
                            + "', or declare the parameter with a range such as 'in 0 .. 1'.");
        }
        Interval range = new Interval(Math.min(low, high), Math.max(low, high));
        if (!(run.options().has(from) || Double.isFinite(declared.low()))
                || !(run.options().has(to) || Double.isFinite(declared.high()))) {
            notes.add("'" + parameter.name() + "' has no range, so " + range + " was chosen. Set '" + from.name()
                    + "' and '" + to.name() + "' for another.");
        }
        return range;
    }
}
