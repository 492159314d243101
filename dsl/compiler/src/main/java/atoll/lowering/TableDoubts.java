package atoll.lowering;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.source.Problems;
import atoll.table.Cells;
import atoll.table.Dialect;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TableCodes;
import atoll.table.TimedTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells of what reading a table passed over or had to guess, for a series and for observations alike. */
final class TableDoubts {
    private final TimedTable table;
    private final Sheet sheet;
    private final Dialect dialect;
    private final Span blame;

    /** The row and the column of each cell that was taken as a gap. */
    private final Set<List<Integer>> unsure = new LinkedHashSet<>();

    TableDoubts(TimedTable table, Dialect dialect, Span blame) {
        this.table = table;
        this.sheet = table.sheet();
        this.dialect = dialect;
        this.blame = blame;
    }

    /**
     * Takes note of cells that are read as values.
     *
     * @throws Fault if they belong to a second table, which stands beside the first and has times of its own
     */
    void read(int column, int[] rows) {
        IntStream.of(rows)
                .filter(row -> Cells.isUnsure(sheet.text(row, column)))
                .forEach(row -> unsure.add(List.of(row, column)));
        int times = table.timeColumn();
        String name = Heading.key(table.headings().get(times).text());
        for (int other = times + 1; other < column && dialect.time().isEmpty() && !name.isEmpty(); other++) {
            int second = other;
            // R and pandas number a name that occurs twice.
            if (Heading.key(table.headings().get(second).text())
                            .replaceFirst(" ?\\d+$", "")
                            .equals(name)
                    && IntStream.of(rows)
                            .anyMatch(row -> !sheet.text(row, column).isEmpty()
                                    && !sheet.text(row, second).equals(sheet.text(row, times)))) {
                throw new Fault(
                        TableCodes.NO_COLUMN,
                        sheet.span(-1, second),
                        "This second column of times differs from the first, so it is not clear when '"
                                + table.headings().get(column).text() + "' was measured.",
                        "Put tables that stand side by side below each other, with one column of times and empty cells for the gaps.");
            }
        }
    }

    void report(Problems problems) {
        List<String> passed = new ArrayList<>();
        List<String> advice = new ArrayList<>();
        int[] summaries = table.summaries().toArray();
        if (summaries.length > 0) {
            passed.add((summaries.length == 1 ? "Line " : "Lines ")
                    + Words.list(
                            IntStream.of(summaries)
                                    .mapToObj(row -> String.valueOf(sheet.line(row)))
                                    .toList(),
                            "and")
                    + " of '" + sheet.file() + "' "
                    + (summaries.length == 1
                            ? "is a total or another summary, and is"
                            : "are totals or other summaries, and are")
                    + " left out.");
            advice.add("Remove summaries from the table to be rid of this warning.");
        }
        unsure.stream().findFirst().ifPresent(cell -> {
            passed.add(sheet.file() + ":" + sheet.line(cell.get(0)) + ": " + sheet.describe(cell.get(0), cell.get(1))
                    + " is taken as a gap"
                    + (unsure.size() == 1 ? "." : ", like " + Words.count(unsure.size() - 1, "more cell") + "."));
            advice.add(
                    "Write NA where nothing was measured. Where nothing was found, write a number, since a gap there biases the result.");
        });
        if (!passed.isEmpty()) {
            problems.add(DataCodes.PASSED_OVER, blame, String.join(" ", passed), String.join(" ", advice));
        }
        if (takesRowNumbers()) {
            problems.add(
                    DataCodes.TIME_IN_DOUBT,
                    blame,
                    "No column of '" + sheet.file()
                            + "' is named like a time, so the first is used, though it seems only to number the rows.",
                    "Name the column of times, as in "
                            + dialect.option(
                                    "time", '"' + table.headings().get(1).text() + '"') + ".");
        }
        if (takesMonthsForDecimals()) {
            problems.add(
                    DataCodes.TIME_IN_DOUBT,
                    blame,
                    "The times in '" + sheet.file()
                            + "' are read as years with decimals, though they look like years and months.",
                    "If they are months, write them as 2020-01.");
        }
    }

    /** A spreadsheet writes October as 2020.1. */
    private boolean takesMonthsForDecimals() {
        int times = table.timeColumn();
        return table.scale() != TimedTable.Scale.DATES
                && table.rows().allMatch(row -> sheet.text(row, times).matches("(19|20)\\d\\d[.,](0[1-9]|1[0-2]?)"))
                && table.rows().anyMatch(row -> sheet.text(row, times).charAt(5) == '0');
    }

    private boolean takesRowNumbers() {
        return dialect.time().isEmpty()
                && table.timeColumn() == 0
                && table.others().size() > 1
                && Heading.key(table.headings().get(0).text()).matches("x?|1|index|id|row|no|nr|#|unnamed: 0")
                && table.rows().allMatch(row -> sheet.text(row, 0).matches("\\d+"));
    }
}
