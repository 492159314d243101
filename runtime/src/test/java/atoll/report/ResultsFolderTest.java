package atoll.report;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Definition;
import atoll.model.Flow;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.result.Figure;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Options;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Runner;
import atoll.sweep.Toys;
import atoll.table.FileCodes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFolderTest {
    @TempDir
    Path folder;

    private static Outcome named(String name) {
        Study study =
                new Study(name, "toy", "<script>", Toys.MODEL, Map.of(), List.of(), Options.NONE, List.of(), Span.NONE);
        return Runner.run(Toys.GROWTH, study, Demand.everything(Monitor.NONE));
    }

    private ResultsFolder.Written write(Path place, boolean plots, String... names) {
        List<Outcome> outcomes = Stream.of(names).map(ResultsFolderTest::named).toList();
        return ResultsFolder.write(place, "toy", List.of(Toys.MODEL), outcomes, plots);
    }

    @Test
    void theReportHoldsEverythingWithNoIdTwice() throws IOException {
        write(folder, true, "one", "two");
        assertThat(folder.toFile().list()).containsOnly("report.html", "one.csv", "one.svg", "two.csv", "two.svg");
        String page = Files.readString(folder.resolve("report.html"));
        assertThat(page)
                .contains("A &lt;made-up&gt; model.", "= a * x", "It is exact.")
                .doesNotContain("<script", "src=");
        assertThat(Pattern.compile("<svg").matcher(page).results()).hasSize(3);
        List<String> ids = found(" id=\"(.*?)\"", page);
        assertThat(ids).doesNotHaveDuplicates().containsAll(found("url\\(#(.*?)\\)", page));
    }

    private static List<String> found(String pattern, String page) {
        return Pattern.compile(pattern)
                .matcher(page)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void noNameLeavesTheFolderOrTakesAnothers() {
        Path inner = folder.resolve("inner");
        write(inner, false, "../up", "a/b", "a_b", "A_B", "nul", "x".repeat(500));
        assertThat(folder.toFile().list()).containsExactly("inner");
        assertThat(inner.toFile().list())
                .containsOnly(
                        "report.html",
                        "___up.csv",
                        "a_b.csv",
                        "a_b-2.csv",
                        "A_B-3.csv",
                        "nul_.csv",
                        "x".repeat(60) + ".csv");
    }

    @Test
    void aFolderThatCannotBeMadeIsOneMistake() throws IOException {
        ResultsFolder.Written written = write(Files.createFile(folder.resolve("file")), false, "one", "two");
        assertThat(written.files()).isEmpty();
        assertThat(written.diagnostics()).extracting(Diagnostic::code).containsExactly(FileCodes.CANNOT_WRITE);
    }

    @Test
    void flowsAreAssembledIntoEquationsAndArrows() {
        List<Compartment> compartments = Stream.of("prey", "predator")
                .map(name -> new Compartment(Symbol.named(name), Algebra.ONE, Bounds.NON_NEGATIVE, null))
                .toList();
        Flow eating = new Flow(
                Ref.definition(0),
                List.of(
                        new Flow.Transfer(0, Flow.Role.SOURCE, Algebra.ONE, 1),
                        new Flow.Transfer(1, Flow.Role.CONSUMER, Toys.A, 1000)));
        Definition rate = new Definition(Symbol.named("predation"), Definition.Role.FLOW, Algebra.ONE);
        Model model = new Model(
                Toys.MODEL.heading(), compartments, Toys.MODEL.parameters(), List.of(rate), List.of(eating), List.of());
        assertThat(Equations.of(model)).containsExactly("−predation", "1000·a·predation");
        assertThat(FlowDiagram.of(model).links())
                .containsExactly(new Figure.Link(0, 1, "predation", Double.NaN, Span.NONE));
    }
}
