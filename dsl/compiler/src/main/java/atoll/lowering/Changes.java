package atoll.lowering;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.FlowTerm;
import atoll.grammar.ast.Reference;
import atoll.measure.Measure;
import atoll.model.Flow;
import atoll.scope.NameCodes;
import atoll.syntax.Ast;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How fast each compartment changes, for {@code rate_of}. Only the flows that touch it are lowered for that. */
final class Changes {
    private final Context context;
    private final Set<Slot> pending = new HashSet<>();
    private List<Slot> compartments = List.of();
    private List<Slot> flows = List.of();
    private @Nullable Map<String, Set<Slot>> touching;
    private @Nullable Equations equations;

    Changes(Context context) {
        this.context = context;
    }

    /** Takes the model's compartments and flows, once each has its place. */
    void know(List<Slot> placed, List<Slot> moving) {
        compartments = placed;
        flows = moving;
    }

    Equations equations() {
        if (equations == null) {
            equations = new Equations(context);
        }
        return equations;
    }

    Term rateOf(Expression argument, Bindings bindings) {
        Term value = context.lower(argument, bindings);
        if (value.isBroken()) {
            return value;
        }
        if (!(value.expr() instanceof Ref ref)
                || ref.kind() != Ref.Kind.COMPARTMENT
                || ref.index() >= compartments.size()) {
            return context.error(
                    NameCodes.WRONG_KIND,
                    argument,
                    bindings,
                    "'rate_of' needs a compartment, and " + Ast.quote(argument) + " is not one.",
                    "Write the rate of a formula from the rates of the compartments in it.");
        }
        Slot slot = compartments.get(ref.index());
        if (!pending.add(slot)) {
            return context.error(
                    NameCodes.CYCLE,
                    argument,
                    bindings,
                    "The rate of change of '" + slot.name + "' is defined in terms of itself, in a cycle.",
                    "Solve the equation for that rate.");
        }
        Term rate = equations().rate(slot).orElseGet(() -> net(slot, context.units.perTime(value.measure())));
        pending.remove(slot);
        return rate;
    }

    private Term net(Slot slot, Measure measure) {
        List<Term> parts = new ArrayList<>();
        List<Expr> terms = new ArrayList<>();
        for (Slot flow : touching().getOrDefault(slot.family.name(), Set.of())) {
            Term rate = context.values.use(flow);
            context.spend(1, flow.declaration);
            if (rate.isBroken()) {
                return rate;
            }
            for (Flow.Transfer transfer : flow.transfers) {
                if (transfer.compartment() == slot.ref.index()) {
                    parts.add(rate);
                    terms.add(Algebra.times(transfer.change(), flow.ref));
                }
            }
        }
        Term net = Term.of(Algebra.sum(terms), measure, parts);
        return terms.isEmpty() ? net : net.with(Term.READS_STATE);
    }

    private Map<String, Set<Slot>> touching() {
        if (touching == null) {
            Map<String, Set<Slot>> found = new HashMap<>();
            for (Slot slot : flows) {
                FlowDecl flow = (FlowDecl) slot.declaration;
                Stream<Expression> sides = Stream.of(flow.getFrom(), flow.getTo())
                        .filter(Objects::nonNull)
                        .flatMap(side -> side.getTerms().stream())
                        .map(FlowTerm::getPlace);
                Stream.concat(sides, Stream.of(flow.getPrey(), flow.getWaste()))
                        .filter(Objects::nonNull)
                        .forEach(place -> found.computeIfAbsent(
                                        ((Reference) place).getName(), name -> new LinkedHashSet<>())
                                .add(slot));
            }
            touching = found;
        }
        return touching;
    }
}
