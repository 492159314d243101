package atoll.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a table is set out, judged from its first rows.
 *
 * @param header which of the rows that are not blank holds the columns' names
 */
record Layout(char separator, int header) {
    private static final int SAMPLE = 200;

    /** Excel's own way to state the separator. */
    private static final Pattern STATED = Pattern.compile("\"?sep=(.)\"?\\R");

    private static final Pattern ROW_NAMES = Pattern.compile("\".*\"\\R\"\\d+\"([\\t;,|])(?!.*\\1\\R)");

    static Layout of(String text) {
        Matcher stated = STATED.matcher(text);
        char best = ';';
        long most = 0;
        for (char separator :
                stated.lookingAt() ? new char[] {stated.group(1).charAt(0)} : new char[] {'\t', ';', '|', ','}) {
            List<List<String>> rows = sample(text, separator);
            int width = usualWidth(rows);
            long agreeing = rows.stream().filter(row -> row.size() == width).count();
            // One column of numbers with decimal commas looks like two columns with no names.
            boolean oneColumn = separator == ','
                    && width == 2
                    && rows.stream().filter(row -> row.size() == 2).allMatch(row -> String.join(",", row)
                            .matches("-?[\\d.]+,\\d+"));
            if (width > 1 && agreeing > most && !oneColumn) {
                best = separator;
                most = agreeing;
            }
        }
        return new Layout(best, header(sample(text, best)));
    }

    /** A table through time has its header in the first row of words that names a time, whatever stands above it. */
    static Layout ofMeasurements(String text, boolean tabs) {
        char separator = tabs ? '\t' : of(text).separator();
        List<List<String>> rows = sample(text, separator);
        int width = usualWidth(rows);
        for (int row = 0;
                row + 1 < rows.size() && (row == 0 || !isMeasured(rows.get(row - 1)) || !isMeasured(rows.get(row)));
                row++) {
            List<String> cells = rows.get(row);
            if (filled(cells) > 1
                    && cells.size() >= width
                    && cells.stream().noneMatch(Layout::isValue)
                    && cells.stream().anyMatch(cell -> TimeName.of(cell).isPresent())) {
                return new Layout(separator, row);
            }
        }
        int header = header(rows);
        while (header + 2 < rows.size() && rows.get(header).size() != width && isWords(rows.get(header + 1))) {
            header++;
        }
        return new Layout(separator, header);
    }

    private static boolean isValue(String cell) {
        return !Double.isNaN(Numerals.read(cell)) || Dates.isDate(cell);
    }

    private static boolean isMeasured(List<String> row) {
        return row.stream().filter(Layout::isValue).count() > 1;
    }

    /** Columns that are only lined up with spaces, as programs print them, get tabs between them. */
    static String withSeparators(String text) {
        List<String> lines =
                text.lines().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
        List<String> last = lines.subList(lines.size() / 2, lines.size());
        if (last.isEmpty()
                || !last.stream()
                        .allMatch(line -> line.strip().contains(" ")
                                && !line.matches(".*([\\t;|]|\\D,|,\\D).*")
                                && Stream.of(line.strip().split(" +", -1))
                                                .map(cell -> cell.replace("\"", ""))
                                                .filter(cell -> isValue(cell) || Numerals.isMissing(cell))
                                                .count()
                                        > 1)
                || lines.stream().limit(1).anyMatch(line -> line.matches("\\S[^,]*,\\S.*"))) {
            return text;
        }
        Pattern cell = Pattern.compile("(?:\"[^\"]*\"|\\S+)(?: +(?:\\([^()]*\\)|\\[[^]]*]|\\d\\d?:\\d\\d\\S*))?");
        return text.lines()
                .map(line -> line.startsWith("# ")
                        ? line
                        : cell.matcher(line)
                                .results()
                                .map(found -> found.group())
                                .collect(Collectors.joining("\t")))
                .collect(Collectors.joining("\n"));
    }

    /** R's write.table numbers the rows in quotes, and gives that column no heading. This adds an empty one. */
    static String withRowNames(String text) {
        Matcher start = ROW_NAMES.matcher(text);
        if (!start.lookingAt()) {
            return text;
        }
        List<List<String>> rows = sample(text, start.group(1).charAt(0));
        return rows.stream().skip(1).allMatch(row -> row.size() == rows.get(0).size() + 1)
                ? "\"\"" + start.group(1) + text
                : text;
    }

    static CSVParser parser(String text, char separator) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get()
                .parse(new StringReader(text));
    }

    static String trim(String cell) {
        return (cell.indexOf('\u00A0') < 0 ? cell : cell.replace('\u00A0', ' ')).strip();
    }

    /** Whether a row is empty, or a comment. */
    static boolean isBlank(CSVRecord record) {
        if (record.size() > 0
                && (record.get(0).startsWith("# ") || record.get(0).startsWith("sep="))) {
            return true;
        }
        for (String cell : record.values()) {
            if (!trim(cell).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private static List<List<String>> sample(String text, char separator) {
        List<List<String>> rows = new ArrayList<>();
        try (CSVParser parser = parser(text, separator)) {
            parser.stream()
                    .filter(record -> !isBlank(record))
                    .limit(SAMPLE)
                    .forEach(
                            record -> rows.add(record.stream().map(Layout::trim).toList()));
            return rows;
        } catch (IOException | UncheckedIOException unclosedQuote) {
            // Reading the whole table reports it, if this is the separator.
            return rows;
        }
    }

    private static int usualWidth(List<List<String>> rows) {
        Map<Integer, Long> counts =
                rows.stream().collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .reduce((a, b) -> b.getValue() >= a.getValue() ? b : a)
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static long filled(List<String> row) {
        return row.stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean isWords(List<String> row) {
        return row.stream().allMatch(cell -> cell.isEmpty() || (!Numerals.isMissing(cell) && !isValue(cell)));
    }

    /** The first row that fills over half of the table's width, unless a fuller row of words follows it. */
    private static int header(List<List<String>> rows) {
        long widest = rows.stream().mapToLong(Layout::filled).max().orElse(0);
        int header = 0;
        while (header + 1 < rows.size()
                && (2 * filled(rows.get(header)) <= widest
                        || (isWords(rows.get(header + 1))
                                && (widest == 1
                                        || filled(rows.get(header + 1))
                                                > filled(rows.get(header))
                                                        + (rows.get(header)
                                                                        .get(0)
                                                                        .isEmpty()
                                                                ? 1
                                                                : 0))))) {
            header++;
        }
        return header;
    }
}
