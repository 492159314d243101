package atoll.lowering;

import atoll.diagnostic.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements of an index set. Each has a number: its own, or for a name its place counting from 1. */
final class IndexSet {
    final String name;
    final int first;
    final int size;

    private final List<String> names;
    private final Map<String, Integer> numbers = new HashMap<>();

    IndexSet(String name, int first, int size) {
        this.name = name;
        this.first = first;
        this.size = size;
        this.names = List.of();
    }

    IndexSet(String name, List<String> names) {
        this.name = name;
        this.first = 1;
        this.size = names.size();
        this.names = names;
        names.forEach(element -> numbers.putIfAbsent(element, numbers.size() + 1));
    }

    boolean isNamed() {
        return !names.isEmpty();
    }

    int last() {
        return first + size - 1;
    }

    /** The number of the element with this name, or null. */
    @Nullable
    Integer numberOf(String element) {
        return numbers.get(element);
    }

    String label(int number) {
        return isNamed() ? names.get(number - 1) : Integer.toString(number);
    }

    Term term(int number) {
        Term term = Term.number(number);
        return isNamed() ? term.with(new Term.Element(this, label(number))) : term;
    }

    /** What it holds, for messages. */
    String extent() {
        return "'" + name + "' "
                + (isNamed() ? "has the elements " + Words.list(names, "and") : "runs from " + first + " to " + last());
    }
}
