package atoll.chain;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.expression.Expr;
import atoll.model.Compartment;
import atoll.model.Event;
import atoll.model.Model;
import atoll.study.Quantity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Refuses a model that is no Markov chain, and says how to make it one. */
final class Eligibility {
    private Eligibility() {}

    static void check(Model model, List<Quantity> shown) {
        for (Compartment compartment : model.compartments()) {
            Compartment.Equation equation = compartment.equation();
            if (equation != null) {
                String name = compartment.symbol().family();
                throw new Fault(
                        ChainCodes.NO_FLOWS,
                        equation.span(),
                        "'" + compartment.symbol().name()
                                + "' is written as an equation, so it has no flows to fire. An equation gives only gains less losses, and chance depends on each.",
                        "Rewrite each term as a flow. For example, " + name + "' = b * " + name + " - d * " + name
                                + " becomes:\nflow birth: -> " + name + " at b * " + name + "\nflow death: " + name
                                + " -> at d * " + name);
            }
        }
        if (model.flows().isEmpty()) {
            throw new Fault(
                    ChainCodes.NO_FLOWS,
                    model.heading().span(),
                    "'" + model.name() + "' has no flows to fire.",
                    "Add one, as in: flow death: prey -> at d * prey");
        }
        Drivers drivers = Drivers.of(model);
        Map<Expr, Span> parts = new LinkedHashMap<>();
        model.flows()
                .forEach(
                        flow -> parts.put(flow.rate(), model.symbol(flow.rate()).span()));
        shown.forEach(quantity -> parts.put(quantity.value(), quantity.span()));
        for (Event event : model.events()) {
            event.assignments().forEach(assignment -> parts.put(assignment.value(), assignment.span()));
            event.formulas()
                    .forEach(
                            formula -> parts.putIfAbsent(formula, event.symbol().span()));
            if (event.trigger() instanceof Event.When when) {
                parts.put(when.condition(), event.symbol().span());
            }
        }
        parts.forEach((expr, span) -> {
            if (drivers.hasDelay(expr)) {
                throw new Fault(
                        ChainCodes.NOT_A_CHAIN,
                        span,
                        "This uses 'delay', but a jump process has no memory: what happens next depends on the present alone.",
                        "Replace the delay by a few stages that individuals pass through, each with a flow to the next.");
            }
        });
    }
}
