package atoll.balance;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.web.Balance;
import atoll.web.Plausibility;
import atoll.web.Web;
import atoll.web.WebCodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The study kind {@code balance}. */
public final class BalanceStudy implements StudyKind {
    @Override
    public String name() {
        return "balance";
    }

    @Override
    public String summary() {
        return "Solves a food web's mass balance, and describes its flows.";
    }

    @Override
    public List<Option> options() {
        return FigureOptions.after();
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "groups",
                        "group, biomass, pb, qb, ee, trophic_level, habitat_biomass, efficiency, production, consumption, respiration, catch, omnivory, kind and label."),
                new TableHelp("consumption", "predator, prey, consumption, and its share of the diet."),
                new TableHelp(
                        "mortality",
                        "group and its total mortality, split into predation, fishing, other, emigration and accumulation."),
                new TableHelp("catches", "fleet, group, landings, discards and the fishing mortality that they cause."),
                new TableHelp(
                        "impacts",
                        "impacting, impacted and impact: the mixed trophic impact of each group and fleet on each."),
                new TableHelp(
                        "levels",
                        "level, biomass, throughput, catch and transfer_efficiency, for each whole trophic level."),
                new TableHelp("summary", "statistic, value and unit: totals and indices of the whole web."),
                new TableHelp("outputs", "The web's outputs at the balance, if it has any."));
    }

    @Override
    public Analysis prepare(Study study) {
        Web web = Web.of(study.model())
                .orElseThrow(() -> new Fault(
                        WebCodes.NOT_A_WEB,
                        study.span(),
                        "'" + study.model().name() + "' is not a web, so it has no balance.",
                        "For the steady states of a model, use 'equilibria'."));
        return run -> perform(web, run);
    }

    private static Result perform(Web web, Run run) {
        Balance balance = Balance.of(web, run.scenario().parameters());
        BalanceTables writer = new BalanceTables(balance);
        List<Table> tables = new ArrayList<>(List.of(writer.groups()));
        BiConsumer<String, Supplier<Table>> add = (name, table) -> {
            run.monitor().checkpoint();
            if (run.wants(name)) {
                tables.add(table.get());
            }
        };
        add.accept("consumption", writer::consumption);
        add.accept("mortality", writer::mortality);
        add.accept("catches", writer::catches);
        boolean figures = run.demand().figures();
        Impacts impacts = figures || run.wants("impacts") ? Impacts.of(balance) : null;
        add.accept("impacts", () -> requireNonNull(impacts).table());
        Levels levels = figures || run.wants("levels") || run.wants("summary") ? new Levels(balance) : null;
        add.accept("levels", () -> requireNonNull(levels).table());
        add.accept("summary", () -> new Summary(balance, requireNonNull(levels)).table());
        Table outputs = outputs(run.scenario());
        if (!outputs.columns().isEmpty()) {
            add.accept("outputs", () -> outputs);
        }
        List<Figure> drawn = new ArrayList<>();
        if (figures) {
            String name = run.scenario().model().name();
            BalanceFigures.chosen(name, tables.get(0), FigureOptions.of(run.options()))
                    .ifPresent(drawn::add);
            drawn.addAll(List.of(
                    BalanceFigures.diagram(name, balance),
                    BalanceFigures.pyramid(name, requireNonNull(levels), web),
                    BalanceFigures.impacts(name, requireNonNull(impacts))));
        }
        return new Result(tables, drawn, List.of(), Plausibility.check(balance));
    }

    private static Table outputs(Scenario scenario) {
        Model model = scenario.model();
        return new Table(
                "outputs",
                model.shown().stream()
                        .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                        .<Column>map(ref -> new Column.Numbers(
                                model.symbol(ref).name(), model.symbol(ref).unit(), new double[] {scenario.value(ref)}))
                        .toList());
    }
}
