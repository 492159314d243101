package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.expression.Algebra;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.FlowTerm;
import atoll.grammar.ast.Reference;
import atoll.measure.Measure;
import atoll.measure.UnitCodes;
import atoll.model.Flow;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Flows. A flow's value is in the unit of its first compartment, or of its prey, per unit of time. */
final class Flows {
    private final Context context;

    Flows(Context context) {
        this.context = context;
    }

    Term lower(Slot slot, FlowDecl flow) {
        List<Flow.Transfer> transfers = new ArrayList<>();
        Term rate = flow.getPrey() == null
                ? arrow(flow, slot.bindings, transfers)
                : feeding(flow, slot.bindings, transfers);
        slot.transfers = List.copyOf(transfers);
        return Expressions.guarded(slot.guard, rate, 0);
    }

    private Term arrow(FlowDecl flow, Bindings bindings, List<Flow.Transfer> transfers) {
        Term rate = context.lower(flow.getRate(), bindings);
        List<FlowTerm> sources =
                flow.getFrom() == null ? List.of() : flow.getFrom().getTerms();
        List<FlowTerm> all = Stream.concat(
                        sources.stream(), flow.getTo() == null ? Stream.empty() : flow.getTo().getTerms().stream())
                .toList();
        if (all.isEmpty()) {
            return context.report(
                    new Diagnostic(
                            NameCodes.WRONG_KIND,
                            Ast.nameSpan(flow),
                            "The flow '" + flow.getName() + "' has no compartment on either side of its arrow.",
                            "Name where it comes from, where it goes, or both."),
                    bindings);
        }
        FlowTerm lead =
                all.stream().filter(term -> term.getCount() == null).findFirst().orElse(all.get(0));
        Slot first = compartment(lead.getPlace(), bindings);
        if (first == null) {
            return Term.ERROR;
        }
        Term leadCount = count(lead, bindings);
        Measure held = context.values.value(first).measure();
        Measure amount =
                leadCount.measure().isClosed() && context.units.isActive() ? held.over(leadCount.measure()) : held;
        boolean whole = !context.values.value(first).isBroken();
        for (FlowTerm term : all) {
            Slot slot = compartment(term.getPlace(), bindings);
            Flow.Role role = sources.contains(term) ? Flow.Role.SOURCE : Flow.Role.TARGET;
            whole &= slot != null
                    && transfer(
                            slot,
                            role,
                            count(term, bindings),
                            amount,
                            term.getPlace(),
                            bindings,
                            transfers,
                            () -> "'" + first.name + "' " + held.phrase() + ", but '" + slot.name + "' "
                                    + context.values.value(slot).measure().phrase() + ", so one flow cannot join them.",
                            "Put a factor that converts between them before one of them, as in: (16 [mol/kg]) "
                                    + term.getPlace().getName());
        }
        if (!whole) {
            return Term.ERROR;
        }
        Measure needed = context.units.perTime(amount);
        Term converted = rate.isBare()
                ? context.units.adopt(rate, flow.getRate(), bindings, needed, Conversions.Bare.WITH_WARNING)
                : context.units.convert(rate, needed);
        return converted != null
                ? converted
                : context.units.mismatch(
                        rate,
                        flow.getRate(),
                        bindings,
                        needed,
                        "'" + flow.getName() + "'",
                        "a flow " + (sources.contains(lead) ? "out of '" : "into '") + first.family.name() + "' needs");
    }

    private Term count(FlowTerm term, Bindings bindings) {
        return term.getCount() == null ? Term.number(1) : context.lower(term.getCount(), bindings);
    }

    private Term feeding(FlowDecl flow, Bindings bindings, List<Flow.Transfer> transfers) {
        Term response = context.lower(flow.getRate(), bindings);
        List<FlowTerm> eaters =
                flow.getFrom() == null ? List.of() : flow.getFrom().getTerms();
        if (eaters.size() != 1 || eaters.get(0).getCount() != null) {
            return context.error(
                    NameCodes.WRONG_KIND,
                    flow.getFrom() == null ? flow.getPrey() : flow.getFrom(),
                    bindings,
                    "Expected one compartment before 'eats'.",
                    "Write: flow " + flow.getName() + ": predator eats prey by f(prey) efficiency c");
        }
        Slot eater = compartment(eaters.get(0).getPlace(), bindings);
        Slot prey = compartment(flow.getPrey(), bindings);
        if (eater == null
                || prey == null
                || context.values.value(eater).isBroken()
                || context.values.value(prey).isBroken()) {
            return Term.ERROR;
        }
        Measure food = context.values.value(prey).measure();
        Measure eating = context.values.value(eater).measure();
        Expression written = flow.getEfficiency() == null ? flow.getPrey() : flow.getEfficiency();
        Term efficiency = flow.getEfficiency() == null ? Term.number(1) : context.lower(written, bindings);
        if (efficiency.measure().isStated()
                && efficiency.measure().unit().dimension().isEmpty()) {
            efficiency = efficiency.scaled(
                    efficiency.measure().unit().scale(), efficiency.measure().in(Unit.NONE));
        }
        Measure gain = efficiency.measure();
        transfers.add(new Flow.Transfer(prey.ref.index(), Flow.Role.SOURCE, Algebra.ONE, 1));
        boolean whole = transfer(
                eater,
                Flow.Role.CONSUMER,
                efficiency,
                food,
                written,
                bindings,
                transfers,
                () -> "'" + eater.name + "' " + eating.phrase() + " and '" + prey.name + "' " + food.phrase()
                        + ", so the efficiency needs " + eating.over(food) + ", but it " + gain.phrase() + ".",
                "Give an efficiency that turns food into consumers.");
        if (whole && flow.getWaste() != null) {
            whole = waste(flow, efficiency, food, bindings, transfers);
        }
        if (!whole) {
            return Term.ERROR;
        }
        Measure needed = context.units.perTime(context.units.over(food, eating));
        Term each = context.units.give(
                response,
                flow.getRate(),
                bindings,
                needed,
                Conversions.Bare.WITH_WARNING,
                () -> "what each unit of '" + eater.family.name() + "' eats of '" + prey.family.name()
                        + "' per time needs");
        Term eaten = context.values.use(eater);
        return Term.of(Algebra.times(each.expr(), eaten.expr()), context.units.perTime(food), each, eaten);
    }

    private boolean waste(
            FlowDecl flow, Term efficiency, Measure food, Bindings bindings, List<Flow.Transfer> transfers) {
        Slot sink = compartment(flow.getWaste(), bindings);
        Term share = flow.getEfficiency() == null
                ? efficiency
                : context.units.plain(
                        efficiency,
                        flow.getEfficiency(),
                        bindings,
                        "With 'waste to', the efficiency must be a plain share");
        Term rest = Term.of(Algebra.minus(Algebra.ONE, share.expr()), Measure.PLAIN, share);
        return sink != null
                && transfer(
                        sink,
                        Flow.Role.WASTE,
                        rest,
                        food,
                        flow.getWaste(),
                        bindings,
                        transfers,
                        () -> "The uneaten food " + food.phrase() + ", but '" + sink.name + "' "
                                + context.values.value(sink).measure().phrase() + ".",
                        "Send the waste to a compartment in the unit of the food.");
    }

    private boolean transfer(
            Slot slot,
            Flow.Role role,
            Term count,
            Measure amount,
            EObject written,
            Bindings bindings,
            List<Flow.Transfer> transfers,
            Supplier<String> mismatch,
            String advice) {
        Term held = context.values.value(slot);
        if (count.isBroken() || held.isBroken()) {
            return false;
        }
        double conversion = context.units.isActive()
                ? context.units.inference().factor(amount.times(count.measure()), held.measure())
                : 1;
        if (Double.isNaN(conversion)) {
            context.error(UnitCodes.MISMATCH, written, bindings, mismatch.get(), advice);
            return false;
        }
        transfers.add(new Flow.Transfer(slot.ref.index(), role, count.expr(), conversion));
        return true;
    }

    private @Nullable Slot compartment(Expression place, Bindings bindings) {
        Slot slot = context.values.slot((Reference) place, bindings);
        if (slot != null && !slot.is("compartment")) {
            context.error(
                    NameCodes.WRONG_KIND,
                    place,
                    bindings,
                    "'" + slot.name + "' is " + Ast.noun(slot.declaration) + ", but a flow joins compartments.",
                    "Declare it with 'compartment', or leave that side of the arrow empty.");
            return null;
        }
        return slot;
    }
}
