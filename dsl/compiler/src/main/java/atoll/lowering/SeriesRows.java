package atoll.lowering;

import atoll.table.TimedTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows that a series reads, sorted once for all its elements. */
final class SeriesRows {
    private final RowChoice choice;
    private final List<IndexSet> sets;
    private final Map<String, Integer> numbers = new HashMap<>();
    private List<Integer> columns = List.of();
    private int[] owners = {};

    SeriesRows(RowChoice choice, List<IndexSet> sets) {
        this.choice = choice;
        this.sets = sets;
    }

    RowChoice choice() {
        return choice;
    }

    TimedTable table() {
        return choice.table();
    }

    /** The columns that say which element a row is about, if there are any. */
    List<Integer> elementColumns() {
        if (owners.length == 0) {
            owners = new int[table().sheet().rows()];
            Arrays.fill(owners, -1);
            Elements.find(table(), sets, -1).ifPresent(found -> {
                columns = found.columns();
                table().rows()
                        .forEach(row -> owners[row] = numbers.computeIfAbsent(found.of(row), any -> numbers.size()));
            });
        }
        return columns;
    }

    /** The rows of an element such as "[north]", if it has any. */
    Optional<TimedTable> of(String index) {
        int own = elementColumns().isEmpty() ? -1 : numbers.getOrDefault(index, -1);
        return own < 0 ? Optional.empty() : Optional.of(table().only(row -> owners[row] == own));
    }
}
