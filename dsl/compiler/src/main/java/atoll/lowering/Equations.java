package atoll.lowering;

import atoll.grammar.ast.EquationDecl;
import atoll.grammar.ast.Member;
import atoll.measure.Measure;
import atoll.model.Compartment;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.scope.Variant;
import atoll.syntax.Ast;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives each compartment, or each element of one, its equation. */
final class Equations {
    private record Chosen(EquationDecl equation, Bindings bindings) {}

    private final Context context;
    private final Map<Slot, Chosen> chosen = new LinkedHashMap<>();

    Equations(Context context) {
        this.context = context;
        context.variant.equations().forEach(this::choose);
    }

    /** The right-hand side of a compartment's equation, if it has one. */
    Optional<Term> rate(Slot slot) {
        return Optional.ofNullable(chosen.get(slot)).map(choice -> rate(slot, choice));
    }

    Map<Slot, Compartment.Equation> lower(List<Slot> flows) {
        Map<Integer, Slot> moved = new HashMap<>();
        flows.forEach(flow -> flow.transfers.forEach(transfer -> moved.putIfAbsent(transfer.compartment(), flow)));
        Map<Slot, Compartment.Equation> lowered = new HashMap<>();
        chosen.forEach((slot, choice) -> lowered.put(slot, lower(slot, choice, moved.get(slot.ref.index()))));
        return lowered;
    }

    private void choose(EquationDecl equation) {
        Entry entry = context.variant.entry(equation.getName());
        Family family = entry == null || context.links.declaration(equation) == null
                ? null
                : context.values.family(entry).orElse(null);
        if (family == null) {
            return;
        }
        if (equation.getIndexing() != null) {
            context.indices.forEachOf(family, equation.getIndexing(), (bindings, numbers, guard) -> {
                context.values.requireFixed(guard, equation.getIndexing());
                Slot slot = context.values.element(family, numbers, equation.getIndexing(), bindings);
                if (slot != null) {
                    claim(slot, new Chosen(equation, bindings));
                }
            });
        } else if (family.sets().isEmpty()) {
            family.slots().values().forEach(slot -> claim(slot, new Chosen(equation, Bindings.NONE)));
        } else {
            context.problems()
                    .add(
                            NameCodes.BAD_INDEX,
                            Ast.nameSpan(equation),
                            family.indexCount() + ", but its equation has none.",
                            "Write: " + family.name() + "[p in " + family.sets().get(0).name + "]' = …");
        }
    }

    private void claim(Slot slot, Chosen choice) {
        Chosen earlier = chosen.put(slot, choice);
        EquationDecl equation = choice.equation();
        if (earlier == null) {
            return;
        }
        if (earlier.equation().eContainer().equals(equation.eContainer())) {
            context.problems()
                    .add(
                            NameCodes.DUPLICATE,
                            Ast.nameSpan(equation),
                            "'" + slot.name + "' already has an equation, on line "
                                    + Ast.span(earlier.equation()).line() + ".",
                            "Join the two into one, or remove one.");
        } else if (!equation.isOverriding()) {
            context.problems()
                    .add(Variant.needsOverride(
                            equation,
                            "An equation for '" + slot.name + "'",
                            Ast.name(earlier.equation().eContainer())));
        }
    }

    private Compartment.Equation lower(Slot slot, Chosen choice, @Nullable Slot flow) {
        EquationDecl equation = choice.equation();
        if (flow != null) {
            Member later = context.variant.owns(flow.declaration) && !context.variant.owns(equation)
                    ? flow.declaration
                    : equation;
            context.problems()
                    .add(
                            NameCodes.EQUATION_AND_FLOWS,
                            Ast.nameSpan(later),
                            "'" + slot.name + "' has both an equation and a flow, '" + flow.family.name() + "'.",
                            "A compartment changes by one or the other. Write the flow as a term of the equation, or the equation as flows.");
        }
        return new Compartment.Equation(
                rate(slot, choice).expr(), context.text(equation.getValue()), context.nameSpan(equation));
    }

    private Term rate(Slot slot, Chosen choice) {
        EquationDecl equation = choice.equation();
        Term rate = context.lower(equation.getValue(), choice.bindings());
        Term held = context.values.value(slot);
        if (!held.isBroken()) {
            Measure needed = context.units.perTime(held.measure());
            rate = context.units.give(
                    rate,
                    equation.getValue(),
                    choice.bindings(),
                    needed,
                    Conversions.Bare.WITH_WARNING,
                    () -> "the rate of change of '" + slot.family.name() + "' needs");
        }
        context.spend(rate.size() / 4, equation);
        return rate;
    }
}
