package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String MODEL = """
            model Größe {
                time in [day]
                compartment x = 1 [kg] "Überleben ± 5"
                parameter inflow = 2 [kg/day] in 0 .. 5
                flow supply: -> x at inflow
            }
            study fill: simulate Größe { until = 2  every = 1  expect time = 2, x = 5 ± 1e-9 }
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static double[] lastRow(Session session) {
        List<String> lines = session.out().lines().toList();
        return Stream.of(lines.get(lines.size() - 1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void runWritesTablesFiguresAndAReport() throws IOException {
        Session session = Session.of("run", file("tank.atoll", MODEL), "--out", folder.resolve("out"));
        assertThat(session.status()).isZero();
        assertThat(session.err()).isEmpty();
        assertThat(session.out()).contains("fill: simulate Größe", "1 of 1 expectation met");
        assertThat(folder.resolve("out/tank/fill.csv")).content().startsWith("time,x\n0,1\n");
        assertThat(folder.resolve("out/tank/fill-flows.csv")).exists();
        assertThat(folder.resolve("out/tank/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("<svg", "Überleben");
    }

    @Test
    void oneFailureDoesNotStopTheRest() throws IOException {
        file("a.atoll", "model {");
        file(
                "b.atoll",
                MODEL
                        + "study typo: simulate Größe { untill = 1 }\nmodel Burst { compartment y = 1  y' = y^2 }\nstudy burst: simulate Burst { until = 2 }");
        Session session = Session.of(
                "run", folder, folder.resolve("missing.atoll"), "--no-plots", "--out", folder.resolve("out"));
        assertThat(session.status()).isEqualTo(1);
        assertThat(session.err())
                .contains("a.atoll:1:7: error[E110]", "error[E402]", "error[E101]")
                .doesNotContain("Exception");
        assertThat(folder.resolve("out/b/fill.csv")).exists();
        assertThat(folder.resolve("out/b/burst.csv")).exists();
    }

    @Test
    void aDiagnosticShowsItsLineACaretAndTheCure() throws IOException {
        Path file = file("typo.atoll", MODEL.replace("at inflow", "at inflw"));
        assertThat(Session.of("check", file).err()).isEqualTo(file + """
                :5:26: error[E201]: Unknown name 'inflw'. Did you mean 'inflow'?
                    5 |     flow supply: -> x at inflw
                      |                          ^^^^^
                  Check its spelling, or declare it: parameter inflw = …
                """);
        Session json = Session.of("check", file, "--format", "json");
        assertThat(json.status()).isEqualTo(1);
        assertThat(com.google.gson.JsonParser.parseString(json.out())
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .get("column")
                        .getAsInt())
                .isEqualTo(26);
    }

    @Test
    void flagsAreWrittenAsInTheLanguage() throws IOException {
        Session session = Session.of(
                "simulate",
                file("tank.atoll", MODEL),
                "--set",
                "x=500 [g]",
                "--for",
                "inflow in (1, 3)",
                "--from",
                "-1",
                "--until",
                "1 [week]",
                "--show",
                "\"x, 2 * x\"",
                "--method",
                "stiff",
                "--format",
                "csv",
                "--plot",
                folder.resolve("x.png"));
        assertThat(session.out()).startsWith("inflow,time,x,2 * x\n");
        assertThat(lastRow(session)).containsExactly(new double[] {3, 7, 24.5, 49}, within(1e-9));
        assertThat(folder.resolve("x.png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            simulat FILE                 § Did you mean 'simulate'?
            simulate FILE --untl 5       § Did you mean '--until'?
            simulate FILE --set inflw=1  § Did you mean 'inflow'?
            simulate FILE --set inflow   § Expected '='
            simulate FILE --until 2,5    § decimal comma
            simulate FILE --model Tank   § no model named 'Tank'
            simulate FILE --table flow   § Did you mean 'flows'?
            simulate FILE --plot x.pdf   § .svg or .png
            simulate FILE --threads 0    § whole number
            simulate                     § needs a FILE
            run FILE --study fil         § Did you mean 'fill'?
            explain E000                 § no code
            """)
    void wrongUsageHasStatusTwo(String line, String words) throws IOException {
        Path file = file("tank.atoll", MODEL);
        Session session = Session.of(Stream.of(line.split(" "))
                .map(word -> word.equals("FILE") ? file : word)
                .toArray());
        assertThat(session.status()).isEqualTo(2);
        assertThat(session.err()).contains(words);
        assertThat(session.out()).isEmpty();
    }

    @Test
    void testCountsStudiesAndShowsTheNearestRow() throws IOException {
        file("good.atoll", MODEL);
        file("bad.atoll", MODEL.replace("x = 5 ±", "x = 6 ±"));
        Session session = Session.of("test", folder);
        assertThat(session.status()).isEqualTo(1);
        assertThat(session.out()).endsWith("1 passed, 1 failed\n");
        assertThat(session.err()).contains("bad.atoll:7:", "x = 5");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, CRLF",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, LF",
        "windows-1252, false, CRLF",
        "UTF-8, false, CR"
    })
    void anyEncodingReadsAlikeAndIsKeptByFmt(String charset, boolean marked, String ends) throws IOException {
        String text = (marked ? "\uFEFF" : "")
                + MODEL.replace("\n", ends.replace("CR", "\r").replace("LF", "\n"));
        Path file = Files.write(
                folder.resolve("saved.atoll"), text.replace("x = 1", "x=1").getBytes(charset));
        assertThat(Session.of("simulate", file, "--model", "Größe", "--until", 1))
                .isEqualTo(Session.of("simulate", file("plain.atoll", MODEL), "--until", 1));
        assertThat(Session.of("fmt", file, "--check").status()).isEqualTo(1);
        assertThat(Session.of("fmt", file).status()).isZero();
        assertThat(file).hasBinaryContent(text.getBytes(charset));
    }

    @Test
    void refusesWhatIsNotAModel() throws IOException {
        byte[] damaged = MODEL.replace("inflow =", "#inflow =").getBytes(StandardCharsets.UTF_8);
        damaged[new String(damaged, StandardCharsets.ISO_8859_1).indexOf('#')] = (byte) 0xFF;
        assertThat(Session.of("check", Files.write(folder.resolve("c.atoll"), damaged))
                        .err())
                .contains("E103", "line 4");
        assertThat(Session.of("check", Files.write(folder.resolve("a.atoll"), new byte[] {'P', 'K', 3, 4, 0, 0, 0, 8, 9
                        }))
                        .err())
                .contains("E103");
        assertThat(Session.of("check", Files.write(folder.resolve("b.atoll"), new byte[17 << 20]))
                        .err())
                .contains("E102", "16 MB");
    }

    @Test
    void aCancelledStudyWritesNothing() throws IOException {
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new StringWriter(), err, false);
        terminal.cancel();
        assertThat(Main.run(
                        List.of(
                                "run",
                                file("tank.atoll", MODEL).toString(),
                                "--out",
                                folder.resolve("out").toString()),
                        terminal))
                .isEqualTo(130);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void everyCommandHasHelpWithExamples() {
        assertThat(Main.commands()).allSatisfy(command -> {
            assertThat(Session.of("--help").out()).contains("  " + command.name() + " ");
            assertThat(Session.of(command.name(), "--help").out()).contains("Examples:\n  atoll " + command.name());
        });
    }

    @Test
    void aFaultInDataIsNotWrongUsage(@TempDir Path place) throws IOException {
        Path model = Files.writeString(place.resolve("m.atoll"), "model M { compartment x = 1\n x' = -x }");
        Path data = Files.writeString(place.resolve("d.csv"), "time,x\n0,1\n1,few\n2,3\n");
        Session session = Session.of("simulate", model, "--data", data);
        assertThat(session.status()).isEqualTo(1);
        assertThat(session.err()).startsWith(data + ":3:3: error[E911]");
    }
}
