import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** What the benchmarks share: timing, checking answers, and starting processes. */
final class Bench {
    static final Path ROOT = Path.of(System.getProperty("atoll.root"));
    static final Path SCRATCH = Path.of(System.getProperty("atoll.scratch"));
    static final Path ATOLL = ROOT.resolve("atoll");
    static final Path OUTPUT = SCRATCH.resolve("output.csv");

    /** The median elapsed time and the mean CPU time of some work, and its last answer. */
    record Timed<T>(double elapsed, double cpu, T answer) {
        Timed<T> print(String work, String remarks) {
            Page.row(work, elapsed, cpu, remarks);
            return this;
        }

        /** For work that was timed on a share of the whole. */
        Timed<T> times(double factor) {
            return new Timed<>(elapsed * factor, cpu * factor, answer);
        }
    }

    private Bench() {}

    static <T> Timed<T> measure(int warmUps, int repeats, Callable<T> work) throws Exception {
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
        cpu = processorSeconds() - cpu;
        // The system counts in hundredths of a second.
        return new Timed<>(seconds[repeats / 2], cpu < 0.1 ? Double.NaN : cpu / repeats, answer);
    }

    /** Repeats two pieces of work by turns, so that a machine whose speed drifts slows both alike. */
    static <T> List<Timed<T>> byTurns(int repeats, Callable<T> one, Callable<T> other) throws Exception {
        List<Timed<T>> first = new ArrayList<>();
        List<Timed<T>> second = new ArrayList<>();
        for (int round = 0; round < repeats; round++) {
            first.add(measure(0, 1, one));
            second.add(measure(0, 1, other));
        }
        return List.of(median(first), median(second));
    }

    private static <T> Timed<T> median(List<Timed<T>> repeats) {
        repeats.sort(Comparator.comparingDouble(Timed::elapsed));
        Timed<T> middle = repeats.get(repeats.size() / 2);
        double cpu = repeats.stream().mapToDouble(Timed::cpu).sum() / repeats.size();
        return new Timed<>(middle.elapsed(), cpu, middle.answer());
    }

    /** Repeats some work, prints its times, and gives the last answer. */
    static <T> T time(String label, int warmUps, int repeats, Callable<T> work) throws Exception {
        return measure(warmUps, repeats, work).print(label, "").answer();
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

    /** The loosest tolerance, in steps of √10 from a first guess, whose error is within a goal. */
    static double tolerance(double guess, double goal, DoubleUnaryOperator error) {
        double step = Math.sqrt(10);
        double tolerance = guess;
        if (error.applyAsDouble(tolerance) <= goal) {
            while (tolerance < 1e-3 && error.applyAsDouble(tolerance * step) <= goal) {
                tolerance *= step;
            }
            return tolerance;
        }
        do {
            tolerance /= step;
            if (tolerance < 1e-14) {
                throw new AssertionError("no tolerance gives an error of " + goal + ", so the answers disagree");
            }
        } while (!(error.applyAsDouble(tolerance) <= goal));
        return tolerance;
    }

    /** A command. A word that is a list stands for its members. */
    static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Stream.of(words)
                        .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                        .map(Object::toString)
                        .toList())
                .directory(SCRATCH.toFile());
    }

    /** The same with a limit on the heap of an Atoll that it starts. */
    static ProcessBuilder inHeap(String size, ProcessBuilder command) {
        command.environment().put("ATOLL_JAVA_OPTIONS", "-Xmx" + size);
        return command;
    }

    /** Runs a command that must succeed, and gives the file of its output, which the next one replaces. */
    static Path run(ProcessBuilder command) {
        Path errors = SCRATCH.resolve("errors.txt");
        try {
            if (command.redirectOutput(OUTPUT.toFile())
                            .redirectError(errors.toFile())
                            .start()
                            .waitFor()
                    != 0) {
                throw new AssertionError(command.command() + " failed:\n" + Files.readString(errors));
            }
            return OUTPUT;
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(command.command() + " cannot be run", failure);
        }
    }

    /** The rows of numbers in a file of comma-separated values, without any heading. */
    static List<double[]> rows(Path file) {
        return text(file)
                .lines()
                .filter(line -> Character.isDigit(line.charAt(0)))
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    static String text(Path file) {
        try {
            return Files.readString(file).strip();
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }

    static double[] lastRow(ProcessBuilder command) {
        List<double[]> rows = rows(run(command));
        return rows.get(rows.size() - 1);
    }

    /** Simulates a file in a new process, and gives the table's last row. */
    static double[] simulate(Path file, Object... flags) {
        return lastRow(command(ATOLL, "simulate", file, "--format", "csv", List.of(flags)));
    }
}
