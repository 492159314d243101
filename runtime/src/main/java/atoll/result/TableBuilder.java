package atoll.result;

import static java.util.Objects.requireNonNull;

import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;

/** Makes a table: declare the columns, then add cells row by row, from left to right. */
public final class TableBuilder {
    private record Growing(
            String name,
            Unit unit,
            @Nullable ResizableDoubleArray numbers,
            @Nullable List<String> texts) {}

    private final String name;
    private final List<Growing> columns = new ArrayList<>();
    private int next;

    public TableBuilder(String name) {
        this.name = name;
    }

    public TableBuilder numbers(String column, Unit unit) {
        columns.add(new Growing(column, unit, new ResizableDoubleArray(), null));
        return this;
    }

    public TableBuilder texts(String column) {
        columns.add(new Growing(column, Unit.NONE, null, new ArrayList<>()));
        return this;
    }

    public TableBuilder add(double... cells) {
        for (double cell : cells) {
            requireNonNull(advance().numbers(), "this column holds words").addElement(cell);
        }
        return this;
    }

    public TableBuilder add(String cell) {
        requireNonNull(advance().texts(), "this column holds numbers").add(cell);
        return this;
    }

    private Growing advance() {
        Growing column = columns.get(next);
        next = (next + 1) % columns.size();
        return column;
    }

    public Table build() {
        if (next != 0) {
            throw new IllegalStateException("The last row of '" + name + "' is incomplete.");
        }
        List<Column> built = new ArrayList<>();
        for (Growing column : columns) {
            ResizableDoubleArray numbers = column.numbers();
            built.add(
                    numbers != null
                            ? new Column.Numbers(column.name(), column.unit(), numbers.getElements())
                            : new Column.Texts(column.name(), List.copyOf(requireNonNull(column.texts()))));
        }
        return new Table(name, List.copyOf(built));
    }
}
