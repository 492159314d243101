package atoll.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the interpreters that tests compare with. A test is skipped where its interpreter is absent. */
public final class Programs {
    private static final Map<String, Optional<String>> FOUND = new ConcurrentHashMap<>();

    private Programs() {}

    /** What a Python script prints, from an interpreter that has a module. */
    public static String python(String module, Path script, String... arguments) {
        return run(
                find("Python with " + module, List.of("python3", "/usr/bin/python3"), "-c", "import " + module),
                script,
                arguments);
    }

    /** What an R script prints, from an interpreter that has deSolve. */
    public static String rscript(Path script, String... arguments) {
        return run(find("R with deSolve", List.of("Rscript"), "-e", "library(deSolve)"), script, arguments);
    }

    private static String find(String what, List<String> candidates, String flag, String probe) {
        Optional<String> found = FOUND.computeIfAbsent(what, key -> candidates.stream()
                .filter(candidate -> works(candidate, flag, probe))
                .findFirst());
        assumeTrue(found.isPresent(), what + " is not installed.");
        return found.get();
    }

    private static boolean works(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException absent) {
            return false;
        }
    }

    private static String run(String program, Path script, String... arguments) {
        File errors = script.resolveSibling(script.getFileName() + ".err").toFile();
        File output = script.resolveSibling(script.getFileName() + ".out").toFile();
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program, script.toString()), Stream.of(arguments))
                                .toList())
                .directory(script.getParent().toFile())
                .redirectError(errors)
                .redirectOutput(output);
        builder.environment().put("LC_ALL", "C.UTF-8");
        try {
            Process process = builder.start();
            if (!process.waitFor(2, TimeUnit.MINUTES)) {
                process.destroyForcibly();
            }
            assertThat(process.waitFor())
                    .as(() -> script + ": " + contentOf(errors))
                    .isZero();
            return Files.readString(output.toPath());
        } catch (IOException | InterruptedException broken) {
            throw new AssertionError(broken);
        }
    }
}
