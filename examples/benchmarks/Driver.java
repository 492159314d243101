import atoll.api.ModelFile;
import java.io.BufferedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** A made-up series of a million rows, one each minute: reading it, and a run that stops at every row. */
final class Driver {
    private static final int ROWS = 1_000_000;

    public static void main(String[] arguments) throws Exception {
        AtomicLong stamp = new AtomicLong();
        for (boolean dated : new boolean[] {false, true}) {
            Path table = Bench.SCRATCH.resolve("driver.csv");
            double area = 0;
            try (BufferedWriter out = Files.newBufferedWriter(table)) {
                out.write("time,SST\n");
                for (int row = 0; row < ROWS; row++) {
                    double value = Math.round(27_000 + 2000 * Math.sin(row / 229.0) + row % 7) / 1000.0;
                    area += row == 0 || row == ROWS - 1 ? value / 2 : value;
                    out.write((dated ? Instant.ofEpochSecond(60L * row) : row) + "," + value + "\n");
                }
            }
            Path file = Files.writeString(Bench.SCRATCH.resolve("driver.atoll"), """
                    model Heat {
                        time in [minute] from "1970-01-01"
                        series sst from "driver.csv" column "SST"
                        compartment dose = 0
                        dose' = sst
                    }
                    """);
            ModelFile model =
                    Bench.time("A million rows with " + (dated ? "dates" : "numbers") + ", read, warm", 1, 3, () -> {
                        // What was read is kept until the file's date changes.
                        Files.setLastModifiedTime(table, FileTime.fromMillis(1000 * stamp.incrementAndGet()));
                        return ModelFile.load(file);
                    });
            double[] dose = Bench.time("A run through them all, warm", 1, 3, () -> model.study("simulate", "Heat")
                            .run())
                    .table()
                    .numbers("dose");
            Bench.check("the area under the series", dose[dose.length - 1], area, 1e-9);
        }
    }
}
