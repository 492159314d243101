package atoll.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts Atoll and Spark as a user would, on a computer whose name does not resolve, and ends all that it started. */
final class Processes implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("atoll.root"));
    static final Path JAR = ROOT.resolve("spark/driver/target/atoll-spark.jar");
    static final Path HOME = ROOT.resolve("spark/libraries/target");
    static final Path STUDIES = ROOT.resolve("spark/driver/src/test/resources/studies");

    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final int LONGEST_SECONDS = 240;

    /** A command, with its output in files unless it was piped. */
    record Started(Process process, Path output, Path errors) {
        int status() throws InterruptedException {
            assertThat(process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS))
                    .as(this::err)
                    .isTrue();
            return process.exitValue();
        }

        String out() {
            return read(output);
        }

        String err() {
            return read(errors);
        }

        /** Waits for something that must happen while the process lives. */
        void until(Callable<Boolean> condition) throws Exception {
            for (int tenths = 0; !condition.call(); tenths++) {
                assertThat(process.isAlive() && tenths < 10 * LONGEST_SECONDS)
                        .as(this::err)
                        .isTrue();
                Thread.sleep(100);
            }
        }
    }

    private final Path folder;
    private final List<String> options;
    private final List<Process> started = new ArrayList<>();

    Processes(Path folder) throws IOException {
        this.folder = folder;
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
        options = List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.net.preferIPv4Stack=true",
                "-Djdk.net.hosts.file=" + hosts,
                "-Djava.io.tmpdir=" + folder);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** The ordinary jar, which has no Spark. */
    Started plain(Path in, Object... args) throws IOException {
        return start(java("-jar", ROOT.resolve("dsl/cli/target/atoll.jar")), args, in, false);
    }

    /** What ./atoll runs for --spark. */
    Started driver(Path in, String settings, boolean piped, Object... args) throws IOException {
        Files.writeString(
                folder.resolve("driver.options"),
                Stream.concat(options.stream(), executors().map(setting -> "-D" + setting))
                        .map(option -> '"' + option + '"')
                        .collect(Collectors.joining("\n")));
        ProcessBuilder builder =
                builder(List.of(ROOT.resolve("spark/start").toString(), JAR.toString(), HOME.toString()));
        builder.environment()
                .put("ATOLL_JAVA_OPTIONS", "@" + folder.resolve("driver.options") + " -Xmx512m " + settings);
        return start(builder, args, in, piped);
    }

    private Stream<String> executors() {
        return Stream.of(
                "spark.executor.cores=1",
                "spark.executor.memory=512m",
                "spark.executor.extraJavaOptions=" + String.join(" ", options));
    }

    Started submit(Path in, String master, String mode, Object... args) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                HOME + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master,
                "--deploy-mode",
                mode,
                "--driver-java-options",
                String.join(" ", options),
                "--conf",
                "spark.standalone.submit.waitAppCompletion=true"));
        executors().forEach(setting -> words.addAll(List.of("--conf", setting)));
        words.add(JAR);
        return start(onLoopback(java(words.toArray())), args, in, false);
    }

    /** A master or a worker, once it listens. Its output is its port. */
    Started standalone(Object... args) throws Exception {
        String path = ROOT.resolve("spark/driver/target/test-classes") + ":" + HOME + "/jars/*";
        Started node = start(onLoopback(java("-cp", path, Standalone.class.getName())), args, folder, false);
        node.until(() -> node.out().endsWith("\n"));
        return node;
    }

    private static ProcessBuilder onLoopback(ProcessBuilder builder) {
        builder.environment()
                .putAll(Map.of(
                        "SPARK_LOCAL_IP", "127.0.0.1", "SPARK_HOME", HOME.toString(), "SPARK_SCALA_VERSION", "2.13"));
        return builder;
    }

    private ProcessBuilder java(Object... words) {
        return builder(
                Stream.of(Stream.of(JAVA), options.stream(), Stream.of(words).map(Object::toString))
                        .flatMap(each -> each)
                        .toList());
    }

    private static ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
        builder.environment().keySet().removeIf(name -> name.matches("SPARK_.*|ATOLL_.*|.*JAVA.*_OPTIONS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private Started start(ProcessBuilder builder, Object[] args, Path in, boolean piped) throws IOException {
        Stream.of(args).forEach(word -> builder.command().add(word.toString()));
        Path output = Files.createTempFile(folder, "out", ".txt");
        Path errors = Files.createTempFile(folder, "err", ".txt");
        if (!piped) {
            builder.redirectOutput(output.toFile());
        }
        Process process =
                builder.directory(in.toFile()).redirectError(errors.toFile()).start();
        started.add(process);
        return new Started(process, output, errors);
    }

    @Override
    public void close() {
        for (Process process : started) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
