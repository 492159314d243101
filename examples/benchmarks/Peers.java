import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The programs in the folder {@code peers}. Each method gives a command, or prints a row that says what is missing. */
final class Peers {
    private static final Path FOLDER = Bench.ROOT.resolve("examples/benchmarks/peers");

    private Peers() {}

    static Optional<List<Object>> c(String name) {
        if (!works("gcc", "--version")) {
            return missing("C", "needs gcc");
        }
        Path program = Bench.SCRATCH.resolve(name);
        Bench.run(Bench.command("gcc", "-O3", "-march=native", "-o", program, FOLDER.resolve(name + ".c"), "-lm"));
        return Optional.of(List.of(program));
    }

    /** The script's first argument is the library of compiled models. */
    static Optional<List<Object>> deSolve(String script) {
        if (!works("Rscript", "-e", "library(deSolve)") || !works("gcc", "--version")) {
            return missing("deSolve", "needs gcc, and R with deSolve (Debian's r-cran-desolve)");
        }
        Path library = Bench.SCRATCH.resolve("models.so");
        if (!Files.exists(library)) {
            Bench.run(Bench.command(
                    "gcc", "-O3", "-march=native", "-shared", "-fPIC", "-o", library, FOLDER.resolve("models.c")));
        }
        return Optional.of(List.of("Rscript", FOLDER.resolve(script), library));
    }

    static Optional<List<Object>> sciPy(String script) {
        return Stream.of("python3", "/usr/bin/python3")
                .filter(python -> works(python, "-c", "import scipy"))
                .findFirst()
                .map(python -> List.<Object>of(python, FOLDER.resolve(script)))
                .or(() -> missing("SciPy", "needs Python 3 with SciPy (Debian's python3-scipy)"));
    }

    /** What keeps a command to the first so many cores; nothing where that cannot be done. */
    static List<String> cores(int count) {
        List<String> pin = List.of("taskset", "-c", "0-" + (count - 1));
        return works(pin, "true") ? pin : List.of();
    }

    static boolean works(Object... command) {
        try {
            return Bench.command(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException absent) {
            return false;
        }
    }

    private static Optional<List<Object>> missing(String peer, String reason) {
        Page.skipped(peer, reason);
        return Optional.empty();
    }
}
