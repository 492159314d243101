package atoll.result;

import java.io.Serializable;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Named columns of one length. */
public record Table(String name, List<Column> columns) implements Serializable {
    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    /** The first column of this name. */
    public Optional<Column> column(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }

    public double[] numbers(String name) {
        if (column(name).orElse(null) instanceof Column.Numbers numbers) {
            return numbers.values();
        }
        throw new NoSuchElementException(
                "The table '" + this.name + "' has no column of numbers named '" + name + "'.");
    }

    public List<String> texts(String name) {
        if (column(name).orElse(null) instanceof Column.Texts texts) {
            return texts.values();
        }
        throw new NoSuchElementException("The table '" + this.name + "' has no column of words named '" + name + "'.");
    }
}
