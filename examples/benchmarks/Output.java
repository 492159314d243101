import atoll.plot.Pictures;
import atoll.result.Column;
import atoll.result.Table;
import atoll.study.Charts;
import atoll.table.AtomicFile;
import atoll.table.Csv;
import atoll.units.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writing and drawing a made-up table of a million rows. */
final class Output {
    private static final int ROWS = 1_000_000;

    public static void main(String[] arguments) throws Exception {
        Table table = new Table(
                "swings",
                List.of(
                        column("time", row -> row / 100.0),
                        column("x", row -> 2 + Math.sin(row / 70.0)),
                        column("y", row -> 2 + Math.cos(row / 9000.0))));
        Path file = Bench.SCRATCH.resolve("swings.csv");
        Bench.time("A million rows of three numbers, as CSV", 2, 5, () -> {
            AtomicFile.writeText(file, out -> Csv.write(table, out));
            return null;
        });
        Bench.check("the number of lines", Files.readAllLines(file).size(), ROWS + 1, 0);
        Bench.Timed<String> svg = Bench.measure(
                2, 5, () -> Pictures.svg(Charts.curves("swings", "", table, "time", List.of("x", "y")), ""));
        svg.print("Two curves of a million points, as SVG", svg.answer().length() / 1000 + " kB");
    }

    private static Column column(String name, IntToDoubleFunction value) {
        return new Column.Numbers(
                name, Unit.NONE, IntStream.range(0, ROWS).mapToDouble(value).toArray());
    }
}
