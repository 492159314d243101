package atoll.equilibria;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.dynamics.Autonomy;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.dynamics.Spectrum;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.roots.Roots;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;

/** The study kind {@code equilibria}. */
public final class Equilibria implements StudyKind {
    private static final Option ONLY = Option.of(
            "only", Option.Type.CONDITION, "Lists only the equilibria where this holds, such as 'predator > 0'.");

    @Override
    public String name() {
        return "equilibria";
    }

    @Override
    public String summary() {
        return "Finds every state in which nothing changes, and whether it is stable.";
    }

    @Override
    public List<Option> options() {
        return FigureOptions.after(ONLY);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "equilibria",
                        "One row for each: compartments, outputs, stability (stable, unstable, neutral), type (node, focus,"
                                + " saddle, centre, degenerate, singular, line, surface) and leading, the largest real part."),
                new TableHelp("eigenvalues", "equilibrium (its row in the first table), real and imaginary."),
                new TableHelp(
                        "jacobian",
                        "equilibrium, rate (a compartment), and the slope of its rate of change in each compartment."));
    }

    @Override
    public Analysis prepare(Study study) {
        return run -> perform(run, study.span());
    }

    private static Result perform(Run run, Span span) {
        Field field = Field.of(run.scenario());
        Roots roots = Roots.find(field, run.monitor());
        List<Equilibrium> listed = new ArrayList<>(roots.all());
        List<String> notes = new ArrayList<>(roots.notes());
        run.options().quantity(ONLY).ifPresent(condition -> {
            Readout holds = Readout.of(field, List.of(condition));
            listed.removeIf(equilibrium -> holds.at(equilibrium.state())[0] != 1);
        });
        if (roots.all().isEmpty()) {
            notes.add("No equilibrium was found in the compartments' ranges.");
        }
        notes.addAll(EquilibriumTables.remarks(field, listed));
        List<Table> tables = new ArrayList<>(List.of(EquilibriumTables.states("equilibria", field, listed)));
        if (run.wants("eigenvalues")) {
            tables.add(eigenvalues(field, listed));
        }
        if (run.wants("jacobian")) {
            tables.add(jacobians(field, listed));
        }
        List<Diagnostic> warnings = new ArrayList<>(Autonomy.ignoredEvents(field.model()));
        warnings.addAll(roots.warnings(span));
        List<Figure> figures = run.demand().figures() && !listed.isEmpty()
                ? EquilibriumFigures.draw(field, listed, FigureOptions.of(run.options()), tables.get(0))
                : List.of();
        return new Result(tables, figures, notes, warnings);
    }

    private static Table eigenvalues(Field field, List<Equilibrium> listed) {
        Unit rate = Readout.perTime(field.model());
        TableBuilder table = new TableBuilder("eigenvalues")
                .numbers("equilibrium", Unit.NONE)
                .numbers("real", rate)
                .numbers("imaginary", rate);
        for (int row = 0; row < listed.size(); row++) {
            for (Spectrum.Mode mode : listed.get(row).spectrum().modes()) {
                table.add(
                        row + 1,
                        Math.abs(mode.real()) <= mode.noise() ? 0 : mode.real(),
                        mode.oscillates() ? mode.imaginary() : 0);
            }
        }
        return table.build();
    }

    private static Table jacobians(Field field, List<Equilibrium> listed) {
        TableBuilder table =
                new TableBuilder("jacobian").numbers("equilibrium", Unit.NONE).texts("rate");
        for (int column = 0; column < field.size(); column++) {
            table.numbers(field.name(column), Unit.NONE);
        }
        for (int row = 0; row < listed.size(); row++) {
            double[][] matrix = field.at(listed.get(row).state()).jacobian();
            for (int rate = 0; rate < matrix.length && !listed.get(row).type().equals(Equilibrium.SINGULAR); rate++) {
                table.add(row + 1).add(field.name(rate)).add(matrix[rate]);
            }
        }
        return table.build();
    }
}
