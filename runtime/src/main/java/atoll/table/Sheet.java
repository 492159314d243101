package atoll.table;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.encoding.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A table as any spreadsheet saves it. This is the one reader of tables. It finds the separator, the header and the
 * decimal mark, and passes over titles and empty rows. Cells lie end to end in one text, so that a million rows take
 * little room.
 */
public final class Sheet {
    public static final int MOST_MEGABYTES = 256;

    private final Object identity = new Object();
    private final String file;
    private final String text;
    private final Layout layout;
    private final List<String> header = new ArrayList<>();
    private final StringBuilder cells = new StringBuilder();
    private final int[] cellEnds;
    private final int[] firstCells;
    private final int[] offsets;
    private final Map<Integer, Numerals.Mark> marks = new ConcurrentHashMap<>();

    private final @Nullable Dialect dialect;
    private final @Nullable Workbook workbook;
    private int @Nullable [] lines;

    private Sheet(String file, String text, @Nullable Dialect dialect, @Nullable Workbook workbook) {
        this.file = file;
        this.text = dialect == null || workbook != null ? text : Layout.withRowNames(Layout.withSeparators(text));
        this.dialect = dialect;
        this.workbook = workbook;
        layout = dialect == null ? Layout.of(text) : Layout.ofMeasurements(this.text, workbook != null);
        IntStream.Builder ends = IntStream.builder().add(0);
        IntStream.Builder firsts = IntStream.builder().add(0);
        IntStream.Builder starts = IntStream.builder();
        int seen = 0;
        int count = 0;
        int offset = 0;
        try (CSVParser parser = Layout.parser(this.text, layout.separator())) {
            for (CSVRecord record : parser) {
                offset = (int) record.getCharacterPosition();
                if (Layout.isBlank(record) || seen++ < layout.header()) {
                    continue;
                }
                starts.add(offset);
                if (header.isEmpty()) {
                    record.forEach(name -> header.add(Layout.trim(name)));
                    continue;
                }
                for (int column = 0; column < record.size(); column++) {
                    String cell = Layout.trim(record.get(column));
                    while (workbook != null && column >= header.size()) {
                        header.add("");
                    }
                    if (column >= header.size() && !cell.isEmpty() && !isRemark(record)) {
                        throw new Fault(
                                TableCodes.BAD_TABLE,
                                place(offset, column),
                                "This row has " + record.size() + " cells, but the header names "
                                        + Words.count(header.size(), "column") + ".",
                                "Look for a decimal comma, or a name with a separator in it that is not in quotes.");
                    }
                    ends.add(cells.append(cell).length());
                }
                count += record.size();
                firsts.add(count);
            }
        } catch (IOException | UncheckedIOException unclosed) {
            throw new Fault(
                    TableCodes.BAD_TABLE,
                    place(offset, 0),
                    "A quotation mark after this row is never closed.",
                    "Close it, or remove it.");
        }
        if (header.isEmpty()) {
            throw new Fault(
                    TableCodes.BAD_TABLE,
                    Span.whole(file),
                    "This file holds no table.",
                    "Save the sheet as CSV, with the columns' names in one row.");
        }
        cellEnds = ends.build().toArray();
        firstCells = firsts.build().toArray();
        offsets = starts.build().toArray();
    }

    /**
     * Reads a file.
     *
     * @param blame where to report that it cannot be opened
     * @throws Fault if it is no table
     */
    public static Sheet read(Path path, Span blame) {
        return of(path.toString(), TextFile.read(path, MOST_MEGABYTES, blame).text());
    }

    /** As {@link #read}, for a file's text. */
    public static Sheet of(String file, String text) {
        return new Sheet(file, text, null, null);
    }

    /**
     * Reads a table of measurements through time, from a text file or an Excel workbook.
     *
     * @param blame where to report that it cannot be opened
     * @throws Fault if it is no table
     */
    public static Sheet read(Path path, Dialect dialect, Span blame) {
        String mark = signature(path);
        if (mark.equals("d0cf11e0")) {
            throw new Fault(
                    TableCodes.BAD_WORKBOOK,
                    blame,
                    "'" + path + "' is in Excel's old format (.xls), or has a password.",
                    "Open it in a spreadsheet, and save it as .xlsx with no password, or as CSV.");
        } else if (mark.equals("504b0304")) {
            Workbook workbook = Workbook.read(path, dialect.sheet(), blame);
            return new Sheet(path.toString(), workbook.text(), dialect, workbook);
        }
        return new Sheet(
                path.toString(), TextFile.read(path, MOST_MEGABYTES, blame).text(), dialect, null);
    }

    private static String signature(Path path) {
        try (InputStream stream =
                Files.isRegularFile(path) ? Files.newInputStream(path) : InputStream.nullInputStream()) {
            return HexFormat.of().formatHex(stream.readNBytes(4));
        } catch (IOException unreadable) {
            // Reading it as text says why.
            return "";
        }
    }

    /** A note below a table of measurements may hold any number of separators. */
    private boolean isRemark(CSVRecord record) {
        return dialect != null
                && record.stream()
                        .map(Layout::trim)
                        .allMatch(cell -> Double.isNaN(Numerals.read(cell)) && !Dates.isDate(cell));
    }

    /** Advice on how to read another of a workbook's sheets, with a space before it; or nothing. */
    String otherSheets(Dialect advised) {
        return workbook == null || workbook.others().isEmpty()
                ? ""
                : " The workbook also has " + Words.quoted(workbook.others(), "and") + ": choose a sheet as in "
                        + advised.option("sheet", '"' + workbook.others().get(0) + '"') + ".";
    }

    /** A cell as the subject of a message. */
    public String describe(int row, int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        String cell = text(row, column);
        return "'" + (cell.length() > 60 ? cell.substring(0, 60) + "…" : cell) + "', in "
                + (workbook == null ? "" : "cell " + letters + line(row) + " of ") + "the column '" + header.get(column)
                + "',";
    }

    /** A row's line in the file, or its number in the workbook. */
    public synchronized int line(int row) {
        if (lines == null) {
            lines = new int[offsets.length];
            int line = 1;
            for (int next = 0, at = 0; next < lines.length; lines[next++] = line) {
                for (; at < offsets[next]; at++) {
                    line += text.charAt(at) == '\n' || (text.charAt(at) == '\r' && !text.startsWith("\n", at + 1))
                            ? 1
                            : 0;
                }
            }
        }
        return lines[row + 1];
    }

    /** A name without its letter case or stray spaces, by which names from a table are matched. */
    public static String fold(String name) {
        return Normalizer.normalize(Layout.trim(name), Normalizer.Form.NFC)
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }

    /** Something small that stands for this very reading of the file. */
    public Object identity() {
        return identity;
    }

    /** The names of all the workbook's sheets; none for a text file. */
    public List<String> sheets() {
        return workbook == null ? List.of() : workbook.sheets();
    }

    public String file() {
        return file;
    }

    public List<String> header() {
        return Collections.unmodifiableList(header);
    }

    public int rows() {
        return firstCells.length - 1;
    }

    /** The place of the first column of a name, in any letter case; or -1. */
    public int column(String name) {
        return header.stream().map(Sheet::fold).toList().indexOf(fold(name));
    }

    /** A cell, with no space around it. It is empty if the row or the table has no such column. */
    public String text(int row, int column) {
        int cell = firstCells[row] + column;
        return column < 0 || cell >= firstCells[row + 1] ? "" : cells.substring(cellEnds[cell], cellEnds[cell + 1]);
    }

    /**
     * A cell's number; NaN if it is blank or NA, or among measurements {@linkplain Cells#isUnsure a word for a gap}.
     *
     * @throws Fault if it is no number, or could be either of two
     */
    public double number(int row, int column) {
        String cell = text(row, column);
        if (Numerals.isMissing(cell) || (dialect != null && Cells.isUnsure(cell))) {
            return Double.NaN;
        }
        String stated = dialect == null ? "" : dialect.decimal();
        double value = !stated.isEmpty() && (workbook == null || cell.contains(","))
                ? Numerals.read(cell, stated.equals("comma"))
                : Numerals.isDoubtful(cell) ? doubtful(row, column, cell) : Numerals.read(cell);
        if (Double.isNaN(value) && Cells.isCensored(cell)) {
            throw new Fault(
                    TableCodes.BAD_CELL,
                    span(row, column),
                    describe(row, column) + " gives only a limit, and leaving it out would bias the result.",
                    "Put a number in its place, such as half the limit of detection; or NA, to leave it out all the same.");
        } else if (!Double.isFinite(value)) {
            throw new Fault(
                    TableCodes.BAD_CELL,
                    span(row, column),
                    describe(row, column) + " is not a number"
                            + (stated.isEmpty() ? "." : " with a decimal " + stated + "."),
                    cell.startsWith("=")
                            ? "The formula has no saved value. Open the file in a spreadsheet, and save it again."
                            : "Write a number alone, or leave the cell empty if it is unknown.");
        }
        return value;
    }

    /** Whether a cell is blank or NA. */
    public boolean isGap(int row, int column) {
        return Numerals.isMissing(text(row, column));
    }

    /** Whether a column holds remarks: some words and no number; or nothing at all, not even a name. */
    public boolean isRemarks(int column) {
        List<String> filled = IntStream.range(0, rows())
                .mapToObj(row -> text(row, column))
                .filter(cell -> !Numerals.isMissing(cell))
                .toList();
        return filled.isEmpty()
                ? header.get(column).isEmpty()
                : filled.stream().allMatch(cell -> Double.isNaN(Numerals.read(cell)));
    }

    /** As {@link #number}, for a whole column. */
    public double[] numbers(int column) {
        return IntStream.range(0, rows())
                .mapToDouble(row -> number(row, column))
                .toArray();
    }

    /** The other numbers of its column settle what 1,234 is, or else those of the table. */
    private double doubtful(int row, int column, String cell) {
        if (dialect != null && !dialect.decimal().isEmpty()) {
            return Numerals.read(cell, dialect.decimal().equals("comma"));
        }
        Numerals.Mark mark = mark(column);
        for (int other = 0; other < header.size() && mark(column) == Numerals.Mark.UNKNOWN; other++) {
            mark = mark.and(mark(other));
        }
        // Semicolons come from where 1.234 is a thousand.
        boolean foreign = dialect != null && layout.separator() == ';';
        if (mark == Numerals.Mark.BOTH || (mark == Numerals.Mark.UNKNOWN && (cell.contains(",") || foreign))) {
            throw new Fault(
                    TableCodes.BAD_CELL,
                    span(row, column),
                    describe(row, column) + " is ambiguous: it could be " + cell.replace(',', '.') + " or "
                            + cell.replaceAll("[.,]", "") + ".",
                    dialect != null
                            ? "Add " + dialect.option("decimal", cell.contains(",") ? "comma" : "point")
                                    + " for the first, or "
                                    + dialect.option("decimal", cell.contains(",") ? "point" : "comma")
                                    + " for the second."
                            : "Save the table with one decimal mark and no thousands marks, or add a 0 after the last decimal.");
        }
        return Numerals.read(cell, mark == Numerals.Mark.COMMA);
    }

    private Numerals.Mark mark(int column) {
        return marks.computeIfAbsent(column, key -> IntStream.range(0, rows())
                .mapToObj(row -> Numerals.proves(text(row, column)))
                .reduce(Numerals.Mark.UNKNOWN, Numerals.Mark::and));
    }

    /** Where a cell is in the file. Row -1 is the header. */
    public Span span(int row, int column) {
        return workbook != null
                ? new Span(file, 0, 0, line(row), Math.max(0, column) + 1)
                : place(offsets[row + 1], Math.max(0, column));
    }

    private Span place(int rowStart, int column) {
        int start = rowStart;
        int end = rowStart;
        boolean quoted = false;
        for (int passed = 0; end < text.length(); end++) {
            char c = text.charAt(end);
            quoted ^= c == '"';
            if (!quoted && (c == '\n' || c == '\r' || (c == layout.separator() && passed++ == column))) {
                break;
            }
            start = !quoted && c == layout.separator() ? end + 1 : start;
        }
        int lineStart = Math.max(text.lastIndexOf('\n', start - 1), text.lastIndexOf('\r', start - 1)) + 1;
        return new Span(
                file,
                start,
                end - start,
                1 + (int) text.substring(0, lineStart).lines().count(),
                start - lineStart + 1);
    }
}
