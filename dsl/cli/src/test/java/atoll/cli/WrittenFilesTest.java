package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run leaves in its folder, and that it touches nothing else. */
class WrittenFilesTest {
    private static final String MODEL = "model M { compartment x = 1  flow loss: x -> at x }\n";

    /** Every name and label is the same awkward text, with a letter after it where they must differ. */
    private static final String AWKWARD = """
            /** @ */
            model `@` {
                index place = `@p`, `@q`
                compartment `@x` = 20 "@"
                compartment `@y` = 5 "@"
                parameter `@r` = 1 in 0.5 .. 2 "@"
                flow `@f`: -> `@x` at 20 * `@r`
                flow `@g`: `@x` -> `@y` at `@x`
                flow `@h`: `@y` -> at `@y`
                output `@o`[place] = `@x`
            }
            web `@w` {
                consumer `@c` "@" { biomass = 2  pb = 4  qb = 20  eats `@a` 100% }
                producer `@a` "@" { biomass = 10  pb = 50 }
                detritus `@d` "@" { biomass = 10 }
            }
            /** @ */
            study `@`: simulate `@` for `@r` in (1, 2) { until = 1 }
            study `@2`: bifurcation `@` { over = `@r` }
            study `@3`: sensitivity `@` { of = `@x` }
            study `@4`: balance `@w`
            study `@5`: audit `@`
            """;

    @TempDir
    Path folder;

    private Session run(String text, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("m.atoll"), text);
        return Session.of(Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Stream.of(flags))
                .toArray());
    }

    private static String studies(String... names) {
        return MODEL
                + String.join(
                        "\n",
                        Stream.of(names)
                                .map(name -> "study " + name + ": simulate M")
                                .toList());
    }

    @Test
    void aFullRunRemovesOnlyWhatAtollWroteAndNoLongerGives() throws IOException {
        Path results = folder.resolve("out/m");
        run(studies("kept", "old"));
        Files.writeString(results.resolve("mine.csv"), "mine");
        Files.writeString(results.resolve("old-flows.csv"), "changed");

        assertThat(run(studies("kept"), "--study", "kept").out())
                .contains("Left from an earlier run: old.csv, old.svg.");
        assertThat(run(studies("kept"), "--no-plots").out()).contains("Left from an earlier run: kept.svg, old.csv");
        assertThat(run(studies("kept", "old") + " { until = nothing }").out())
                .contains("Left from an earlier run: old.csv");
        assertThat(results.resolve("report.html")).content().contains("out of date: old.csv, old.svg.");
        assertThat(run("model M {").out()).contains("from an earlier run: kept-flows.csv, kept.csv");

        assertThat(run(studies("kept")).out()).contains("Removed, as no study gives them now: old.csv, old.svg.");
        assertThat(results.toFile().list())
                .containsExactlyInAnyOrder(
                        "kept.csv", "kept-flows.csv", "kept.svg", "report.html", "mine.csv", "old-flows.csv");
    }

    @Test
    void anEditedReportRemovesNothingOutsideItsFolder() throws IOException {
        run(studies("old"));
        Path outside = Files.move(folder.resolve("out/m/old.csv"), folder.resolve("out/old.csv"));
        Path report = folder.resolve("out/m/report.html");
        Files.writeString(report, Files.readString(report).replace("old.csv:", "../old.csv:"));
        assertThat(run(studies("fresh")).status()).isZero();
        assertThat(outside).exists();
    }

    @Test
    void anExportOfSeveralFilesWritesAllOrNone() throws IOException {
        Path target = folder.resolve("rpath");
        Files.createDirectories(target.resolve("diet.csv"));
        Session.of("new", folder.resolve("bay"), "--template", "food-web");
        assertThat(Session.of("export", folder.resolve("bay.atoll"), "--to", "rpath", "-o", target)
                        .codes())
                .containsExactly("E901");
        assertThat(target.toFile().list()).containsExactly("diet.csv");
    }

    @Test
    void anExportTellsOfTheFilesOfAnotherWeb() throws IOException {
        Path target = Files.createDirectories(folder.resolve("rpath"));
        Files.writeString(target.resolve("stanzas.csv"), "old");
        Session.of("new", folder.resolve("bay"), "--template", "food-web");
        assertThat(Session.of("export", folder.resolve("bay.atoll"), "--to", "rpath", "-o", target)
                        .err())
                .contains("stanzas.csv' was already there");
        assertThat(target.resolve("stanzas.csv")).hasContent("old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1,</title><blink>&]]>'", "../../up/..\u0001"})
    void namesStayTextAndInsideTheFolder(String text) throws Exception {
        Session session = run(AWKWARD.replace("@", text));
        assertThat(session.status()).as(session.err()).isZero();
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder)) {
            files = all.filter(file -> Files.isRegularFile(file) && !file.endsWith("m.atoll"))
                    .toList();
        }
        assertThat(files).hasSizeGreaterThan(15).allMatch(file -> file.getParent()
                .equals(folder.resolve("out/m")));
        for (Path file : files) {
            String content = Files.readString(file);
            if (file.toString().endsWith(".csv")) {
                CSVFormat.RFC4180.parse(new StringReader(content)).forEach(row -> assertThat(row)
                        .noneMatch(cell -> cell.startsWith("=")));
            } else {
                assertThat(content).as("%s", file).doesNotContain("<blink");
            }
            if (file.toString().endsWith(".svg")) {
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
            }
        }
    }
}
