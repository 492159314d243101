package atoll.table;

import static java.util.stream.Collectors.joining;

import atoll.result.Column;
import atoll.result.Table;
import java.io.IOException;

/** Comma-separated values as in RFC 4180, with one header row and a line feed after each row. */
public final class Csv {
    private static final int BUFFER = 1 << 15;

    private Csv() {}

    public static void write(Table table, Appendable out) throws IOException {
        out.append(table.columns().stream().map(column -> field(column.name())).collect(joining(",", "", "\n")));
        writeRows(table, out);
    }

    /** Writes the rows alone, to continue a table that is already begun. */
    public static void writeRows(Table table, Appendable out) throws IOException {
        Column[] columns = table.columns().toArray(new Column[0]);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < table.rows(); row++) {
            int start = text.length();
            for (int place = 0; place < columns.length; place++) {
                if (place > 0) {
                    text.append(',');
                }
                if (columns[place] instanceof Column.Numbers numbers) {
                    Digits.append(numbers.values()[row], text);
                } else {
                    text.append(field(((Column.Texts) columns[place]).values().get(row)));
                }
            }
            // Readers skip a blank line, which would lose the row.
            text.append(text.length() == start ? "\"\"\n" : "\n");
            if (text.length() > BUFFER) {
                out.append(text);
                text.setLength(0);
            }
        }
        out.append(text);
    }

    /** Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text. */
    public static String inert(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }

    private static String field(String text) {
        String safe = inert(text);
        for (int place = 0; place < safe.length(); place++) {
            // A European spreadsheet splits at semicolons, and others at tabs.
            if (",\"\n\r;\t".indexOf(safe.charAt(place)) >= 0) {
                return '"' + safe.replace("\"", "\"\"") + '"';
            }
        }
        return safe;
    }
}
