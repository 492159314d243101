package atoll.editing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import org.junit.jupiter.api.Test;

class CompletionTest {
    @Test
    void offersNamesAndFunctionsInAnExpression() {
        assertThat(Caret.inReef("output o = 2 * |").offers())
                .contains("prey", "r", "growth", "holling2", "exp", "time")
                .doesNotContain("parameter", "kg", "patch");
        assertThat(Caret.inReef("output o = pre|").offers()).containsExactly("prey", "predator", "predation");
    }

    @Test
    void fillsInALibraryFunctionsArguments() {
        Caret caret = Caret.inReef("response f(x) = holling2|");
        Completion offer = caret.document().completions(caret.offset()).get(0);
        assertThat(offer.plainText()).isEqualTo("holling2(x, max = max, half = half)");
        assertThat(offer.snippet()).isEqualTo("holling2(${1:x}, max = ${2:max}, half = ${3:half})");
        assertThat(Caret.inReef("response f(food) = holling2(food, |)").offers())
                .contains("half =", "food", "r");
    }

    @Test
    void offersInputsAndDistributionsToVary() {
        assertThat(Caret.of("model M { parameter r = 1 }\nstudy u: uncertainty M {\n vary = |\n}")
                        .offers())
                .containsExactlyInAnyOrder("r", "normal", "lognormal", "triangular", "uniform");
    }

    @Test
    void offersOnlyUnitsInAUnit() {
        assertThat(Caret.inReef("parameter m = 1 [kg/|]").offers())
                .contains("day", "m", "year")
                .doesNotContain("prey", "exp");
        assertThat(Caret.of("unit fish\nmodel M { compartment x = 1 [fi|").offers())
                .containsExactly("fish");
    }

    @Test
    void offersOnlyCompartmentsAtTheEndsOfAFlow() {
        assertThat(Caret.inReef("flow f: |").offers())
                .contains("prey", "predator")
                .doesNotContain("r", "growth");
        assertThat(Caret.inReef("flow f: predator eats |").offers()).containsExactly("prey", "predator");
        assertThat(Caret.inReef("flow f: predator eats prey by r |").offers())
                .contains("efficiency", "waste")
                .doesNotContain("parameter");
    }

    @Test
    void offersSetsAndElementsInIndices() {
        assertThat(Caret.inReef("let a[p in |").offers()).containsExactly("patch");
        assertThat(Caret.inReef("let a[p in patch] = K[|]").offers()).containsExactly("p", "north", "south");
    }

    @Test
    void offersDeclarationsAtTheStartOfALine() {
        assertThat(Caret.inReef("|").offers())
                .contains("parameter", "flow of feeding", "event when", "prey'")
                .doesNotContain("study", "override");
        assertThat(Caret.of(Caret.REEF + "|").offers())
                .contains("model", "study: simulate", "import")
                .doesNotContain("parameter");
    }

    @Test
    void knowsEachPartOfAStudy() {
        assertThat(Caret.of(Caret.REEF + "study s: sim|").offers()).containsExactly("simulate");
        assertThat(Caret.of(Caret.REEF + "study s: simulate |").offers()).containsExactly("Reef");
        assertThat(Caret.of(Caret.REEF + "study s: simulate Reef(|) {}").offers())
                .containsExactly("prey", "predator", "r", "K", "c");
        assertThat(Caret.of(Caret.REEF + "study s: simulate Reef {\n    |\n}").offers())
                .contains("until", "every", "plot", "expect")
                .doesNotContain("prey");
        assertThat(Caret.of(Caret.REEF + "study s: simulate Reef {\n    log = |\n}")
                        .offers())
                .containsExactly("x", "y", "colour");
        assertThat(Caret.of(Caret.REEF + "study s: simulate Reef {\n    plot = prey, pr|\n}")
                        .offers())
                .contains("predator");
    }

    @Test
    void knowsWhatAVariantInherits() {
        assertThat(Caret.of(Caret.REEF + "model B extends | {\n}").offers()).containsExactly("Reef");
        assertThat(Caret.of(Caret.REEF + "model B extends Reef {\n    override parameter |\n}")
                        .offers())
                .containsExactly("r", "K", "c");
        assertThat(Caret.of(Caret.REEF + "model B extends Reef {\n    remove gr|\n}")
                        .offers())
                .containsExactly("growth");
    }

    @Test
    void isQuietInCommentsAndLabels() {
        assertThat(Caret.inReef("// pre|").offers()).isEmpty();
        assertThat(Caret.inReef("parameter z = 1 \"pre|\"").offers()).isEmpty();
    }

    @Test
    void answersAtEveryOffsetOfAnyPrefix() {
        String text = Caret.REEF + "study s: simulate Reef(r = 1) for c in (0.1, 0.2) { until = 5 }\n";
        int answered = 0;
        for (int end = 0; end <= text.length(); end += 7) {
            Document document = Caret.of(text.substring(0, end)).document();
            answered += document.completions(end).isEmpty() ? 0 : 1;
            document.hover(end / 2);
            assertThat(document.highlights()).isSortedAccordingTo(Comparator.comparingInt(Highlight::offset));
        }
        assertThat(answered).isGreaterThan(20);
    }
}
