package atoll.spark;

import static atoll.spark.Processes.STUDIES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import atoll.spark.Processes.Started;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar against a standalone cluster on the loopback address, whose two executors are processes of their own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterTest {
    @TempDir
    static Path shared;

    private static Processes processes;
    private static Started master;
    private static Started worker;
    private static String url;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        processes = new Processes(shared);
        master = processes.standalone();
        url = "spark://127.0.0.1:" + master.out().strip();
        worker = processes.standalone(master.out().strip(), shared.resolve("work"));
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    private static List<Path> files(Path in) throws IOException {
        try (Stream<Path> all = Files.walk(in)) {
            return all.filter(Files::isRegularFile).map(in::relativize).sorted().toList();
        }
    }

    private static void assertSameFiles(Path actual, Path expected) throws IOException {
        assertThat(files(actual)).isNotEmpty().isEqualTo(files(expected));
        for (Path file : files(expected)) {
            assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
        }
    }

    @Test
    void everyKindOfJobGivesTheSameBytesAsThreadsDo() throws Exception {
        Path here = Files.createDirectory(folder.resolve("here"));
        Path there = Files.createDirectory(folder.resolve("there"));
        Path file = STUDIES.resolve("all.atoll");
        Started local = processes.plain(here, "run", file);
        Started remote = processes.driver(there, "", false, "run", file, "--spark", url);

        assertThat(remote.status()).isEqualTo(local.status());
        assertThat(remote.err())
                .isEqualTo(local.err() + "'alone' has nothing to share out on Spark, so it runs on this computer.\n");
        assertThat(remote.out()).isEqualTo(local.out());
        assertSameFiles(there, here);
        assertThat(local.out()).contains("No 'until' was given", "failing: simulate Runaway (failed)");
        assertThat(local.err())
                .contains("In run ", "draws (", "evaluations failed")
                .doesNotContain("E106");
        assertThat(files(here)).anyMatch(path -> path.toString().endsWith(".svg"));
    }

    @Test
    void underSparkSubmitEveryExecutorUsesTheSeedThatTheDriverChose() throws Exception {
        Started remote = processes.submit(
                folder, url, "client", "run", STUDIES.resolve("unseeded.atoll"), "--no-plots", "--out", "there");
        assertThat(remote.status()).as(remote::err).isZero();
        assertThat(remote.err()).contains("Running Spark version").doesNotContain("TaskSetManager");

        Matcher seeds = Pattern.compile("use seed = (\\d+)").matcher(remote.out());
        String seeded = Pattern.compile("\\{ ")
                .matcher(Files.readString(STUDIES.resolve("unseeded.atoll")))
                .replaceAll(brace -> seeds.find() ? "{ seed = " + seeds.group(1) + "; " : "no seed was told");
        for (String name : List.of("all.atoll", "rain.csv", "counts.csv")) {
            Files.copy(STUDIES.resolve(name), folder.resolve(name));
        }
        Files.writeString(folder.resolve("unseeded.atoll"), seeded);
        Started local = processes.plain(folder, "run", "unseeded.atoll", "--no-plots", "--out", "here");
        assertThat(local.status()).as(local::err).isZero();
        // The reports say in different words where the seeds came from.
        Files.delete(folder.resolve("here/unseeded/report.html"));
        Files.delete(folder.resolve("there/unseeded/report.html"));
        assertSameFiles(folder.resolve("there"), folder.resolve("here"));
    }

    @Test
    void inClusterDeployModeTheDriverOnAWorkerUsesExecutors() throws Exception {
        Path work = shared.resolve("work");
        List<Path> before = files(work);
        Started run = processes.submit(
                folder,
                url,
                "cluster",
                "run",
                STUDIES.resolve("all.atoll"),
                "--study=rests",
                "--no-plots",
                "--out",
                folder);

        assertThat(run.status()).as(run::err).isZero();
        assertThat(folder.resolve("all/rests.csv")).isNotEmptyFile();
        assertThat(files(work))
                .anyMatch(file -> !before.contains(file) && file.toString().startsWith("app-"));
    }

    @Test
    void aStreamedSweepIsUnchangedWhenAnExecutorIsKilled() throws Exception {
        List<Object> sweep = List.of(
                "simulate",
                STUDIES.resolve("long.atoll"),
                "--for=r in 1 .. 2 step 0.0002",
                "--until=50",
                "--every=0.5",
                "--format=csv");
        Started local = processes.plain(folder, sweep.toArray());
        Started remote = processes.driver(
                folder,
                "",
                true,
                Stream.concat(sweep.stream(), Stream.of("--spark=" + url)).toArray());
        try (InputStream rows = remote.process().getInputStream()) {
            // The pipe holds the driver back, so most of the sweep is still to be sent out.
            String first = new String(rows.readNBytes(100_000), UTF_8);
            remote.until(() -> worker.process().children().count() == 2);
            ProcessHandle executor = worker.process().children().findFirst().orElseThrow();
            assertThat(executor.destroyForcibly()).isTrue();
            String all = first + new String(rows.readAllBytes(), UTF_8);

            assertThat(remote.status()).as(remote::err).isZero();
            assertThat(executor.isAlive()).isFalse();
            assertThat(local.status()).isZero();
            assertThat(remote.err()).isEqualTo(local.err());
            assertThat(all.lines().count()).isEqualTo(1 + 5001 * 101);
            assertThat(all.equals(local.out())).as("the same CSV").isTrue();
        }
    }

    /** Starts a sweep that would take hours, and waits for its first rows to reach a draft file. */
    private Started endless() throws Exception {
        Started run = processes.driver(folder, "", false, "run", STUDIES.resolve("long.atoll"), "--spark", url);
        run.until(() -> !files(folder).isEmpty());
        return run;
    }

    /**
     * The signal is SIGTERM, which Java treats as it does Ctrl-C, because a background build inherits a deafness to
     * that.
     */
    @Test
    void aSignalStopsTheExecutorsAndLeavesNoFile() throws Exception {
        Started run = endless();
        run.process().destroy();

        assertThat(run.status()).isNotZero();
        assertThat(run.err()).isEqualTo("Stopped.\n");
        assertThat(files(folder)).isEmpty();
        worker.until(() -> worker.process().children().findAny().isEmpty());
    }

    @Test
    void aClusterWithNoRoomIsReportedAndNothingIsWritten() throws Exception {
        String settings = "-Dspark.executor.memory=64g -Dspark.atoll.patience=1";
        Started run = processes.driver(folder, settings, false, "run", STUDIES.resolve("long.atoll"), "--spark", url);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("atoll: error[E453]: The Spark cluster at " + url);
        assertThat(files(folder)).isEmpty();
    }

    @Test
    void aMalformedMasterAndAMissingModuleAreReported() throws Exception {
        Path file = STUDIES.resolve("long.atoll");
        for (String wrong : List.of("127.0.0.1:7077", "spark://127.0.0.1", "spark://127.0.0.1:70770", "local[0]")) {
            Started run = processes.driver(folder, "", false, "test", file, "--spark", wrong);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("'" + wrong + "' is not one");
        }
        Started plain = processes.plain(folder, "run", file, "--spark", url);
        assertThat(plain.status()).isEqualTo(1);
        assertThat(plain.err()).startsWith("atoll: error[E451]");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aMasterThatStopsIsReportedDuringTheRunAndAtTheNextStart() throws Exception {
        Started run = endless();
        master.process().destroyForcibly().waitFor();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("atoll: error[E452]: The Spark master at " + url + " stopped answering");
        assertThat(files(folder)).noneMatch(file -> file.toString().matches(".*\\.(csv|tmp)"));

        Started next = processes.driver(folder, "", false, "run", STUDIES.resolve("long.atoll"), "--spark", url);
        assertThat(next.status()).isEqualTo(1);
        assertThat(next.err()).startsWith("atoll: error[E452]: No Spark master answers at " + url);
    }
}
