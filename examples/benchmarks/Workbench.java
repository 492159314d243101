import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How soon the workbench opens and answers, on a virtual display. It needs xvfb-run and xdotool. */
final class Workbench {
    /** Starts the workbench, and ends it once a window has the file's name in its title. */
    private static final String OPEN =
            "./atoll ide examples/reef/refuge.atoll & timeout 900 xdotool search --sync --name refuge.atoll;"
                    + " found=$?; kill $!; wait; exit $found";

    public static void main(String[] arguments) throws Exception {
        if (run("sh", "-c", "command -v xvfb-run && command -v xdotool") != 0) {
            Page.skipped("The workbench", "needs xvfb-run and xdotool");
            return;
        }
        Bench.time("The workbench's window with the reef, from a cold start", 1, 5, () -> {
            require("xvfb-run", "-a", "-s", "-screen 0 1500x950x24", "sh", "-c", OPEN);
            return null;
        });
        String others = "!dsl/cli,!features/site,!features/site-proof,!features/products";
        require("./build", "-Pworkbench", "-pl", others, "verify", "-Dtest=WorkbenchBenchmark");
        Files.readAllLines(log()).stream()
                .filter(line -> line.startsWith("benchmark: "))
                .map(line -> line.split(": ", 3))
                .forEach(parts -> Page.row(parts[1], Double.NaN, Double.NaN, parts[2]));
    }

    private static Path log() {
        return Bench.SCRATCH.resolve("workbench.log");
    }

    private static void require(String... command) throws Exception {
        if (run(command) != 0) {
            throw new AssertionError(List.of(command) + " failed:\n" + Files.readString(log()));
        }
    }

    private static int run(String... command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).directory(Bench.ROOT.toFile());
        builder.environment().put("ATOLL_HOME", Bench.SCRATCH.resolve("home").toString());
        return builder.redirectErrorStream(true)
                .redirectOutput(log().toFile())
                .start()
                .waitFor();
    }
}
