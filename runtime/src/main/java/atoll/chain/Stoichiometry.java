package atoll.chain;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a flow into jumps. One firing moves one individual of the compartment that the flow is measured in. Where
 * another gains a fraction of an individual, as a predator does, it gains a whole one with that probability.
 */
final class Stoichiometry {
    private static final int MOST_FRACTIONS = 6;

    /** A transfer in individuals: a whole part, and the probability of one more, if there is one. */
    private record Part(
            int compartment, double whole, @Nullable Expr chance) {}

    private final Scenario scenario;
    private final Model model;
    private final double[] sizes;
    private final Drivers drivers;

    Stoichiometry(Scenario scenario, Individuals individuals, Drivers drivers) {
        this.scenario = scenario;
        this.model = scenario.model();
        this.sizes = individuals.sizes();
        this.drivers = drivers;
    }

    List<Jump> jumps(int index) {
        Flow flow = model.flows().get(index);
        if (flow.transfers().isEmpty()) {
            return List.of();
        }
        Flow.Transfer lead = flow.transfers().stream()
                .filter(each -> Algebra.is(each.amount(), 1))
                .findFirst()
                .orElse(flow.transfers().get(0));
        double quantum = sizes[lead.compartment()] / lead.conversion();
        List<Part> parts = flow.transfers().stream()
                .map(transfer -> part(flow, transfer, quantum))
                .toList();
        List<Part> uncertain =
                parts.stream().filter(part -> part.chance() != null).toList();
        Expr rate = Algebra.times(1 / quantum, flow.rate());
        if (uncertain.size() > MOST_FRACTIONS) {
            throw refuse(
                    flow,
                    "gives parts of an individual to too many compartments",
                    "Give them individuals of one size.");
        }
        if (uncertain.size() == 2 && isOneMeal(flow, quantum)) {
            return List.of(
                    jump(index, Algebra.times(requireNonNull(uncertain.get(0).chance()), rate), parts, uncertain, 1),
                    jump(index, Algebra.times(requireNonNull(uncertain.get(1).chance()), rate), parts, uncertain, 2));
        }
        List<Jump> jumps = new ArrayList<>();
        for (int lucky = 0; lucky < 1 << uncertain.size(); lucky++) {
            Expr share = rate;
            for (int k = 0; k < uncertain.size(); k++) {
                Expr chance = requireNonNull(uncertain.get(k).chance());
                share = Algebra.times((lucky >> k & 1) == 1 ? chance : Algebra.minus(Algebra.ONE, chance), share);
            }
            jumps.add(jump(index, share, parts, uncertain, lucky));
        }
        return jumps;
    }

    /** Whether the prey becomes either one consumer or one piece of waste, so that the total is kept exactly. */
    private boolean isOneMeal(Flow flow, double quantum) {
        return flow.transfers().stream().anyMatch(transfer -> transfer.role() == Flow.Role.WASTE)
                && flow.transfers().stream()
                        .allMatch(transfer ->
                                Individuals.whole(transfer.conversion() * quantum / sizes[transfer.compartment()])
                                        == 1);
    }

    private Part part(Flow flow, Flow.Transfer transfer, double quantum) {
        double ratio = transfer.conversion() * quantum / sizes[transfer.compartment()];
        double written = scenario.value(transfer.amount());
        double count = written * ratio;
        boolean fed = transfer.role() == Flow.Role.CONSUMER || transfer.role() == Flow.Role.WASTE;
        String name = model.compartments().get(transfer.compartment()).symbol().name();
        if (drivers.canChange(transfer.amount())) {
            if (!fed || ratio > 1 + 1e-9) {
                throw refuse(
                        flow,
                        "changes '" + name + "' by a number of individuals that varies during a run",
                        "Only an efficiency may vary, and only where a consumer is no smaller than its prey.");
            }
            return new Part(transfer.compartment(), 0, Algebra.times(ratio, transfer.amount()));
        }
        double whole = Individuals.whole(count);
        if (Double.isFinite(whole) && (whole != 0 || count == 0)) {
            return new Part(transfer.compartment(), transfer.role() == Flow.Role.SOURCE ? -whole : whole, null);
        }
        if (transfer.role() == Flow.Role.SOURCE
                || !(count > 0 && Double.isFinite(count))
                || (!fed && Double.isNaN(Individuals.whole(written)))) {
            throw refuse(
                    flow,
                    "would " + (transfer.role() == Flow.Role.SOURCE ? "take " : "add ") + Words.number(count)
                            + " individuals of '" + name + "' each time that it fires",
                    "Write it with whole numbers, and give what it takes from individuals of one size.");
        }
        return new Part(
                transfer.compartment(),
                Math.floor(count),
                Algebra.minus(Algebra.times(ratio, transfer.amount()), Algebra.constant(Math.floor(count))));
    }

    private static Jump jump(int flow, Expr rate, List<Part> parts, List<Part> uncertain, int lucky) {
        Map<Integer, Double> net = new LinkedHashMap<>();
        parts.forEach(part -> net.merge(part.compartment(), part.whole(), Double::sum));
        for (int k = 0; k < uncertain.size(); k++) {
            net.merge(uncertain.get(k).compartment(), (double) (lucky >> k & 1), Double::sum);
        }
        net.values().removeIf(change -> change == 0);
        return new Jump(
                flow,
                rate,
                net.keySet().stream().mapToInt(Integer::intValue).toArray(),
                net.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private Fault refuse(Flow flow, String what, String advice) {
        Symbol symbol = model.symbol(flow.rate());
        return new Fault(
                ChainCodes.NOT_A_COUNT, symbol.span(), "The flow '" + symbol.name() + "' " + what + ".", advice);
    }
}
