package atoll.lowering;

import atoll.scope.Entry;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A declared name with its elements; a name with no index has one.
 *
 * @param slots by {@link #key}, in order; a condition in the declaration leaves gaps
 */
record Family(Entry entry, List<IndexSet> sets, Map<Long, Slot> slots) {
    String name() {
        return entry.name();
    }

    long key(int[] numbers) {
        long key = 0;
        for (int i = 0; i < numbers.length; i++) {
            key = key * sets.get(i).size + numbers[i] - sets.get(i).first;
        }
        return key;
    }

    /** An element's name, as results print it. */
    static String name(String family, List<IndexSet> sets, int[] numbers) {
        if (sets.isEmpty()) {
            return family;
        }
        StringJoiner name = new StringJoiner(",", family + "[", "]");
        for (int i = 0; i < numbers.length; i++) {
            name.add(sets.get(i).label(numbers[i]));
        }
        return name.toString();
    }

    String indexCount() {
        return "'" + name() + "' has "
                + (sets.isEmpty() ? "no index" : sets.size() == 1 ? "one index" : sets.size() + " indices");
    }

    String usage() {
        if (sets.isEmpty()) {
            return "Remove the square brackets. A unit can only follow a number, as in 2 [kg].";
        }
        String first =
                name(name(), sets, sets.stream().mapToInt(set -> set.first).toArray());
        return "Name one element, as in " + first + "; use them all, as in sum(" + name()
                + "); or give this declaration an index, as in [i in " + sets.get(0).name + "].";
    }
}
