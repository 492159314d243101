import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** What the benchmarks share: timing, checking answers, and starting the command line. */
final class Bench {
    static final Path ROOT = Path.of(System.getProperty("atoll.root"));
    static final Path SCRATCH = Path.of(System.getProperty("atoll.scratch"));

    private Bench() {}

    /** Repeats some work, prints the median elapsed and mean CPU time after the warm-up, and gives the last answer. */
    static <T> T time(String label, int warmUps, int repeats, Callable<T> work) throws Exception {
        double[] seconds = new double[repeats];
        T answer = null;
        double cpu = 0;
        for (int round = -warmUps; round < repeats; round++) {
            cpu = round == 0 ? processorSeconds() : cpu;
            long start = System.nanoTime();
            answer = work.call();
            seconds[Math.max(round, 0)] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "%-56s %9.4f s elapsed %9.4f s CPU%n",
                label,
                seconds[repeats / 2],
                (processorSeconds() - cpu) / repeats);
        return answer;
    }

    /** The processor time of this process and its finished children, which only Linux tells. */
    private static double processorSeconds() throws IOException {
        Path stat = Path.of("/proc/self/stat");
        if (!Files.isReadable(stat)) {
            return Double.NaN;
        }
        String text = Files.readString(stat);
        String[] fields = text.substring(text.lastIndexOf(')') + 2).split(" ");
        return Arrays.stream(fields, 11, 15).mapToLong(Long::parseLong).sum() / 100.0;
    }

    /** Ends the benchmark unless an answer is right to a relative tolerance. */
    static void check(String what, double actual, double expected, double tolerance) {
        if (!(Math.abs(actual - expected) <= tolerance * Math.abs(expected))) {
            throw new AssertionError(what + " is " + actual + ", and should be " + expected);
        }
    }

    /** Simulates a file in a new process, and gives the table's last row. */
    static double[] simulate(Path file, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(ROOT.resolve("atoll").toString(), "simulate", file.toString()));
        command.addAll(List.of("--format", "csv"));
        command.addAll(List.of(flags));
        Path output = SCRATCH.resolve("output.csv");
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.waitFor() != 0) {
            throw new AssertionError(command + " failed");
        }
        List<String> lines = Files.readAllLines(output);
        return Arrays.stream(lines.get(lines.size() - 1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
