import atoll.api.ModelFile;
import atoll.api.StudyPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Stiff models with no option set: Robertson's kinetics, and chains of patches that mix fast. */
final class Stiff {
    private static final String ROBERTSON =
            """
            model Robertson {
                compartment a = 1
                compartment b = 0
                compartment c = 0
                a' = -0.04 * a + 1e4 * b * c
                b' = 0.04 * a - 1e4 * b * c - 3e7 * b^2
                c' = 3e7 * b^2
            }
            """;

    private static final String CHAIN =
            """
            model Chain {
                index patch = 1 .. SIZE
                compartment n[p in patch] = 0.5 + 0.4 * sin(p / 50)
                flow growth[p in patch]: -> n[p] at 0.1 * n[p] * (1 - n[p])
                flow east[p in patch if p < SIZE]: n[p] -> n[p + 1] at 5000 * n[p]
                flow west[p in patch if p > 1]: n[p] -> n[p - 1] at 5000 * n[p]
            }
            """;

    public static void main(String[] arguments) throws Exception {
        StudyPlan plan = ModelFile.parse(ROBERTSON).study("simulate", "Robertson").option("until", 1e11).option("every", 1e11);
        double[] a = Bench.time("Robertson to time 1e11, warm", 300, 101, plan::run).table().numbers("a");
        Bench.check("a", a[1], 0.2083340149701255e-7, 1e-6);
        for (int size : new int[] {10_000, 100_000}) {
            Path file = Files.writeString(Bench.SCRATCH.resolve("chain.atoll"), CHAIN.replace("SIZE", "" + size));
            double[] last = Bench.time(
                    String.format(Locale.ROOT, "A chain of %,d patches to time 50, whole process", size),
                    0,
                    1,
                    () -> Bench.simulate(file, "--until", "50", "--every", "50", "--show", "n[5000]"));
            // The ripples die out at once, and what is left grows logistically from nearly a half.
            Bench.check("the middle patch", last[1], 1 / (1 + Math.exp(-5)), 1e-4);
        }
    }
}
