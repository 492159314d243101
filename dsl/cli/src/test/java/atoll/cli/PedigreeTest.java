package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PedigreeTest {
    @TempDir
    Path folder;

    private String imported(String grades) throws IOException {
        Path model = Files.writeString(folder.resolve("model.csv"), """
                Group,Type,Biomass,PB,QB,EE,ProdCons,BioAcc,Unassim,DetInput,Mud,Nets,Nets.disc
                Grazers,0,1,2,10,NA,NA,0,0.2,NA,1,0.1,0
                Algae,1,1,6,NA,NA,NA,0,0,NA,1,0,0
                Weed,1,100,10,NA,NA,NA,0,0,NA,1,0,0
                Mud,2,10,NA,NA,NA,NA,0,0,0,0,0,0
                Nets,3,NA,NA,NA,NA,NA,NA,NA,NA,1,NA,NA
                """);
        Path diet = Files.writeString(folder.resolve("diet.csv"), "Group,Grazers\nAlgae,0.5\nWeed,0.5\n");
        Path pedigree = Files.writeString(folder.resolve("pedigree.csv"), grades);
        return Session.of("import", model, diet, pedigree, "-o", folder.resolve("web.atoll"))
                .err();
    }

    /**
     * A made-up web in which the algae's EE is 5 times the grazers' biomass over 6, so a third of the draws from 0.4 to
     * 1.6 are too many.
     */
    @Test
    void givesRangesThatUncertaintyDrawsAndExportKeeps() throws IOException {
        String grades =
                "Group,B,PB,QB,Diet,Nets\nGrazers,0.6,0.1,0,0.2,0.3\nAlgae,0,0,0,0,0\nWeed,0,0,0,0,0\nMud,0,0,0,0,0\nNets,0,0,0,0,0\n";
        assertThat(imported(grades)).doesNotContain("warning", "error");
        Path web = folder.resolve("web.atoll");
        assertThat(Files.readString(web))
                .contains("biomass = 1 [t/km^2] in 0.4 .. 1.6", "Algae 50% in 40% .. 60%", "in 0.07 .. 0.13");

        Session drawn = Session.of(
                "uncertainty",
                web,
                "--vary=Grazers.biomass",
                "--samples=60",
                "--until=1",
                "--table=summary",
                "--format=csv");
        assertThat(drawn.out()).contains("\n60,40,20,0,");
        assertThat(drawn.err()).contains("balances in 40 of 60", "above 1 for 'Algae' in 33.3% of the draws");

        List<String[]> rows = Session.of(
                        "uncertainty", web, "--samples=5", "--until=1", "--table=samples", "--format=csv")
                .out()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        int algae = List.of(rows.get(0)).indexOf("Grazers.eats.Algae");
        assertThat(rows.subList(1, 6))
                .allSatisfy(row -> assertThat(Double.parseDouble(row[algae]) + Double.parseDouble(row[algae + 1]))
                        .isCloseTo(1, within(1e-12)));

        assertThat(Session.of("export", web, "--to", "rpath", "-o", folder.resolve("out"))
                        .err())
                .doesNotContain("warning");
        assertThat(folder.resolve("out/pedigree.csv")).hasContent(grades);
    }

    @Test
    void namesTheGradesThatGiveNoRange() throws IOException {
        assertThat(imported("Group,B,PB,QB,Diet,Nets\nGrazers,0.1,0,0,0,0\nAlgae,0,0,0.2,0.2,0.3\nMud,0,0.5,0,0,0\n"))
                .contains(
                        "W915",
                        "solves for PB of 'Mud'",
                        "QB of 'Algae', the diet of 'Algae' or the catch of 'Algae' by 'Nets'");
    }

    @Test
    void drawsAWholeDietUnderTheGradesThatRpathStartsWith() throws IOException {
        String grades = "Group,B,PB,QB,Diet,Nets\nGrazers,1,1,1,1,1\n";
        assertThat(imported(grades)).contains("Every grade of B, PB and QB is 1");
        Path web = folder.resolve("web.atoll");
        assertThat(Session.of("uncertainty", web, "--samples=5", "--until=1", "--seed=1")
                        .err())
                .contains("'Grazers.eats.Algae', 'Grazers.eats.Weed'", "keep their total");
        assertThat(Session.of("export", web, "--to", "rpath", "-o", folder.resolve("out"))
                        .err())
                .doesNotContain("warning");
        assertThat(folder.resolve("out/pedigree.csv")).content().startsWith(grades);
    }

    @Test
    void accountsForEveryRangeOfAWeb() throws IOException {
        Path web = Files.writeString(folder.resolve("pond.atoll"), """
                web Pond {
                    parameter stock = 1 in 0.9 .. 1.1
                    consumer snails {
                        biomass = 0.5 in 0 .. 1
                        pb = 2
                        qb = 10
                        accumulation = 0 in -0.1 .. 0.1
                        eats algae 60% in 50% .. 70%, import 40%
                    }
                    producer algae { biomass = stock  pb = 6 }
                }
                """);
        assertThat(Session.of("export", web, "--to", "rpath", "-o", folder.resolve("out"))
                        .err())
                .contains("no place for the range of 'snails.accumulation' or 'stock'");
        assertThat(folder.resolve("out/pedigree.csv")).content().contains("\nsnails,1,0,0,");
        assertThat(Session.of("uncertainty", web, "--samples=5", "--until=1", "--seed=1")
                        .err())
                .contains("ranges: 'snails.biomass'", "Only part of the diet of 'snails'");
        assertThat(Session.of(
                                "uncertainty",
                                web,
                                "--vary=uniform(snails.qb, 30, 40), stock",
                                "--until=1",
                                "--samples=9")
                        .err())
                .contains("E643", "above 1 for 'algae' in 100% of the draws", "'vary = snails.qb'");
    }
}
