package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.template.Template;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NewCommandTest {
    @TempDir
    Path folder;

    static List<Template> templates() {
        return Template.ALL;
    }

    @ParameterizedTest
    @MethodSource("templates")
    void everyTemplateIsTidyAndRunsWithNoWarning(Template template) {
        Path file = folder.resolve("lake.atoll");
        assertThat(Session.of("new", file, "--template", template.name()).status())
                .isZero();
        assertThat(Session.of("fmt", file, "--check").status()).isZero();
        Session run = Session.of("run", file, "--out", folder, "--no-plots");
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains(": simulate Lake\n");
    }

    @ParameterizedTest
    @CsvSource({"coral-reef 2, CoralReef", "2026, Model", "time, Time", "a`b$1, AB"})
    void theFileNamesTheModel(String stem, String model) {
        Session.of("new", folder.resolve(stem));
        Path file = folder.resolve(stem + ".atoll");
        assertThat(file).content(StandardCharsets.UTF_8).contains("model " + model + " {");
        assertThat(Session.of("check", file).status()).isZero();
    }

    @Test
    void neverOverwrites() throws IOException {
        Path file = Files.writeString(folder.resolve("lake.atoll"), "mine");
        assertThat(Session.of("new", file).codes()).containsExactly("E914");
        assertThat(file).hasContent("mine");
    }
}
