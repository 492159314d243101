package atoll.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Fix;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.study.Study;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            flow death: predator -> at r * predatr       # Change to 'predator'                         # r * predator
            flow death: predator -> at m * predator      # Declare the parameter 'm' in 1/day           # parameter m = 1 [1/day]
            flow death: predator -> at q * predator^2    # Declare the parameter 'q' in m²/kg/day       # parameter q = 1 [m^2/kg/day]
            flow death: predator -> carrion at r * prey  # Declare the compartment 'carrion' in kg/m²   # compartment carrion = 1 [kg/m^2]
            output o = prey + 1                          # Add the unit [kg/m^2]                        # prey + 1 [kg/m^2]
            parameter m = 2  flow f: prey -> at m * prey # Add the unit [1/day]                         # m = 2 [1/day]
            } model B extends Reef { parameter c = 1%    # Add 'override'                               # override parameter c
            """)
    void aQuickFixCuresItsMistake(String line, String title, String cured) {
        Caret caret = Caret.inReef(line);
        assertThat(caret.document().diagnostics()).hasSize(1);
        List<Fix> fixes = caret.document().fixes(caret.document().diagnostics().get(0));
        assertThat(fixes).extracting(Fix::title).contains(title);
        Document after = caret.after(fixes.stream()
                .filter(fix -> fix.title().equals(title))
                .findFirst()
                .orElseThrow()
                .edits());
        assertThat(after.source().text()).contains(cured);
        assertThat(after.diagnostics()).isEmpty();
    }

    private static Map<Ref, Double> values(Study study, Map<String, Double> byName) {
        return byName.entrySet().stream()
                .collect(Collectors.toMap(
                        entry -> study.model().find(entry.getKey()).orElseThrow(), Map.Entry::getValue));
    }

    @Test
    void writesValuesWhereTheyAreGiven() {
        Caret caret = Caret.of(Caret.REEF + "study |s: simulate Reef(prey = 1)");
        Study study = caret.document().studyAt(caret.offset()).orElseThrow();
        Document after = caret.after(caret.document()
                .writeValues(study, values(study, Map.of("r", 1.25, "c", 0.07, "K[south]", 4.0, "prey", 2.0))));
        assertThat(after.source().text())
                .contains(
                        "r = 1.25 [1/day] in 0.4",
                        "c = 7%",
                        "(2 [kg/m^2], 4 [kg/m^2])",
                        "Reef(prey = 2)",
                        "prey = 0.5 [kg/m^2]");
        assertThat(after.diagnostics()).isEmpty();
    }

    @Test
    void savesValuesAsAVariantThatGivesThemBack() {
        Caret caret = Caret.of(Caret.REEF + "study |s: simulate Reef(prey = 1)");
        Study study = caret.document().studyAt(caret.offset()).orElseThrow();
        Map<Ref, Double> values = values(study, Map.of("r", 1.25, "K[south]", 4.0));
        Document after = caret.after(caret.document().saveVariant(study, "Warm reef", values));
        assertThat(after.diagnostics()).isEmpty();
        Scenario saved = Scenario.of(after.compilation().models().get(1));
        assertThat(saved.parameters())
                .containsExactly(study.with(values).scenario().parameters());
        assertThat(saved.initial()).containsExactly(1, 0.3);
        assertThatThrownBy(() -> caret.document().saveVariant(study, "Reef", values))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void aCaretInAModelGetsAPlainSimulation() {
        Caret caret = Caret.inReef("|");
        assertThat(caret.document().studyAt(caret.offset()).orElseThrow())
                .isSameAs(caret.document().studyAt(0).orElseThrow())
                .extracting(Study::kind)
                .isEqualTo("simulate");
    }

    @Test
    void formatsWithOneSmallEdit() {
        Caret caret = Caret.inReef("output o=prey+prey");
        assertThat(caret.document().format())
                .singleElement()
                .extracting(Edit::text)
                .isEqualTo(" = prey + ");
    }
}
