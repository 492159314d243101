import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Made-up prey and predators that mix fast on a square of 200 by 200 patches, to time 10. */
final class Grid {
    private static final int SIDE = 200;

    private static final String GRID = """
            model Grid {
                let side = SIDE
                index row = 1 .. side
                index column = 1 .. side
                parameter mixing = 5000
                compartment prey[i in row, j in column] = 1 + 0.5 * cos(i / 10) * cos(j / 15)
                compartment predator[i in row, j in column] = 1 + 0.5 * sin(i / 20 + j / 12)
                prey[i in row, j in column]' = prey[i, j] * (1 - prey[i, j] / 5 - predator[i, j]) + mixing * (
                    prey[max(i - 1, 1), j] + prey[min(i + 1, side), j]
                    + prey[i, max(j - 1, 1)] + prey[i, min(j + 1, side)] - 4 * prey[i, j])
                predator[i in row, j in column]' = predator[i, j] * (0.5 * prey[i, j] - 0.4) + mixing * (
                    predator[max(i - 1, 1), j] + predator[min(i + 1, side), j]
                    + predator[i, max(j - 1, 1)] + predator[i, min(j + 1, side)] - 4 * predator[i, j])
            }
            """;

    public static void main(String[] arguments) throws Exception {
        Path file = Files.writeString(Bench.SCRATCH.resolve("grid.atoll"), GRID.replace("SIDE", "" + SIDE));
        ProcessBuilder command = Bench.command(
                Bench.ATOLL,
                "simulate",
                file,
                "--until",
                10,
                "--every",
                10,
                "--rtol",
                1e-5,
                "--show",
                "prey[1, 1]",
                "--format",
                "csv");
        Bench.Timed<double[]> atoll = Bench.measure(0, 1, () -> Bench.lastRow(Bench.inHeap("1500m", command)));
        atoll.print("Atoll, the whole process in a heap of 1.5 GB", "`rtol` 1e-5");
        Optional<List<Object>> r = Peers.deSolve("patches.R");
        if (r.isPresent()) {
            Bench.Timed<double[]> theirs =
                    Bench.measure(0, 1, () -> Bench.lastRow(Bench.command(r.get(), "grid", SIDE, 1e-7)));
            Bench.check("deSolve's prey in the corner", theirs.answer()[0], atoll.answer()[1], 1e-4);
            theirs.print(
                    "deSolve's `ode.2D`, compiled model",
                    "`rtol` 1e-7; agrees to " + Page.small(Math.abs(theirs.answer()[0] / atoll.answer()[1] - 1))
                            + ". Atoll takes " + Page.rounded(atoll.elapsed() / theirs.elapsed(), 2) + " of this");
        }
    }
}
