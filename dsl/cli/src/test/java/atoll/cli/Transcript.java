package atoll.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** What a command did, as lines of text: its status, its codes, and a sample of each table that it wrote. */
final class Transcript {
    /** Their rows are a method's own points along a curve, so only their columns are promised. */
    private static final Pattern FREE =
            Pattern.compile(".*-(nullclines|trajectories|basins|branches|cycles|curves|path|profiles)\\.csv");

    private Transcript() {}

    /** Runs a command line in a folder, where a word that starts with "./" is a path. */
    static List<String> of(String command, Path folder) throws IOException {
        Session session = Session.of(Pattern.compile("\"((?:\\\\.|[^\"])*)\"|\\S+")
                .matcher(command)
                .results()
                .map(word -> word.group(1) != null ? word.group(1).replace("\\\"", "\"") : word.group())
                .map(word -> word.startsWith("./") ? folder.resolve(word.substring(2)) : word)
                .toArray());
        List<String> lines = new ArrayList<>(List.of("status " + session.status()));
        Pattern.compile("error\\[(\\w+)]")
                .matcher(session.err())
                .results()
                .map(code -> "error " + code.group(1))
                .distinct()
                .forEach(lines::add);
        if (command.contains("--format csv")) {
            sample("stdout", session.out(), lines);
        } else if (command.contains("--format json")) {
            Pattern.compile("\"(\\w+)\":")
                    .matcher(session.out())
                    .results()
                    .map(key -> "key " + key.group(1))
                    .distinct()
                    .forEach(lines::add);
        }
        Path out = Files.createDirectories(folder.resolve("out"));
        try (Stream<Path> all = Files.walk(out)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                String name = out.relativize(file).toString();
                if (name.endsWith(".csv")) {
                    sample(name, Files.readString(file), lines);
                } else if (!file.getFileName().toString().startsWith(".")) {
                    lines.add("file " + name);
                }
            }
        }
        return lines;
    }

    private static void sample(String name, String table, List<String> lines) {
        List<String> rows = table.lines().toList();
        boolean free = FREE.matcher(name).matches();
        lines.add("table " + name + (free ? "" : " " + (rows.size() - 1)));
        IntStream.of(0, 1, rows.size() / 2, rows.size() - 1)
                .filter(row -> row == 0 || (!free && row < rows.size()))
                .distinct()
                .forEach(row -> lines.add("  " + rows.get(row)));
    }

    /** Whatever was recorded must still be there. Sentences may be reworded, and numbers may move by a millionth. */
    static void assertKeeps(List<String> recorded, List<String> now) throws IOException {
        assertThat(now)
                .containsAll(
                        recorded.stream().filter(line -> !line.startsWith(" ")).toList());
        for (String title :
                recorded.stream().filter(line -> line.startsWith("table ")).toList()) {
            List<List<String>> before = cells(recorded, title);
            List<List<String>> after = cells(now, title);
            assertThat(after.get(0)).as(title).containsSubsequence(before.get(0));
            for (int row = 1; row < before.size(); row++) {
                for (int column = 0; column < before.get(0).size(); column++) {
                    String name = before.get(0).get(column);
                    assertCell(
                            title + ", " + name,
                            before.get(row).get(column),
                            after.get(row).get(after.get(0).indexOf(name)));
                }
            }
        }
    }

    private static void assertCell(String place, String before, String after) {
        if (before.matches("-?\\d[\\d.e-]*")) {
            double value = Double.parseDouble(before);
            // A profile's end is found to about 1e-5 of its interval.
            double share = place.matches(".*(lower|upper)") ? 1e-4 : 1e-6;
            assertThat(Double.parseDouble(after)).as(place).isCloseTo(value, within(share * Math.abs(value) + 1e-9));
        } else if (!before.endsWith(".")) {
            assertThat(after).as(place).isEqualTo(before);
        }
    }

    private static List<List<String>> cells(List<String> lines, String title) throws IOException {
        String text = lines.stream()
                .skip(lines.indexOf(title) + 1L)
                .takeWhile(line -> line.startsWith("  "))
                .map(line -> line.substring(2))
                .collect(joining("\n"));
        return CSVFormat.RFC4180.parse(new StringReader(text)).stream()
                .map(CSVRecord::toList)
                .toList();
    }
}
