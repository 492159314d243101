import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** Checks, compiles and runs 200 made-up competitors, with all 40,000 terms written out. */
final class Community {
    private static final int SPECIES = 200;

    public static void main(String[] arguments) throws Exception {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("model Community {\n");
        for (int i = 0; i < SPECIES; i++) {
            // Each growth rate balances its losses when every species is at 1, so that is where they settle.
            StringBuilder losses = new StringBuilder();
            int growth = 0;
            for (int j = 0; j < SPECIES; j++) {
                int millionths = i == j ? 1_000_000 : 1 + random.nextInt(5000);
                growth += millionths;
                losses.append(String.format(Locale.ROOT, " - %.6f * x%d * x%d", millionths / 1e6, i, j));
            }
            text.append(String.format(Locale.ROOT, "    compartment x%d = %.3f%n", i, 0.01 + random.nextDouble()));
            text.append(String.format(Locale.ROOT, "    x%d' = %.6f * x%d%s%n", i, growth / 1e6, i, losses));
        }
        Path file = Files.writeString(Bench.SCRATCH.resolve("community.atoll"), text + "}\n");
        double[] last = Bench.time(
                "200 species, 40,000 terms, to time 100, whole process",
                0,
                3,
                () -> Bench.simulate(file, "--until", "100"));
        for (int i = 1; i <= SPECIES; i++) {
            Bench.check("species " + i, last[i], 1, 1e-6);
        }
    }
}
