import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Chains of patches that mix fast, with no option set. */
final class Chain {
    private static final String CHAIN = """
            model Chain {
                index patch = 1 .. SIZE
                compartment n[p in patch] = 0.5 + 0.4 * sin(p / 50)
                flow growth[p in patch]: -> n[p] at 0.1 * n[p] * (1 - n[p])
                flow east[p in patch if p < SIZE]: n[p] -> n[p + 1] at 5000 * n[p]
                flow west[p in patch if p > 1]: n[p] -> n[p - 1] at 5000 * n[p]
            }
            """;

    public static void main(String[] arguments) throws Exception {
        Bench.Timed<double[]> small = atoll(10_000).print(label(10_000), "");
        Bench.Timed<double[]> large = atoll(100_000);
        large.print(label(100_000), Page.rounded(large.elapsed() / small.elapsed(), 2) + " times as long");
        Optional<List<Object>> r = Peers.deSolve("patches.R");
        if (r.isPresent()) {
            Bench.Timed<double[]> theirs =
                    Bench.measure(0, 1, () -> Bench.lastRow(Bench.command(r.get(), "chain", 100_000, 1e-10)));
            Bench.check("deSolve's middle patch", theirs.answer()[0], large.answer()[1], 1e-7);
            theirs.print(
                    "The same in deSolve's `ode.1D`, compiled model",
                    "`rtol` 1e-10; agrees to " + Page.small(Math.abs(theirs.answer()[0] / large.answer()[1] - 1)));
        }
    }

    private static String label(int size) {
        return String.format(Locale.ROOT, "%,d patches, the whole process in a heap of 900 MB", size);
    }

    private static Bench.Timed<double[]> atoll(int size) throws Exception {
        Path file = Files.writeString(Bench.SCRATCH.resolve("chain.atoll"), CHAIN.replace("SIZE", "" + size));
        ProcessBuilder command = Bench.command(
                Bench.ATOLL, "simulate", file, "--until", 50, "--every", 50, "--show", "n[5000]", "--format", "csv");
        Bench.Timed<double[]> timed = Bench.measure(0, 1, () -> Bench.lastRow(Bench.inHeap("900m", command)));
        // The ripples die out at once, and what is left grows logistically from nearly a half.
        Bench.check("the middle patch", timed.answer()[1], 1 / (1 + Math.exp(-5)), 1e-4);
        return timed;
    }
}
