package atoll.lowering;

import atoll.diagnostic.Fault;
import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.Reference;
import atoll.grammar.ast.ValueDecl;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.source.Limits;
import atoll.syntax.Ast;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** The variant's compartments, parameters, named expressions and flows. Each is lowered when it is first needed. */
final class Values {
    private final Context context;
    private final Map<String, Optional<Family>> families = new HashMap<>();
    private final Set<String> expanding = new HashSet<>();
    private final List<Slot> pending = new ArrayList<>();
    private Map<String, Unit> inheritedUnits = Map.of();
    private int count;

    Values(Context context) {
        this.context = context;
    }

    /** The units of the parent's values, which an override with a bare number keeps. */
    void inherit(Map<String, Unit> units) {
        inheritedUnits = units;
    }

    Optional<Unit> inheritedUnit(Slot slot) {
        return Optional.ofNullable(inheritedUnits.getOrDefault(slot.name, inheritedUnits.get(slot.family.name())));
    }

    /** A name's elements; or nothing, if its indices have an error. */
    Optional<Family> family(Entry entry) {
        Optional<Family> family = families.get(entry.name());
        if (family == null) {
            if (!expanding.add(entry.name())) {
                context.problems()
                        .add(
                                NameCodes.CYCLE,
                                Ast.nameSpan(entry.declaration()),
                                "Which elements '" + entry.name() + "' has is defined in terms of itself, in a cycle.",
                                "Write its condition with indices and numbers alone.");
                return Optional.empty();
            }
            family = expand(entry);
            families.put(entry.name(), family);
        }
        return family;
    }

    private Optional<Family> expand(Entry entry) {
        Member declaration = entry.declaration();
        Indexing indexing = Entry.indexing(declaration);
        List<Binder> binders = indexing == null ? List.of() : indexing.getBinders();
        Optional<List<IndexSet>> sets = context.indices.sets(binders);
        if (sets.isEmpty()) {
            return Optional.empty();
        }
        Family family = new Family(entry, sets.get(), new LinkedHashMap<>(2));
        int errors = context.problems().errors();
        boolean whole = context.indices.forEach(
                binders,
                indexing == null ? null : indexing.getCondition(),
                Bindings.NONE,
                (bindings, numbers, guard) -> {
                    if (++count > Limits.VALUES) {
                        throw Limits.exceeded(
                                Ast.nameSpan(declaration),
                                "The model has too many values once its index sets are expanded",
                                Limits.VALUES,
                                "compartments, parameters and flows",
                                "Use smaller sets, or a condition that keeps only neighbours.");
                    }
                    if (!(declaration instanceof FlowDecl)) {
                        requireFixed(guard, indexing);
                    }
                    family.slots()
                            .put(
                                    family.key(numbers),
                                    new Slot(
                                            family,
                                            Family.name(entry.name(), family.sets(), numbers),
                                            numbers,
                                            declaration,
                                            bindings,
                                            guard));
                });
        for (ValueDecl patch : entry.patches()) {
            whole &= context.indices.forEachOf(family, patch.getIndexing(), (bindings, numbers, guard) -> {
                requireFixed(guard, patch.getIndexing());
                Slot slot = element(family, numbers, patch.getIndexing(), bindings);
                if (slot != null) {
                    slot.declaration = patch;
                    slot.bindings = bindings;
                }
            });
        }
        return whole && errors == context.problems().errors() ? Optional.of(family) : Optional.empty();
    }

    void requireFixed(Term guard, @Nullable Indexing indexing) {
        if (!guard.isFixed() && indexing != null) {
            context.error(
                    NameCodes.NOT_CONSTANT,
                    indexing.getCondition(),
                    Bindings.NONE,
                    "Which elements exist must be known before a run, but this condition can change.",
                    "Use indices and numbers alone here, and put the rest in the value, with 'if'.");
        }
    }

    @Nullable
    Slot element(Family family, int[] numbers, EObject use, Bindings bindings) {
        Slot slot = family.slots().get(family.key(numbers));
        if (slot == null) {
            context.error(
                    NameCodes.BAD_INDEX,
                    use,
                    bindings,
                    "There is no '" + Family.name(family.name(), family.sets(), numbers)
                            + "': the condition in its declaration leaves it out.",
                    "Use the same condition here.");
        }
        return slot;
    }

    /** The family that a name stands for, unless it has an error or is no declared value. */
    Optional<Family> family(Reference reference) {
        Entry entry = context.variant.entry(reference);
        return entry != null && context.links.declaration(reference) instanceof Member
                ? family(entry)
                : Optional.empty();
    }

    /** The one value that a name with its indices stands for; or null, after an error. */
    @Nullable
    Slot slot(Reference reference, Bindings bindings) {
        Family family = family(reference).orElse(null);
        if (family == null) {
            if (context.links.builtin(reference) != null
                    || (context.links.declaration(reference) != null
                            && !(context.links.declaration(reference) instanceof Member))) {
                context.error(
                        NameCodes.WRONG_KIND,
                        reference,
                        bindings,
                        "'" + reference.getName() + "' is not a compartment or a parameter.",
                        "Name one of the model's own.");
            }
            return null;
        }
        int[] numbers = new int[reference.getIndices().size()];
        if (numbers.length != family.sets().size()) {
            context.error(
                    NameCodes.BAD_INDEX,
                    reference,
                    bindings,
                    family.indexCount() + ", but here it has " + (numbers.length == 0 ? "none" : numbers.length) + ".",
                    family.usage());
            return null;
        }
        for (int i = 0; i < numbers.length; i++) {
            OptionalInt number = context.indices.number(
                    family.sets().get(i), reference.getIndices().get(i), reference, bindings);
            if (number.isEmpty()) {
                return null;
            }
            numbers[i] = number.getAsInt();
        }
        return element(family, numbers, reference, bindings);
    }

    /** Like {@link #slot}, but an indexed name with no index stands for all of its elements. Empty after an error. */
    List<Slot> slots(Reference reference, Bindings bindings) {
        Optional<Family> family =
                family(reference).filter(found -> reference.getIndices().isEmpty());
        return family.isPresent()
                ? List.copyOf(family.get().slots().values())
                : Stream.ofNullable(slot(reference, bindings)).toList();
    }

    /** An expression's value, or the values of all elements of a name. */
    List<Term> spread(Expression node, Bindings bindings) {
        if (node instanceof Reference reference
                && reference.getIndices().isEmpty()
                && family(reference).isPresent()) {
            List<Slot> slots = slots(reference, bindings);
            context.spend(slots.size(), node);
            return slots.stream().map(this::use).toList();
        }
        return List.of(context.lower(node, bindings));
    }

    /** A slot as an expression reads it. */
    Term use(Slot slot) {
        Term value = value(slot);
        if (value.isBroken() || (value.isFixed() && (slot.is("let") || slot.is("rate")))) {
            return value;
        }
        return new Term(
                slot.ref, value.measure(), slot.is("compartment") ? Term.READS_STATE : value.traits(), 0, 1, null);
    }

    /** A slot's declared value, in its own measure. */
    Term value(Slot slot) {
        Term value = slot.value;
        if (value != null) {
            return value;
        }
        if (slot.lowering) {
            List<Slot> cycle = pending.subList(pending.indexOf(slot), pending.size());
            List<String> names = cycle.stream().map(each -> each.name).toList();
            String path = names.size() > 12
                    ? String.join(" → ", names.subList(0, 11)) + " → … → " + names.get(names.size() - 1)
                    : String.join(" → ", names);
            context.problems()
                    .add(
                            NameCodes.CYCLE,
                            Ast.nameSpan(slot.declaration),
                            "'" + slot.name + "' is defined in terms of itself, in a cycle: " + path + " → " + slot.name
                                    + ".",
                            "Give one of them a value that does not need the others. To say how something changes through time, use a compartment.");
            return Term.ERROR;
        }
        if (pending.size() >= Limits.CHAIN) {
            throw chainTooLong(slot.declaration);
        }
        slot.lowering = true;
        pending.add(slot);
        value = slot.declaration instanceof FlowDecl flow
                ? context.flows.lower(slot, flow)
                : WebValues.owns(slot)
                        ? context.web.lower(slot)
                        : new Declared(context, slot, (ValueDecl) slot.declaration).value();
        pending.remove(pending.size() - 1);
        context.spend(value.size() / 4, slot.declaration);
        slot.value = value;
        return value;
    }

    static Fault chainTooLong(EObject part) {
        return Limits.exceeded(
                Ast.span(part),
                "Too many definitions each wait for the next",
                Limits.CHAIN,
                "in a chain",
                "Define each from the one before it, not the one after.");
    }
}
