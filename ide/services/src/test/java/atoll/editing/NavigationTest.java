package atoll.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import atoll.scope.Library;
import atoll.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NavigationTest {
    @TempDir
    Path folder;

    @Test
    void hoverGivesKindLabelUnitAndValue() {
        Caret caret = Caret.inReef("output o = |r");
        Hover hover = caret.document().hover(caret.offset()).orElseThrow();
        assertThat(hover.heading()).isEqualTo("parameter r = 0.8 [1/day] in 0.4 .. 1.5");
        assertThat(hover.lines())
                .containsExactly("growth rate", "Unit: 1/day", "Value: 0.8 1/day", "Range: 0.4 .. 1.5");
    }

    @Test
    void hoverAssemblesACompartmentsEquationAndInfersUnits() {
        Caret compartment = Caret.inReef("output o = pr|ey");
        assertThat(compartment
                        .document()
                        .hover(compartment.offset())
                        .orElseThrow()
                        .lines())
                .anyMatch(line -> line.matches("prey' = growth . predation"));
        Caret flow = Caret.inReef("output o = gro|wth");
        assertThat(flow.document().hover(flow.offset()).orElseThrow().lines())
                .contains("Unit: kg/m²/day", "At the start: 0.36 kg/m²/day");
    }

    @Test
    void goesIntoTheLibraryAndToWhatIsOverridden() {
        Caret call = Caret.inReef("output o = hi|ll(1, 2, 3)");
        Span function = call.document().definition(call.offset()).orElseThrow();
        assertThat(function.file()).isEqualTo(Library.NAME);
        assertThat(Library.file().source().text(function)).isEqualTo("hill");
        Caret override = Caret.of(Caret.REEF + "model B extends Reef { override parameter |c = 10% }");
        assertThat(override.document()
                        .definition(override.offset())
                        .orElseThrow()
                        .line())
                .isEqualTo(8);
    }

    @Test
    void renamesInImportersOverridesAndStudies() throws IOException {
        Path base = Files.writeString(folder.resolve("base.atoll"), Caret.REEF);
        Path other =
                Files.writeString(Files.createDirectory(folder.resolve("more")).resolve("other.atoll"), """
                import "../base.atoll"
                model B extends Reef { override parameter r = 1 }
                model Apart { parameter r = 2  output o = r }
                study s: simulate B for r in (0.5, 1) { expect r = 1 }
                """);
        Caret caret = Caret.of(base, Caret.REEF.replace("by r", "by |r"));
        List<Edit> edits = caret.document().rename(caret.offset(), "growth rate", List.of());
        assertThat(edits)
                .filteredOn(edit -> edit.span().file().equals(base.toString()))
                .hasSize(3);
        assertThat(new SourceText(other, Files.readString(other))
                        .edited(edits.stream()
                                .filter(edit -> edit.span().file().equals(other.toString()))
                                .toList()))
                .contains(
                        "override parameter `growth rate` = 1",
                        "parameter r = 2  output o = r",
                        "for `growth rate` in",
                        "expect `growth rate` = 1");
    }

    @Test
    void refusesARenameThatWouldChangeAMeaning() {
        Caret caret = Caret.inReef("response f(x) = x * |c");
        assertThatThrownBy(() -> caret.document().rename(caret.offset(), "x", List.of()))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> caret.document().rename(caret.offset(), "prey", List.of()))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void coloursAKeywordThatIsUsedAsAName() {
        Caret caret = Caret.inReef("parameter |rate = 1 [1/day]  output o = rate");
        assertThat(caret.document().highlights())
                .contains(
                        new Highlight(caret.offset(), 4, Role.PARAMETER, true),
                        new Highlight(caret.offset() - 10, 9, Role.KEYWORD, false));
    }

    @Test
    void outlinesAndFolds() {
        Document document = Caret.of(Caret.REEF + "study s: simulate Reef").document();
        assertThat(document.outline()).extracting(OutlineNode::label).containsExactly("Reef", "s");
        assertThat(document.outline().get(0).children())
                .extracting(OutlineNode::label)
                .containsExactly("patch", "prey", "predator", "r", "K", "c", "growth", "predation");
        assertThat(document.folds()).extracting(Span::line).containsExactly(1);
    }

    @Test
    void marksTheImportOfABrokenFile() throws IOException {
        Files.writeString(folder.resolve("base.atoll"), "model A { compartment x = }");
        Document document = Caret.of(folder.resolve("main.atoll"), "import \"base.atoll\"\nmodel B extends A {}")
                .document();
        assertThat(document.diagnostics())
                .extracting(found -> Path.of(found.span().file()).getFileName().toString())
                .containsExactly("base.atoll", "main.atoll");
    }
}
