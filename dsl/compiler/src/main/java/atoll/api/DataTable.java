package atoll.api;

import atoll.result.Column;
import atoll.result.Table;
import java.util.List;
import java.util.NoSuchElementException;

/** Named columns of one length. Asking for a column that it lacks throws {@link NoSuchElementException}. */
public final class DataTable {
    private final Table table;

    DataTable(Table table) {
        this.table = table;
    }

    public String name() {
        return table.name();
    }

    public int rows() {
        return table.rows();
    }

    public List<String> columns() {
        return table.columns().stream().map(Column::name).toList();
    }

    /** Whether a column holds numbers rather than words. */
    public boolean isNumeric(String column) {
        return column(column) instanceof Column.Numbers;
    }

    /** A copy of a column of numbers. An empty cell is NaN. */
    public double[] numbers(String column) {
        return table.numbers(column).clone();
    }

    /** A column of words. */
    public List<String> texts(String column) {
        return List.copyOf(table.texts(column));
    }

    /** A column's unit as the language writes it, such as {@code kg/m^2}; empty if it has none. */
    public String unit(String column) {
        return column(column) instanceof Column.Numbers numbers
                        && !numbers.unit().isNone()
                ? numbers.unit().typed()
                : "";
    }

    private Column column(String name) {
        return table.column(name)
                .orElseThrow(() -> new NoSuchElementException(
                        "There is no column named '" + name + "'. The columns are " + columns() + "."));
    }
}
