package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.grammar.ast.Argument;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.Group;
import atoll.grammar.ast.IndexDecl;
import atoll.grammar.ast.IndexElement;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.NumberLiteral;
import atoll.scope.Entry;
import atoll.scope.NameCodes;
import atoll.syntax.Commas;
import atoll.syntax.Spelling;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks an element's value from a list, by place or by name, with one level of brackets for each index. */
final class Lists {
    private Lists() {}

    /** An element's value, and the part of the text that gave it. */
    record Item(Term term, Expression written) {}

    /**
     * The value that some text gives to a slot.
     *
     * @param indexing the declaration's own indices; a list is for the ones that are whole sets
     */
    static Item item(Context context, Expression value, Slot slot, @Nullable Indexing indexing, Bindings bindings) {
        List<Integer> levels = IntStream.range(0, slot.numbers.length)
                .filter(i -> indexing == null
                        || context.links.declaration(indexing.getBinders().get(i)) instanceof IndexDecl)
                .boxed()
                .toList();
        return pick(context, value, slot, levels, bindings);
    }

    private static Item pick(Context context, Expression value, Slot slot, List<Integer> levels, Bindings bindings) {
        if (levels.isEmpty()
                || !(value instanceof Group list)
                || (list.getItems().size() == 1 && list.getItems().get(0).getAssigned() == null)) {
            return new Item(context.lower(value, bindings), value);
        }
        IndexSet set = slot.family.sets().get(levels.get(0));
        int number = slot.numbers[levels.get(0)];
        List<Argument> items = list.getItems();
        Expression chosen = null;
        if (items.size() != set.size) {
            Diagnostic count = new Diagnostic(
                    NameCodes.BAD_LIST,
                    context.span(list),
                    "This list has " + Words.count(items.size(), "value") + ", but '" + set.name + "' has "
                            + Words.count(set.size, "element") + ".",
                    "Give one value for each element, or one value for them all.");
            context.report(items.size() > set.size ? Commas.mistaken(items).orElse(count) : count, bindings);
        } else if (items.get(0).getAssigned() == null
                && items.get(number - set.first).getAssigned() == null) {
            chosen = items.get(placeAsWritten(context, list, set, number)).getValue();
        } else {
            chosen = items.stream()
                    .filter(item -> item.getAssigned() != null
                            && Spelling.name(context.text(item.getValue())).equals(set.label(number)))
                    .map(Argument::getAssigned)
                    .findFirst()
                    .orElse(null);
            if (chosen == null) {
                context.error(
                        NameCodes.BAD_LIST,
                        list,
                        bindings,
                        "This list names its elements, but gives no value for '" + set.label(number) + "'.",
                        "Name every element, or none.");
            }
        }
        if (chosen == null) {
            return new Item(Term.ERROR, value);
        }
        Item item = pick(context, chosen, slot, levels.subList(1, levels.size()), bindings);
        Term term = context.expressions.within(list, item.term(), item.written(), bindings);
        if (!term.measure().isStated() && context.units.isActive()) {
            term = likeNeighbours(context, list, term, item.written(), bindings);
        }
        return new Item(term, item.written());
    }

    /** An inherited list is in the order that its set had where it was written, which a variant may have changed. */
    private static int placeAsWritten(Context context, Group list, IndexSet set, int number) {
        Entry written =
                context.writer(list).map(variant -> variant.entry(set.name)).orElse(null);
        if (set.isNamed()
                && written != null
                && written.declaration() instanceof IndexDecl earlier
                && !written.equals(context.variant.entry(set.name))) {
            int place = earlier.getElements().stream()
                    .map(IndexElement::getName)
                    .toList()
                    .indexOf(set.label(number));
            return place >= 0 && place < list.getItems().size() ? place : number - set.first;
        }
        return number - set.first;
    }

    /**
     * A bare number among numbers with a unit is read in that unit. Only the ends are looked at, as lists can be long.
     */
    private static Term likeNeighbours(Context context, Group list, Term term, Expression written, Bindings bindings) {
        for (Argument neighbour : List.of(
                list.getItems().get(0),
                list.getItems().get(1),
                list.getItems().get(list.getItems().size() - 1))) {
            if ((neighbour.getAssigned() != null ? neighbour.getAssigned() : neighbour.getValue())
                            instanceof NumberLiteral literal
                    && literal.getUnit() != null) {
                return context.units.give(
                        term,
                        written,
                        bindings,
                        context.lower(literal, bindings).measure(),
                        Conversions.Bare.WITH_WARNING,
                        () -> "its neighbours are in");
            }
        }
        return term;
    }
}
