package atoll.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Compilation;
import atoll.compiler.StudyRequest;
import atoll.explanation.Explanations;
import atoll.result.Column;
import atoll.result.Result;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The manual is true: its models run, and its wrong examples give their codes. */
class ManualTest {
    private static final Pattern SNIPPET = Pattern.compile("(?ms)^```atoll( wrong)?\\n(.*?)^```");
    private static final Pattern FILE_NAME = Pattern.compile("`([\\w-]+\\.atoll)`");
    private static final Pattern DATA = Pattern.compile("(?ms)^```csv (\\S+)\\n(.*?)^```");

    @TempDir
    Path folder;

    private static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(Session.ROOT.resolve("README.md")), Session.files("docs", ".md").stream())
                .toList();
    }

    /**
     * A snippet is saved under the last file name that its page mentions, and a block "csv NAME" is saved beside it.
     */
    @TestFactory
    Stream<DynamicTest> everySnippetRunsAsItsPageSays() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            String text = Files.readString(page);
            Path home = Files.createTempDirectory(folder, "page");
            for (var data : DATA.matcher(text).results().toList()) {
                Files.writeString(home.resolve(data.group(1)), data.group(2));
            }
            SNIPPET.matcher(text).results().forEach(snippet -> {
                String before = text.substring(0, snippet.start());
                String name = FILE_NAME
                        .matcher(before)
                        .results()
                        .map(found -> found.group(1))
                        .reduce("snippet.atoll", (first, second) -> second);
                String code = Pattern.compile("(?m)^## ([EW]\\d+)")
                        .matcher(before)
                        .results()
                        .map(found -> found.group(1))
                        .reduce("", (first, second) -> second);
                tests.add(DynamicTest.dynamicTest(
                        page.getFileName() + ":" + (before.lines().count() + 1), () -> {
                            Session session = Session.of(
                                    "run",
                                    Files.writeString(home.resolve(name), snippet.group(2)),
                                    code.isEmpty() || snippet.group(1) != null ? "--threads=2" : "--no-plots",
                                    "--out",
                                    home.resolve("out"));
                            List<String> codes = Pattern.compile("(?:error|warning)\\[(\\w+)]")
                                    .matcher(session.err())
                                    .results()
                                    .map(found -> found.group(1))
                                    .distinct()
                                    .toList();
                            assertThat(codes)
                                    .as("%s %s%n%s", page, code, session.err())
                                    .isEqualTo(snippet.group(1) == null ? List.of() : List.of(code));
                            assertThat(session.status())
                                    .isEqualTo(snippet.group(1) != null && code.startsWith("E") ? 1 : 0);
                        }));
            });
        }
        return tests.stream();
    }

    @Test
    void everyCodeHasOnePageWithTwoExamples() throws IOException {
        List<String> declared = new ArrayList<>();
        for (String module : List.of("runtime", "dsl", "ide")) {
            for (Path source : Session.files(module, ".java")) {
                if (!source.toString().contains("test")) {
                    Pattern.compile("new Code\\(\"(\\w+)\"\\)")
                            .matcher(Files.readString(source))
                            .results()
                            .forEach(found -> declared.add(found.group(1)));
                }
            }
        }
        assertThat(declared.stream().map(code -> code.substring(1))).doesNotHaveDuplicates();
        assertThat(Explanations.all())
                .extracting(page -> page.code().id())
                .containsExactlyInAnyOrderElementsOf(declared);
        assertThat(declared)
                .allSatisfy(
                        code -> assertThat(Session.of("explain", code).out()).contains("Wrong:", "Right:"));
    }

    @Test
    void theWorkedKindOfStudyWorks() throws Exception {
        String code = Files.readString(Session.ROOT.resolve("docs/architecture.md"))
                .replaceFirst("(?s).*?```java\n(.*?)```.*", "$1");
        String source = Files.writeString(folder.resolve("Peak.java"), code).toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            StudyKind kind = (StudyKind)
                    loader.loadClass("atoll.peak.Peak").getConstructor().newInstance();
            Compilation file = Compilation.of(
                    new SourceText("m.atoll", "model M { compartment x = 0\n x' = 1 - x }"), Sources.DISK);
            Study study = new StudyRequest(kind, "", null, List.of(), List.of(), Map.of("of", "2 * x"))
                    .lower(file)
                    .study()
                    .orElseThrow();
            Result result = kind.prepare(study)
                    .perform(new Run(study.scenario(), study.options(), Demand.everything(Monitor.NONE)));
            assertThat(((Column.Numbers) result.tables().get(0).columns().get(0)).values())
                    .containsExactly(new double[] {2}, within(1e-9));
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)[^)]*\\)")
                    .matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", ""))
                    .results()
                    .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                            .as("a link of %s", page)
                            .exists());
        }
    }

    @Test
    void theStudiesPageIsWhatTheKindsDeclare() throws IOException {
        assertThat(Session.ROOT.resolve("docs/studies.md"))
                .as("Run: ./atoll help studies > docs/studies.md")
                .content(StandardCharsets.UTF_8)
                .isEqualTo(Session.of("help", "studies").out());
    }
}
