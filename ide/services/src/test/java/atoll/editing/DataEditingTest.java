package atoll.editing;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.source.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataEditingTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeATable() throws IOException {
        Files.writeString(folder.resolve("sea.csv"), "day,SST (°C),Salinity\n0,26,35\n10,28,34\n");
    }

    private Document document(String text) {
        return Document.of(folder.resolve("m.atoll"), text.replace("|", ""), Sources.DISK);
    }

    private List<String> offers(String text) {
        return document(text).completions(text.indexOf('|')).stream()
                .map(Completion::label)
                .toList();
    }

    @Test
    void offersFilesAndColumns() {
        assertThat(offers("model M {\n series v from \"|\n}")).containsExactly("sea.csv");
        assertThat(offers("model M {\n series v from \"sea.csv\" column |\n}"))
                .containsExactly("day", "SST (°C)", "Salinity");
        assertThat(offers("model M {\n series v from \"sea.csv\" column \"sal|\n}"))
                .containsExactly("Salinity");
        assertThat(offers("model M {\n series v from \"sea.csv\" column \"|\" hold\n}"))
                .hasSize(3);
        assertThat(
                        offers(
                                "model M { compartment x = 1 }\nstudy s: simulate M {\n match = (x = \"ss|\")\n data = \"sea.csv\"\n}"))
                .containsExactly("SST (°C)");
    }

    @Test
    void offersTheWordsOfASeries() {
        assertThat(offers("model M {\n series v from \"sea.csv\" |\n}"))
                .contains("column", "step", "spline", "hold", "repeat", "time");
        assertThat(offers("model M {\n series v from \"sea.csv\" decimal |\n}")).containsExactly("point", "comma");
    }

    @Test
    void describesASeries() {
        String text = "model M { series s|st from \"sea.csv\" }";
        assertThat(String.join(
                        " ",
                        document(text).hover(text.indexOf('|')).orElseThrow().lines()))
                .contains("from 26 to 28", "2 rows from time 0 to 10");
    }

    @Test
    void marksAMissingFileUntilItAppears() throws IOException {
        String text = "model M { series v from \"new.csv\" }";
        Document before = document(text);
        assertThat(before.diagnostics()).singleElement().satisfies(found -> assertThat(
                        before.source().text(found.span()))
                .isEqualTo("\"new.csv\""));
        assertThat(before.isCurrent(Sources.DISK)).isTrue();
        Path file = Files.writeString(folder.resolve("new.csv"), "t,v\n0,1\n");
        assertThat(before.dependencies()).contains(file);
        assertThat(before.isCurrent(Sources.DISK)).isFalse();
        assertThat(document(text).diagnostics()).isEmpty();
    }
}
