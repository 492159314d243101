package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Compilation;
import atoll.report.Drafts;
import atoll.report.ResultsFolder;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Outlet;
import atoll.sweep.Runner;
import atoll.sweep.Verdict;
import atoll.table.Csv;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep that streams gives the tables and the verdicts that it gives when it is held. */
class StreamingTest {
    /** The first points fail, and the events begin only in the last. */
    private static final String MODEL = """
            model M {
                compartment x = 1
                parameter r = 1
                parameter K = 1
                flow growth: -> x at sqrt(r - 0.105) * x * (1 - x / K)
                event full when x > 19.5 { x = 10 }
            }
            study wide: simulate M for r in 0.1 .. 0.5 step 0.01, K in 1 .. 30 step 0.5 {
                until = 10
                every = 0.1
                expect r = 0.5, K = 1, time = 10, x = 1
                expect r = 0.49, K = 1, time = 10, x = 1.001
                expect rows = 238478
                expect events.rows = 0
            }
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void write() throws IOException {
        file = Files.writeString(folder.resolve("m.atoll"), MODEL);
    }

    @Test
    void filesAndVerdictsAreThoseOfTheWholeTable() throws IOException {
        Study study = Compilation.of(file).studies().get(0);
        Demand demand = new Demand(name -> true, true, 2, Monitor.NONE);
        Outcome held = Runner.run(study, demand);
        Path out = folder.resolve("out");
        try (Drafts drafts = new Drafts(out)) {
            Outlet files = drafts.outlet(study);
            Outcome streamed = Runner.run(study, demand, new Outlet() {
                @Override
                public void write(Table rows, boolean main) {
                    files.write(rows, main);
                }

                @Override
                public long mostHeld() {
                    return 0;
                }
            });
            drafts.keep(streamed);
            assertThat(streamed.verdicts()).isEqualTo(held.verdicts());
            assertThat(streamed.verdicts()).extracting(Verdict::passed).containsExactly(true, false, true, false);
            assertThat(streamed.result().diagnostics()).isEqualTo(held.result().diagnostics());
            assertThat(streamed.result().figures()).hasSameSizeAs(held.result().figures());
            assertThat(streamed.result().notes()).anyMatch(note -> note.contains("evenly spaced sample"));
            assertThat(out.resolve("wide.csv")).doesNotExist();
            ResultsFolder.write(drafts, "m", List.of(study.model()), List.of(streamed), false, false);
        }
        for (Table table : held.result().tables()) {
            StringBuilder text = new StringBuilder();
            Csv.write(table, text);
            String name = table.name().equals("trajectory") ? "wide.csv" : "wide-" + table.name() + ".csv";
            assertThat(Files.readString(out.resolve(name)).contentEquals(text))
                    .as(name)
                    .isTrue();
        }
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("wide.csv", "wide-flows.csv", "wide-events.csv", "report.html");
        assertThat(out.resolve("report.html")).content().contains("a sample of its 238,478 rows");
    }

    @Test
    void aClosedPipeStopsTheWork() {
        StringBuilder printed = new StringBuilder();
        Writer pipe = new Writer() {
            @Override
            public void write(char[] text, int from, int length) throws IOException {
                if (printed.append(text, from, length).length() > 100) {
                    throw new IOException("Broken pipe");
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        List<String> words = List.of(
                "simulate",
                file.toString(),
                "--for",
                "r in 1 .. 3000 step 1",
                "--for",
                "K in 1 .. 3000 step 1",
                "--until",
                "1",
                "--every",
                "1",
                "--format",
                "csv");
        assertThat(Main.run(words, new Terminal(pipe, new StringWriter(), false)))
                .isEqualTo(141);
        assertThat(printed).startsWith("r,K,time,x\n1,1,0,1\n");
    }
}
