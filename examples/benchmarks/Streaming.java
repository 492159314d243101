import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Ten million runs of logistic growth, written as CSV from a small heap. */
final class Streaming {
    private static final String MODEL = """
            model Growth {
                compartment x = 1
                parameter r = 1
                parameter K = 1
                x' = r * x * (1 - x / K)
            }
            study wide: simulate Growth for r in 0.001 .. 2 step 0.001, K in 1 .. 5000 step 1 {
                until = 1
                every = 1
                rtol = 1e-8
                expect rows = 20000000
            }
            """;

    public static void main(String[] arguments) throws Exception {
        Path file = Files.writeString(Bench.SCRATCH.resolve("growth.atoll"), MODEL);
        Bench.Timed<Path> timed =
                Bench.measure(0, 1, () -> Bench.run(Bench.inHeap("256m", Bench.command(Bench.ATOLL, "run", file))));
        Path table = Bench.SCRATCH.resolve("results/growth/wide.csv");
        timed.print(
                "`atoll run` on 10,000,000 points, with figures, in a heap of 256 MB",
                Files.size(table) / 1_000_000 + " MB of CSV");
        String last = "";
        long lines = 0;
        try (BufferedReader reader = Files.newBufferedReader(table)) {
            for (String line; (line = reader.readLine()) != null; lines++) {
                last = line;
            }
        }
        Files.delete(table);
        Bench.check("the number of lines", lines, 20_000_001, 0);
        Bench.check("the last value", Double.parseDouble(last.split(",")[3]), 5000 / (1 + 4999 * Math.exp(-2)), 1e-7);
    }
}
