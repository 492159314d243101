package atoll.table;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.encoding.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * One sheet of an Excel workbook, as tab-separated text with a line for each row, and with dates as in ISO 8601.
 *
 * @param others the names of the sheets that were not read
 */
record Workbook(String text, List<String> sheets, List<String> others) {
    private static final int MOST_UNPACKED_MEGABYTES = 512;
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^]]*]|General|E[-+]", Pattern.CASE_INSENSITIVE);

    /** What a cell's format makes of its number. */
    private enum Look {
        NUMBER,
        DATE,
        TIME_OF_DAY,
        PERCENT
    }

    static Workbook read(Path path, String name, Span blame) {
        try {
            checkSize(path, blame);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles(path), true))) {
                List<org.dhatim.fastexcel.reader.Sheet> sheets =
                        book.getSheets().toList();
                List<String> names =
                        sheets.stream().map(sheet -> sheet.getName()).toList();
                for (var sheet : sheets) {
                    if (name.isEmpty()
                            ? sheet.getVisibility() == SheetVisibility.VISIBLE
                            : Sheet.fold(sheet.getName()).equals(Sheet.fold(name))) {
                        String text;
                        try (Stream<Row> rows = sheet.openStream()) {
                            text = text(rows.iterator(), book.isDate1904() || isFrom1904(path), path, blame);
                        }
                        if (text.indexOf('\t') >= 0 || !name.isEmpty()) {
                            return new Workbook(
                                    text,
                                    names,
                                    names.stream()
                                            .filter(other -> !other.equals(sheet.getName()))
                                            .toList());
                        }
                    }
                }
                if (name.isEmpty()) {
                    return new Workbook("", names, List.of());
                }
                throw new Fault(
                        TableCodes.NO_COLUMN,
                        blame,
                        "'" + path + "' has no sheet '" + name + "'.",
                        "It has " + Words.quoted(names, "and") + ".");
            }
        } catch (Fault fault) {
            throw fault;
        } catch (IOException | RuntimeException damaged) {
            // The library meets a damaged file with exceptions of many kinds.
            throw new Fault(
                    TableCodes.BAD_WORKBOOK,
                    blame,
                    "'" + path + "' is not an Excel workbook, or is damaged.",
                    "Open it in a spreadsheet, and save it as .xlsx or as CSV.");
        }
    }

    private static void checkSize(Path path, Span blame) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.stream()
                            .filter(entry -> entry.getName().endsWith(".xml"))
                            .mapToDouble(ZipEntry::getSize)
                            .sum()
                    > (long) MOST_UNPACKED_MEGABYTES << 20) {
                throw tooLarge(path, MOST_UNPACKED_MEGABYTES, blame);
            }
        }
    }

    /** The library knows only date1904="true", but Excel writes "1". */
    private static boolean isFrom1904(Path path) throws IOException {
        return holds(path, ".*workbook\\d*\\.xml", "date1904\\s*=\\s*[\"']1");
    }

    /** Styles are optional, but the library fails if it is asked for formats and finds none. */
    private static boolean hasStyles(Path path) throws IOException {
        return holds(path, "\\[Content_Types]\\.xml", "styles\\+xml");
    }

    private static boolean holds(Path path, String name, String pattern) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            Optional<? extends ZipEntry> entry = zip.stream()
                    .filter(part -> part.getName().matches("(?i)" + name))
                    .findFirst();
            if (entry.isPresent()) {
                try (InputStream stream = zip.getInputStream(entry.get())) {
                    String start = new String(stream.readNBytes(1 << 20), StandardCharsets.UTF_8);
                    return Pattern.compile(pattern).matcher(start).find();
                }
            }
            return false;
        }
    }

    private static Fault tooLarge(Path path, int megabytes, Span blame) {
        return new Fault(
                TextFile.TOO_LARGE,
                blame,
                "Unpacked, '" + path + "' is larger than the limit of " + megabytes + " MB.",
                "Save the columns that you need in a file of their own.");
    }

    private static String text(Iterator<Row> rows, boolean from1904, Path path, Span blame) {
        StringBuilder text = new StringBuilder();
        Map<String, Look> looks = new HashMap<>();
        int line = 1;
        while (rows.hasNext()) {
            Row row = rows.next();
            if (row.getCellCount() > MOST_COLUMNS) {
                throw new IllegalStateException("a cell lies past Excel's last column");
            }
            for (; line < Math.min(row.getRowNum(), MOST_ROWS); line++) {
                text.append('\n');
            }
            int written = 0;
            for (int column = 0; column < row.getCellCount(); column++) {
                String cell = row.hasCell(column) ? cell(row.getCell(column), from1904, looks) : "";
                if (!cell.isEmpty()) {
                    text.append("\t".repeat(column - written)).append(cell);
                    written = column;
                }
                if (text.length() > Sheet.MOST_MEGABYTES << 20) {
                    throw tooLarge(path, Sheet.MOST_MEGABYTES, blame);
                }
            }
            text.append('\n');
            line++;
        }
        return text.toString();
    }

    private static String cell(Cell cell, boolean from1904, Map<String, Look> looks) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            String words = cell.getType() == CellType.ERROR && cell.getRawValue() != null
                    ? cell.getRawValue()
                    : cell.getText();
            // A formula that was never computed must not pass for a gap.
            words = cell.getFormula() != null && !cell.getFormula().contains("\"\"") && words.isEmpty()
                    ? "=" + cell.getFormula()
                    : words;
            return words.isBlank()
                    ? ""
                    : '"' + words.replaceAll("[\\r\\n\\t]+", " ").replace("\"", "\"\"") + '"';
        }
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
        double value = number.doubleValue();
        Look look = id == 0 ? Look.NUMBER : looks.computeIfAbsent(id + format, key -> look(id, format));
        if (look == Look.TIME_OF_DAY && value >= 0 && value < 1) {
            return Instant.ofEpochMilli(Math.round(value * Dates.DAY * 1000))
                    .toString()
                    .substring(11)
                    .replace("Z", "");
        } else if ((look == Look.DATE || (look == Look.TIME_OF_DAY && value > 366)) && value >= 0 && value < 3e6) {
            return Instant.ofEpochMilli(Math.round(1000 * Dates.serial(value, from1904)))
                    .toString()
                    .replaceFirst("(T00:00:00)?Z", "");
        }
        String digits = (look == Look.PERCENT ? number.movePointRight(2) : number).toString();
        // A further 0 shows that the point in 1.234 is no thousands mark.
        return digits + (Numerals.isDoubtful(digits) ? "0" : "") + (look == Look.PERCENT ? "%" : "");
    }

    /** The numbered formats are those of ECMA-376, part 1, section 18.8.30. */
    private static Look look(int id, String format) {
        String code = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
        if ((id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || code.matches(".*(y|d|mmm).*")) {
            return Look.DATE;
        } else if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || code.matches(".*[hs].*")) {
            return Look.TIME_OF_DAY;
        }
        return id == 9 || id == 10 || code.contains("%") ? Look.PERCENT : Look.NUMBER;
    }
}
