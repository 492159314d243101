package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import atoll.diagnostic.Span;
import atoll.table.Sheet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other programs' webs give those programs' results. */
class ImportExportTest {
    private static final Path DATA = Session.ROOT.resolve("../shared/data/ecopath");

    /** A made-up web. */
    private static final String MODEL = """
            Group;Type;Biomass;PB;QB;EE;ProdCons;BioAcc;Unassim;DetInput;mud;nets;nets.disc
            Große Krebse;0;NA;1,5;6;0,5;NA;0;0,2;NA;1;3;0
            algae;1;10;50;NA;NA;NA;0;0;NA;1;0;0
            mud;2;5;NA;NA;NA;NA;0;0;0;0;0;0
            nets;3;;;;;;;;;1;;
            """;

    private static final String DIET = "Diet\n\nGroup; GROßE krebse ;algae\nImport;;\nmud;0,25;\nAlgae;0,75;\n";

    @TempDir
    Path folder;

    private Path imported(Path source, String name) {
        assumeTrue(Files.isDirectory(DATA), "The reference data are absent.");
        Session session = Session.of("import", source, "-o", folder.resolve(name));
        assertThat(session.status()).as(session.err()).isZero();
        return folder.resolve(name);
    }

    private static String plain(String name) {
        return name.replaceAll("[\\W_]", "");
    }

    private static void assertAgrees(Session session, Path reference, double tolerance) {
        Sheet actual = Sheet.of("", session.out());
        Sheet expected = Sheet.read(reference, Span.NONE);
        List<String> columns =
                actual.header().stream().map(ImportExportTest::plain).toList();
        List<String> rows = IntStream.range(0, actual.rows())
                .mapToObj(row -> plain(actual.text(row, 0)))
                .toList();
        for (int column = 1; column < expected.header().size(); column++) {
            String name = expected.header().get(column);
            for (int row = 0; row < expected.rows() && !name.equals("type"); row++) {
                double value = expected.number(row, column);
                assertThat(actual.number(rows.indexOf(plain(expected.text(row, 0))), columns.indexOf(plain(name))))
                        .as("%s, %s", expected.text(row, 0), name)
                        .isCloseTo(value, within(tolerance * Math.abs(value)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"anchovy-bay, 1e-10", "reco, 1e-10", "bering-sea, 1e-10", "gulf-of-alaska-east, 1e-3"})
    void balancesAsPublishedAndAgainAfterARoundTrip(String name, double tolerance) {
        Path first = imported(DATA.resolve(name), "first.atoll");
        assertThat(Session.of("fmt", first, "--check").status()).isZero();
        assertThat(Session.of("export", first, "--to", "rpath", "-o", folder.resolve("rpath"))
                        .status())
                .isZero();
        for (Path file : List.of(first, imported(folder.resolve("rpath"), "second.atoll"))) {
            assertAgrees(
                    Session.of("balance", file, "--format", "csv"),
                    DATA.resolve(name).resolve("expected-balance.csv"),
                    tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({"anchovy-bay, trawlers", "bering-sea, Fishery_Subsistence"})
    void doubledEffortRunsAsInRpath(String name, String fleet) {
        Session run = Session.of(
                "simulate",
                imported(DATA.resolve(name), "web.atoll"),
                "--set",
                fleet + ".effort=2",
                "--until",
                "25",
                "--every",
                "1",
                "--format",
                "csv");
        assertAgrees(run, DATA.resolve(name).resolve("expected-doubled-effort.csv"), 1e-6);
    }

    @Test
    void readsAGermanSpreadsheetAndNeverOverwrites() throws IOException {
        Path diet = Files.writeString(folder.resolve("a.csv"), DIET, StandardCharsets.UTF_16);
        Path model = Files.writeString(folder.resolve("b.csv"), MODEL, Charset.forName("windows-1252"));
        Path web = folder.resolve("web.atoll");
        assertThat(Session.of("import", diet, model, "-o", web).err()).isEmpty();
        assertThat(Files.readString(web))
                .contains("consumer Große_Krebse \"Große Krebse\" {", "eats algae 75%, mud 25%");
        assertThat(Sheet.of("", Session.of("balance", web, "--format", "csv").out())
                        .number(0, 1))
                .isEqualTo(4);
        Files.writeString(web, "mine");
        assertThat(Session.of("import", diet, model, "-o", web).err()).contains("E914");
        assertThat(web).hasContent("mine");
    }

    @Test
    void resolvesNoEntity() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private words");
        Path file = Files.writeString(
                folder.resolve("a.eiixml"),
                "<!DOCTYPE EwEModel [<!ENTITY x SYSTEM \"" + other.toUri()
                        + "\">]><EwEModel><Table Name=\"EcopathGroup\" Columns=\"GroupName\"><Row>&x;</Row></Table></EwEModel>");
        Session session = Session.of("import", file);
        assertThat(session.err()).contains("E913", "DOCTYPE");
        assertThat(session.out() + session.err()).doesNotContain("private words");
    }
}
