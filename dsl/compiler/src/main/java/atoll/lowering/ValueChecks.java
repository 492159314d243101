package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.model.Dependencies;
import atoll.model.Flow;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks a model's numbers once they can be computed. */
record ValueChecks(Context context, Scenario scenario) {
    void check(List<Slot> compartments, List<Slot> parameters, List<Slot> flows) {
        List<Slot> inputs =
                Stream.concat(parameters.stream(), compartments.stream()).toList();
        Set<Ref> undefined = new HashSet<>();
        inputs.stream().filter(this::isUndefined).forEach(slot -> undefined.add(slot.ref));
        for (Slot slot : inputs) {
            // A web checks its own values, and words the errors in its own terms.
            if (!(slot.declaration instanceof ValueDecl declaration)
                    || (WebValues.owns(slot)
                            && new Declared(context, slot, declaration).ranged().isEmpty())) {
                continue;
            }
            if (!undefined.contains(slot.ref)) {
                checkRange(slot, declaration);
            } else if (Dependencies.ordered(
                            scenario.model(), List.of(scenario.model().declared(slot.ref)))
                    .stream()
                    .noneMatch(undefined::contains)) {
                context.error(
                        NameCodes.IMPOSSIBLE_VALUE,
                        declaration.getValue(),
                        Bindings.NONE,
                        "'" + slot.name + "' has no finite value.",
                        "Look for a division by zero, or the logarithm or root of a negative number.");
            }
        }
        if (context.problems().errors() == 0) {
            for (Slot flow : flows) {
                impossibleEfficiency(flow)
                        .ifPresent(
                                message -> context.error(
                                        NameCodes.BAD_EFFICIENCY,
                                        ((FlowDecl) flow.declaration).getEfficiency(),
                                        Bindings.NONE,
                                        message,
                                        "A consumer gains between none and all of what it eats. A share is written as 15% or 0.15."));
            }
        }
    }

    /**
     * A parameter may be declared as 'inf', to switch off a limit, or as 'undefined' until a study or an event sets it.
     * One that keeps what something is at the start keeps whatever that is.
     */
    private boolean isUndefined(Slot slot) {
        double value = scenario.value(slot.ref);
        return !Double.isFinite(value)
                && !(slot.is("parameter")
                        && (context.values.value(slot).isFixed()
                                || scenario.model().isSnapshot(slot.ref)));
    }

    private void checkRange(Slot slot, ValueDecl declaration) {
        Interval range = scenario.range(slot.ref);
        double value = scenario.value(slot.ref);
        if (range.admits(value)
                || Double.isNaN(value)
                || (Double.isInfinite(value) && (value == range.low() || value == range.high()))) {
            return;
        }
        ValueDecl ranged = new Declared(context, slot, declaration).ranged().orElse(null);
        String stated = "'" + slot.name + "' is " + Words.number(value);
        if (ranged == null) {
            Diagnostic error = new Diagnostic(
                    NameCodes.OUTSIDE_RANGE,
                    context.span(declaration.getValue()),
                    stated + ", but a compartment cannot be negative unless its range says so.",
                    "If it can be, add the range: in -inf .. inf");
            context.report(
                    error.withFix(Fix.replace(
                            "Allow negative values",
                            Ast.after(declaration.getUnit() != null ? declaration.getUnit() : declaration.getValue()),
                            " in -inf .. inf")),
                    Bindings.NONE);
        } else if (!(range.low() <= range.high())) {
            context.error(
                    NameCodes.OUTSIDE_RANGE,
                    ranged.getRange(),
                    Bindings.NONE,
                    "The range " + range + " is empty.",
                    "Put the smaller end first.");
        } else if (ranged.equals(declaration)) {
            context.error(
                    NameCodes.OUTSIDE_RANGE,
                    declaration.getValue(),
                    Bindings.NONE,
                    stated + ", which is outside its range " + range + ".",
                    "Correct the value, or widen the range.");
        } else {
            context.error(
                    NameCodes.OUTSIDE_INHERITED_RANGE,
                    declaration.getValue(),
                    Bindings.NONE,
                    stated + ", which is outside the range " + range + " that it inherits.",
                    "Correct the value, or give the override a range of its own.");
        }
    }

    /** An efficiency with a unit turns one kind of thing into another, so only a plain one is bound by 100%. */
    Optional<String> impossibleEfficiency(Slot flow) {
        for (Flow.Transfer transfer : flow.transfers) {
            if (transfer.role() == Flow.Role.CONSUMER) {
                Unit eater = scenario.model()
                        .compartments()
                        .get(transfer.compartment())
                        .symbol()
                        .unit();
                Unit food = scenario.model()
                        .compartments()
                        .get(flow.transfers.get(0).compartment())
                        .symbol()
                        .unit();
                double efficiency = scenario.value(transfer.amount());
                if (efficiency < 0 || (efficiency > 1 + 1e-12 && eater.convertsTo(food))) {
                    return Optional.of("The efficiency of '" + flow.name + "' is " + Words.number(100 * efficiency)
                            + "%, which is " + (efficiency < 0 ? "below 0." : "above 100%."));
                }
            }
        }
        return Optional.empty();
    }
}
