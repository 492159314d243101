package atoll.audit;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Field;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.TableBuilder;
import atoll.roots.Roots;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The study kind {@code audit}. */
public final class Audit implements StudyKind {
    private static final Option WITHIN = Option.of(
                    "within",
                    Option.Type.NUMBER,
                    "How near a fold must be to be reported, as a share of the parameter. A gradual change must be twice as near.")
            .within(1e-6, 0.99)
            .byDefault("20%");

    @Override
    public String name() {
        return "audit";
    }

    @Override
    public String summary() {
        return "Looks for faults of structure that a critical reviewer would raise.";
    }

    @Override
    public List<Option> options() {
        return List.of(WITHIN, FigureOptions.TITLE);
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "findings",
                        "finding (no-effect, independent-of-food, drains-empty, near-tipping-point, multistable, unbounded), subject and detail."));
    }

    @Override
    public Analysis prepare(Study study) {
        return Audit::perform;
    }

    private static Result perform(Run run) {
        Model model = run.scenario().model();
        List<Finding> findings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<double[]> states = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        Field field = steadyField(run.scenario(), notes);
        if (field == null) {
            findings.addAll(Growth.whenForced(run.scenario(), run.monitor()));
        } else {
            Roots roots = Roots.find(field, run.monitor());
            roots.all().forEach(equilibrium -> states.add(equilibrium.state()));
            notes.add(roots.notes().get(0));
            if (!model.events().isEmpty()) {
                notes.add("Events are left out: the audit reads the model between them.");
            }
            findings.addAll(new IdleParameters(field, roots, run.monitor()).find(notes));
            findings.addAll(FoodLinks.find(field, roots));
            Tipping tipping = new Tipping(field, roots, run.number(WITHIN), run.monitor());
            findings.addAll(tipping.find(notes));
            findings.addAll(Tipping.alternatives(field, roots));
            findings.addAll(Growth.find(field, run.monitor()));
            tipping.figure().filter(figure -> run.demand().figures()).ifPresent(figures::add);
        }
        findings.addAll(Drains.find(run.scenario(), states, run.monitor()));
        List<Finding> listed = merged(findings);
        TableBuilder table =
                new TableBuilder("findings").texts("finding").texts("subject").texts("detail");
        listed.forEach(finding ->
                table.add(finding.kind().word()).add(finding.subject()).add(finding.detail()));
        notes.add(
                0,
                listed.isEmpty() ? "The audit found nothing to raise." : Words.count(listed.size(), "finding") + ".");
        if (run.demand().figures()) {
            figures.add(0, Influences.figure(run.scenario(), listed));
        }
        return new Result(
                List.of(table.build()),
                figures,
                notes,
                listed.stream().map(Finding::warning).toList());
    }

    private static @Nullable Field steadyField(Scenario scenario, List<String> notes) {
        try {
            return Field.of(scenario);
        } catch (Fault fault) {
            if (!Set.of(AnalysisCodes.FORCED, AnalysisCodes.DELAYED, AnalysisCodes.TOO_LARGE)
                    .contains(fault.diagnostic().code())) {
                throw fault;
            }
            notes.add(fault.diagnostic().message() + " Only 'drains-empty' and 'unbounded' were checked.");
            return null;
        }
    }

    /** In the order of their kinds, with the elements of one indexed declaration as one finding under its bare name. */
    private static List<Finding> merged(List<Finding> findings) {
        Map<List<Object>, List<Finding>> groups = new LinkedHashMap<>();
        findings.stream().sorted(Comparator.comparing(Finding::kind)).forEach(each -> groups.computeIfAbsent(
                        List.of(each.kind(), Symbol.named(each.subject()).family()), key -> new ArrayList<>())
                .add(each));
        return groups.values().stream()
                .map(group -> {
                    Finding first = group.get(0);
                    List<String> others = group.stream()
                            .map(Finding::subject)
                            .distinct()
                            .skip(1)
                            .toList();
                    String more = others.isEmpty()
                            ? ""
                            : " The like holds for "
                                    + (others.size() > 3
                                            ? others.size() + " more elements"
                                            : Words.quoted(others, "and"))
                                    + ".";
                    return new Finding(
                            first.kind(), Symbol.named(first.subject()).family(), first.span(), first.detail() + more);
                })
                .toList();
    }
}
