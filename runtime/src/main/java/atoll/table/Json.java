package atoll.table;

import atoll.result.Column;
import atoll.result.Table;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;

/** A table as an array with an object for each row, which pandas and jsonlite read as a data frame. */
public final class Json {
    private Json() {}

    /** An empty cell is null. JSON has no infinity, so that is the text "inf" or "-inf". */
    public static void write(Table table, Appendable out) throws IOException {
        List<String> keys = table.columns().stream()
                .map(column -> quoted(column.name()) + ": ")
                .toList();
        StringBuilder line = new StringBuilder();
        out.append('[');
        for (int row = 0; row < table.rows(); row++) {
            line.setLength(0);
            line.append(row == 0 ? "\n  {" : ",\n  {");
            for (int place = 0; place < keys.size(); place++) {
                line.append(place == 0 ? "" : ", ").append(keys.get(place));
                line.append(cell(table.columns().get(place), row));
            }
            out.append(line.append('}'));
        }
        out.append(table.rows() == 0 ? "]\n" : "\n]\n");
    }

    private static String cell(Column column, int row) {
        String text;
        if (column instanceof Column.Numbers numbers) {
            text = Digits.exact(numbers.values()[row]);
            if (Double.isFinite(numbers.values()[row])) {
                return text;
            }
        } else {
            text = ((Column.Texts) column).values().get(row);
        }
        return text.isEmpty() ? "null" : quoted(text);
    }

    private static String quoted(String text) {
        return new JsonPrimitive(text).toString();
    }
}
