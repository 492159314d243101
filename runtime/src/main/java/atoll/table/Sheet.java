package atoll.table;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.encoding.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as any spreadsheet saves it. This is the one reader of tables. It finds the separator, the header and the decimal
 * mark, and passes over titles and empty rows. Cells lie end to end in one text, so that a million rows take little room.
 */
public final class Sheet {
    public static final int MOST_MEGABYTES = 256;

    private final String file;
    private final String text;
    private final Layout layout;
    private final List<String> header = new ArrayList<>();
    private final StringBuilder cells = new StringBuilder();
    private final int[] cellEnds;
    private final int[] firstCells;
    private final int[] offsets;
    private final Map<Integer, Numerals.Mark> marks = new ConcurrentHashMap<>();

    private Sheet(String file, String text) {
        this.file = file;
        this.text = text;
        layout = Layout.of(text);
        IntStream.Builder ends = IntStream.builder().add(0);
        IntStream.Builder firsts = IntStream.builder().add(0);
        IntStream.Builder starts = IntStream.builder();
        int seen = 0;
        int count = 0;
        int offset = 0;
        try (CSVParser parser = Layout.parser(text, layout.separator())) {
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
                    if (column >= header.size() && !cell.isEmpty()) {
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
        return new Sheet(file, text);
    }

    /** A name without its letter case or stray spaces, by which names from a table are matched. */
    public static String fold(String name) {
        return Normalizer.normalize(Layout.trim(name), Normalizer.Form.NFC)
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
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
     * A cell's number; NaN if it is blank or NA.
     *
     * @throws Fault if it is no number, or could be either of two
     */
    public double number(int row, int column) {
        String cell = text(row, column);
        if (Numerals.isMissing(cell)) {
            return Double.NaN;
        }
        double value = Numerals.isDoubtful(cell) ? doubtful(row, column, cell) : Numerals.read(cell);
        if (!Double.isFinite(value)) {
            throw new Fault(
                    TableCodes.BAD_CELL,
                    span(row, column),
                    "'" + cell + "', in the column '" + header.get(column) + "', is not a number.",
                    "Write a number alone, or leave the cell empty if it is unknown.");
        }
        return value;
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
        Numerals.Mark mark = mark(column);
        for (int other = 0; other < header.size() && mark(column) == Numerals.Mark.UNKNOWN; other++) {
            mark = mark.and(mark(other));
        }
        if (mark == Numerals.Mark.BOTH || (mark == Numerals.Mark.UNKNOWN && cell.contains(","))) {
            throw new Fault(
                    TableCodes.BAD_CELL,
                    span(row, column),
                    "'" + cell + "', in the column '" + header.get(column) + "', is ambiguous: it could be "
                            + cell.replace(',', '.') + " or " + cell.replaceAll("[.,]", "") + ".",
                    "Save the table with one decimal mark and no thousands marks, or add a 0 after the last decimal.");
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
        return place(offsets[row + 1], Math.max(0, column));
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
