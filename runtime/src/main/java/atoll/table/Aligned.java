package atoll.table;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.result.Column;
import atoll.result.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table for people to read in a terminal: units under the names, and numbers lined up at their decimal points. */
public final class Aligned {
    /** How many significant digits people are shown. */
    public static final int DIGITS = 7;

    private static final int BRIEF_ROWS = 16;
    private static final int BRIEF_WIDTH = 120;
    private static final int GAP = -1;

    /** A column's widths: in all, and of its numbers before and from the decimal point. */
    private record Layout(Column column, int width, int whole, int fraction) {
        static Layout of(Column column, int[] rows) {
            int whole = 0;
            int fraction = 0;
            for (int row : rows) {
                String text = row == GAP ? "…" : cell(column, row);
                int point = column instanceof Column.Numbers ? point(text) : text.length();
                whole = Math.max(whole, cells(text.substring(0, point)));
                fraction = Math.max(fraction, text.length() - point);
            }
            int heading = Math.max(cells(printable(column.name())), cells(unit(column)));
            return new Layout(column, Math.max(heading, whole + fraction), whole, fraction);
        }

        String pad(String text) {
            String room = " ".repeat(Math.max(0, width - cells(text)));
            return column instanceof Column.Numbers ? room + text : text + room;
        }

        String row(int row) {
            String text = row == GAP ? "…" : cell(column, row);
            return pad(
                    column instanceof Column.Numbers
                            ? text + " ".repeat(fraction - (text.length() - point(text)))
                            : text);
        }
    }

    private Aligned() {}

    /** Writes every row and column. */
    public static void write(Table table, Appendable out) throws IOException {
        int[] rows = IntStream.range(0, table.rows()).toArray();
        print(table.columns().stream().map(column -> Layout.of(column, rows)).toList(), rows, out);
    }

    /** Writes the first and last rows of a long table and the first columns of a wide one, and says what there is. */
    public static void brief(Table table, Appendable out) throws IOException {
        int count = table.rows();
        int[] rows = count <= BRIEF_ROWS
                ? IntStream.range(0, count).toArray()
                : new int[] {0, 1, 2, GAP, count - 3, count - 2, count - 1};
        List<Layout> layouts = new ArrayList<>();
        int width = 0;
        for (Column column : table.columns()) {
            Layout layout = Layout.of(column, rows);
            width += layout.width() + 2;
            if (width > BRIEF_WIDTH && layouts.size() >= 3) {
                break;
            }
            layouts.add(layout);
        }
        print(layouts, rows, out);
        int hidden = table.columns().size() - layouts.size();
        if (hidden > 0 || count > BRIEF_ROWS || count == 0) {
            out.append("(" + Words.count(count, "row"))
                    .append(hidden > 0 ? ", and " + Words.count(hidden, "more column") + ")\n" : ")\n");
        }
    }

    /** A cell as people are shown it. */
    public static String cell(Column column, int row) {
        if (column instanceof Column.Numbers numbers) {
            double value = numbers.values()[row];
            boolean whole = value == Math.rint(value) && Math.abs(value) < 1e9;
            return Double.isNaN(value) || whole ? Digits.exact(value) : Words.number(value, DIGITS);
        }
        return printable(((Column.Texts) column).values().get(row));
    }

    private static void print(List<Layout> layouts, int[] rows, Appendable out) throws IOException {
        line(layouts, layout -> layout.pad(printable(layout.column().name())), out);
        if (layouts.stream().anyMatch(layout -> !unit(layout.column()).isEmpty())) {
            line(layouts, layout -> layout.pad(unit(layout.column())), out);
        }
        for (int row : rows) {
            line(layouts, layout -> layout.row(row), out);
        }
    }

    private static void line(List<Layout> layouts, Function<Layout, String> cell, Appendable out) throws IOException {
        out.append(layouts.stream().map(cell).collect(joining("  ")).stripTrailing())
                .append('\n');
    }

    private static String unit(Column column) {
        return column instanceof Column.Numbers numbers && !numbers.unit().isNone() ? "[" + numbers.unit() + "]" : "";
    }

    private static int point(String number) {
        int point = number.indexOf('.');
        point = point < 0 ? number.indexOf('e') : point;
        return point < 0 ? number.length() : point;
    }

    /** Control characters would break the line, or steer the terminal. */
    private static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
    }

    /** How many cells of a terminal the text takes: none for an accent, and two for an East Asian character. */
    private static int cells(String text) {
        return text.codePoints()
                .map(point -> Character.getType(point) == Character.NON_SPACING_MARK
                        ? 0
                        : point >= 0x2E80 && point <= 0xD7A3 ? 2 : 1)
                .sum();
    }
}
