import atoll.api.DataTable;
import atoll.api.ModelFile;
import atoll.api.StudyPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Sampled histories beside a C program for the same chain, the cost of a jump in large models, and large exact laws.
 */
final class Chance {
    private static final Path RECOLONISATION = Bench.ROOT.resolve("examples/reef/recolonisation.atoll");
    private static final double MEAN = 75 * (1 - Math.exp(-14));

    public static void main(String[] arguments) throws Exception {
        for (List<Object> c : Peers.c("recolonisation").stream().toList()) {
            double[] mean = Bench.time(
                    "A million recolonisation histories to year 50, in C",
                    0,
                    1,
                    () -> Bench.lastRow(Bench.command(c, 1_000_000, 0.14, 0.14)));
            Bench.check("C's mean", mean[0], MEAN, 4e-4);
        }
        Bench.Timed<Path> one =
                histories(1).print("The same in Atoll, the whole process in a heap of 300 MB, one core", "");
        Bench.Timed<Path> two = histories(2);
        two.print("The same on two cores", Page.rounded(one.elapsed() / two.elapsed(), 3) + " times as fast");
        for (int patches : new int[] {1_000, 10_000}) {
            ring(patches);
        }
        exact("The exact law of one compartment, 100,001 states", "x_mean", 50_000 * (1 - Math.exp(-0.28 * 20)), """
                model M { compartment x = 0
                    flow gain: -> x at 0.14 * (100000 - x)  flow loss: x -> at 0.14 * x }""");
        exact("The exact law of two compartments, 100,489 states", "x_mean", 158 * (1 - Math.exp(-0.28 * 20)), """
                model M { compartment x = 0  compartment y = 0
                    flow gain: -> x at 0.14 * (316 - x)  flow loss: x -> at 0.14 * x
                    flow come: -> y at 0.14 * (316 - y)  flow go: y -> at 0.14 * y }""");
    }

    /** Ten animals a patch, each moving on at rate 1, so the number of jumps is known. */
    private static void ring(int patches) throws Exception {
        StudyPlan plan = ModelFile.parse("model M { let n = " + patches + """
                  index patch = 1 .. n  compartment x[patch] = 10
                    flow left[p in patch]: x[p] -> x[mod(p - 2, n) + 1] at x[p] / 2
                    flow right[p in patch]: x[p] -> x[mod(p, n) + 1] at x[p] / 2
                    output total = sum(x) }""")
                .study("ensemble", "M")
                .option("until", 1e6 / patches)
                .option("every", 1e6)
                .option("runs", 1)
                .option("seed", 1)
                .option("show", "total")
                .threads(1);
        String label = String.format(Locale.ROOT, "Ten million jumps among %,d patches, warm", patches);
        Bench.check("the total", Bench.time(label, 1, 1, plan::run).table().numbers("total_mean")[1], 10 * patches, 0);
    }

    private static void exact(String label, String column, double expected, String model) throws Exception {
        StudyPlan plan = ModelFile.parse(model).study("distribution", "M").option("until", 20);
        DataTable table = Bench.time(label + ", through 20 years and in the long run", 0, 1, plan::run)
                .table();
        Bench.check("the exact mean", table.numbers(column)[table.rows() - 1], expected, 1e-9);
    }

    private static Bench.Timed<Path> histories(int cores) throws Exception {
        ProcessBuilder command = Bench.command(
                Peers.cores(cores),
                Bench.ATOLL,
                "ensemble",
                RECOLONISATION,
                "--until",
                50,
                "--runs",
                1_000_000,
                "--seed",
                1,
                "--threads",
                cores,
                "--format",
                "csv");
        Bench.Timed<Path> timed = Bench.measure(0, 1, () -> Bench.run(Bench.inHeap("300m", command)));
        List<String> rows = Files.readAllLines(timed.answer());
        Bench.check("the mean", Double.parseDouble(rows.get(rows.size() - 1).split(",")[1]), MEAN, 4e-4);
        return timed;
    }
}
