package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import atoll.api.AtollException;
import atoll.api.DataTable;
import atoll.api.Message;
import atoll.api.ModelFile;
import atoll.api.Results;
import atoll.api.StudyPlan;
import atoll.catalogue.StudyKinds;
import atoll.explanation.Explanations;
import atoll.study.StudyKind;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The two promises: what users have stored still opens, and what they have programmed against still works. */
class FrozenTest {
    private static final Path SET = Session.ROOT.resolve("dsl/cli/src/test/resources/frozen");
    private static final boolean FREEZING = System.getProperty("atoll.freeze") != null;

    @TempDir
    Path scratch;

    private Path copy() throws IOException {
        Path folder = Files.createTempDirectory(scratch, "set");
        try (Stream<Path> all = Files.walk(SET)) {
            for (Path file : all.skip(1).toList()) {
                Files.copy(file, folder.resolve(SET.relativize(file).toString()));
            }
        }
        return folder;
    }

    @TestFactory
    Stream<DynamicTest> everyCommandGivesWhatItGave() throws IOException {
        Map<String, List<String>> recorded = new LinkedHashMap<>();
        for (String entry : Files.readString(SET.resolve("commands.txt")).split("(?m)^(?=\\$ )")) {
            List<String> lines = entry.lines().toList();
            String command = lines.get(0).substring(2);
            recorded.put(
                    command,
                    FREEZING && lines.size() == 1 ? Transcript.of(command, copy()) : lines.subList(1, lines.size()));
        }
        if (FREEZING) {
            Files.write(
                    SET.resolve("commands.txt"),
                    recorded.entrySet().stream()
                            .flatMap(each -> Stream.concat(Stream.of("$ " + each.getKey()), each.getValue().stream()))
                            .toList());
        }
        return recorded.entrySet().stream()
                .map(each -> DynamicTest.dynamicTest(each.getKey(), () -> {
                    assertThat(each.getValue())
                            .as("Record it with -Datoll.freeze")
                            .isNotEmpty();
                    Transcript.assertKeeps(each.getValue(), Transcript.of(each.getKey(), copy()));
                }));
    }

    @Test
    void whatWasOfferedIsStillOffered() throws IOException {
        Set<String> now = new TreeSet<>();
        for (String command : found("(?m)^  ([a-z]+)  ", Session.of("--help").out())) {
            now.add("atoll " + command);
            found("(?m)^ +(--?[a-z_-]+)", Session.of(command, "--help").out())
                    .forEach(flag -> now.add("atoll " + command + " " + flag));
        }
        StudyKinds.all().forEach(kind -> kind.options().forEach(option -> option.choices()
                .forEach(word -> now.add("atoll " + kind.name() + " --" + option.name() + " " + word))));
        Explanations.all()
                .forEach(page -> now.add("atoll explain " + page.code().id()));
        Stream.of(ModelFile.class, StudyPlan.class, Results.class, DataTable.class, Message.class, AtollException.class)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(Method::toGenericString)
                .forEach(now::add);
        List<String> offered = Files.readAllLines(SET.resolve("offered.txt"));
        assertThat(now).containsAll(offered);
        if (FREEZING) {
            Files.write(SET.resolve("offered.txt"), now);
        }
    }

    @Test
    void theSetHoldsEveryConstruct() throws IOException {
        StringBuilder text = new StringBuilder();
        Files.readAllLines(SET.resolve("commands.txt")).stream()
                .filter(line -> line.startsWith("$"))
                .forEach(text::append);
        for (Path file : Session.files("dsl/cli/src/test/resources/frozen", ".atoll")) {
            text.append('\n').append(Files.readString(file));
        }
        Set<String> wanted = found(
                "'([a-z]{2,})'",
                Files.readString(Session.files("dsl/grammar/src", ".xtext").get(0)));
        wanted.addAll(
                found("(?m)^(?:function|response) (\\w+)", Session.of("library").out()));
        for (StudyKind kind : StudyKinds.all()) {
            wanted.add(kind.name());
            kind.options().forEach(option -> wanted.add(option.name()));
        }
        assertThat(found("(\\w+)", text.toString())).containsAll(wanted);
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Test
    void theApiGivesWhatItGave() {
        ModelFile file = ModelFile.load(SET.resolve("language.atoll"));
        assertThat(file.models()).contains("Lake", "Fished");
        assertThat(file.studies()).startsWith("lake");
        assertThat(file.warnings()).noneMatch(Message::isError);
        assertThat(file.study("lake").run().table("flows").unit("growth")).isEqualTo("t/year");
        Results results = file.study("simulate", "Pond")
                .set("r", 1)
                .set("n", "2 * 5")
                .sweep("K", 50, 100)
                .option("until", 2)
                .option("every", "2")
                .threads(1)
                .run();
        DataTable table = results.table();
        assertThat(results.tables().get(0).name()).isEqualTo("trajectory");
        assertThat(results.warnings()).allMatch(warning -> warning.code().startsWith("W"));
        assertThat(table.columns()).containsExactly("K", "time", "n");
        assertThat(table.rows()).isEqualTo(4);
        assertThat(table.numbers("n")[3]).isCloseTo(100 / (1 + 9 * Math.exp(-2)), within(1e-8));
        DataTable rest = file.study("equilibria", "Pond").run().table();
        assertThat(rest.isNumeric("stability")).isFalse();
        assertThat(rest.texts("stability")).containsExactlyInAnyOrder("stable", "unstable");
        assertThatThrownBy(() -> ModelFile.parse("model M {\n let y = z }"))
                .isInstanceOfSatisfying(AtollException.class, failure -> {
                    assertThat(failure.messages())
                            .extracting(Message::line, Message::column)
                            .containsExactly(tuple(2, 10));
                    assertThat(failure.partialResults()).isEmpty();
                });
    }
}
