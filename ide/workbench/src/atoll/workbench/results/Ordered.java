package atoll.workbench.results;

import atoll.result.Column;
import atoll.result.Table;
import atoll.table.Aligned;
import atoll.table.Csv;
import atoll.table.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table in the order that it is shown.
 *
 * @param rows the table's row for each shown one, or null for the table's own order
 */
public record Ordered(Table table, int @Nullable [] rows, String by, boolean descending) {
    static final Ordered EMPTY = plain(new Table("", List.of()));

    static Ordered plain(Table table) {
        return new Ordered(table, null, "", false);
    }

    /** Sorted by a column, if it has one of that name. Empty cells come last, and equal ones keep their order. */
    static Ordered sorted(Table table, String by, boolean descending) {
        Column column = table.column(by).orElse(null);
        if (column == null) {
            return plain(table);
        }
        Comparator<Integer> empty;
        Comparator<Integer> order;
        if (column instanceof Column.Numbers numbers) {
            empty = Comparator.comparing(row -> Double.isNaN(numbers.values()[row]));
            order = Comparator.comparingDouble(row -> numbers.values()[row]);
        } else {
            List<String> texts = ((Column.Texts) column).values();
            empty = Comparator.comparing(row -> texts.get(row).isEmpty());
            order = Comparator.comparing(texts::get, String.CASE_INSENSITIVE_ORDER);
        }
        int[] rows = IntStream.range(0, table.rows())
                .boxed()
                .sorted(empty.thenComparing(descending ? order.reversed() : order))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Ordered(table, rows, by, descending);
    }

    public int row(int shown) {
        return rows == null ? shown : rows[shown];
    }

    /** Some shown rows, as a table of their own. */
    Table part(int from, int to) {
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            IntStream chosen = IntStream.range(from, to).map(this::row);
            columns.add(
                    column instanceof Column.Numbers numbers
                            ? new Column.Numbers(
                                    column.name(),
                                    numbers.unit(),
                                    chosen.mapToDouble(row -> numbers.values()[row])
                                            .toArray())
                            : new Column.Texts(
                                    column.name(),
                                    chosen.mapToObj(((Column.Texts) column).values()::get)
                                            .toList()));
        }
        return new Table(table.name(), columns);
    }

    /** Some shown rows under their names, with tabs between the cells, as spreadsheets paste them. */
    String tabbed(int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int shown = from - 1; shown < to; shown++) {
            for (Column column : table.columns()) {
                if (shown >= from && column instanceof Column.Numbers numbers) {
                    text.append(Digits.exact(numbers.values()[row(shown)]));
                } else {
                    String cell = shown < from ? column.name() : Aligned.cell(column, row(shown));
                    text.append(Csv.inert(cell.replace('\t', ' ')));
                }
                text.append('\t');
            }
            text.setLength(Math.max(0, text.length() - 1));
            text.append(System.lineSeparator());
        }
        return text.toString();
    }
}
