package atoll.audit;

import atoll.diagnostic.Words;
import atoll.dynamics.Vectors;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.study.Monitor;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the outflows that go on when their source is empty, by emptying each compartment in states that the model can
 * be in.
 */
final class Drains {
    private static final int MOST_STATES = 12;

    private final Scenario scenario;
    private final Model model;
    private final Evaluation evaluation;
    private final int size;
    /**
     * For each compartment, the outputs that can take from it, with the flow (or null, for an equation) behind each.
     */
    private final List<List<Outlet>> outlets = new ArrayList<>();

    private record Outlet(int output, @Nullable Flow flow) {}

    private Drains(Scenario scenario) {
        this.scenario = scenario;
        model = scenario.model();
        size = model.compartments().size();
        List<Expr> changes = new ArrayList<>();
        for (Compartment compartment : model.compartments()) {
            outlets.add(new ArrayList<>());
            if (compartment.equation() != null) {
                outlets.get(outlets.size() - 1).add(new Outlet(changes.size(), null));
                changes.add(compartment.equation().rate());
            }
        }
        for (Flow flow : model.flows()) {
            Map<Integer, Expr> net = new TreeMap<>();
            flow.transfers().forEach(transfer -> net.merge(transfer.compartment(), transfer.change(), Algebra::plus));
            net.forEach((compartment, change) -> {
                outlets.get(compartment).add(new Outlet(changes.size(), flow));
                changes.add(Algebra.times(change, flow.rate()));
            });
        }
        evaluation = new Evaluation(Tape.withClockAndPast(scenario, changes));
    }

    static List<Finding> find(Scenario scenario, List<double[]> equilibria, Monitor monitor) {
        Drains drains = new Drains(scenario);
        double[] initial = scenario.initial();
        double[] filled = initial.clone();
        double small =
                0.01 * Arrays.stream(initial).filter(value -> value > 0).min().orElse(1);
        Arrays.setAll(filled, at -> initial[at] == 0 ? small : initial[at]);
        List<double[]> states = new ArrayList<>(List.of(initial, filled, Vectors.times(0.1, filled)));
        states.addAll(equilibria.subList(Math.max(0, equilibria.size() - MOST_STATES), equilibria.size()));
        List<Finding> findings = new ArrayList<>();
        // The elements of a long indexed declaration are alike, so some stand for all.
        Map<String, Integer> tried = new HashMap<>();
        for (int at = 0; at < initial.length; at++) {
            monitor.checkpoint();
            if (scenario.range(Ref.compartment(at)).low() == 0
                    && tried.merge(drains.model.compartments().get(at).symbol().family(), 1, Integer::sum) <= 200) {
                findings.addAll(drains.empty(at, states));
            }
        }
        return findings;
    }

    private Collection<Finding> empty(int compartment, List<double[]> states) {
        Map<Outlet, Finding> found = new LinkedHashMap<>();
        double[] times = Tape.of(scenario, List.of(), List.of(model.rates().get(compartment)))
                        .readsTime()
                ? new double[] {0, 0.3, 0.7, 1.9, 5.3, 11, 29, 97, 251, 1009}
                : new double[] {0};
        for (double[] state : states) {
            for (double time : times) {
                // Where a response such as x / (x + y) has no value at zero, a trace stands in. What it takes must not
                // shrink with it.
                double[] exact = changes(state, compartment, 0, time);
                double[] before = changes(state, compartment, 1e-100, time);
                double[] after = changes(state, compartment, 1e-200, time);
                double[] terms = evaluation.magnitudes();
                for (Outlet outlet : outlets.get(compartment)) {
                    double change = after[outlet.output()];
                    if (!(exact[outlet.output()] >= 0)
                            && change < -1e-12 * terms[outlet.output()]
                            && change < 0.5 * before[outlet.output()]
                            && change < -1e-100) {
                        found.putIfAbsent(outlet, describe(compartment, outlet.flow(), -change, state));
                    }
                }
            }
        }
        return found.values();
    }

    private double[] changes(double[] state, int compartment, double trace, double time) {
        return evaluation
                .at(Vectors.join(Vectors.with(state, compartment, trace), Vectors.join(state, time)))
                .values();
    }

    private Finding describe(int compartment, @Nullable Flow flow, double loss, double[] state) {
        Compartment source = model.compartments().get(compartment);
        String name = source.symbol().name();
        List<String> others =
                Dependencies.ordered(model, List.of(flow == null ? model.rates().get(compartment) : flow.rate()))
                        .stream()
                        .filter(ref -> ref.kind() == Ref.Kind.COMPARTMENT && ref.index() != compartment)
                        .limit(Math.min(4, size))
                        .map(ref -> model.symbol(ref).name() + " = " + Words.number(state[ref.index()], 4))
                        .toList();
        String unit = source.symbol().unit().over(model.timeUnit()).toString();
        String evidence = Words.number(loss, 3) + (unit.isEmpty() ? " per unit of time" : " " + unit) + " when '" + name
                + "' is 0" + (others.isEmpty() ? "" : " (with " + Words.list(others, "and") + ")") + ". It can drive '"
                + name + "' below zero.";
        return flow == null
                ? Finding.about(
                        Finding.Kind.DRAINS_EMPTY,
                        source,
                        "The equation of '" + name + "' still takes away " + evidence)
                : Finding.about(
                        Finding.Kind.DRAINS_EMPTY,
                        model.symbol(flow.rate()),
                        "'" + model.symbol(flow.rate()).name() + "' still takes " + evidence);
    }
}
