package atoll.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.source.SourceText;
import atoll.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            -x^2                              § -9
            2^x^2                             § 512
            1/2                               § 0.5
            12 / x / 2                        § 2
            10 - x - 2                        § 5
            2^-1                              § 0.5
            15% + .5 + 1e-1                   § 0.75
            x × 2 − x² ÷ 9                    § 5
            if 1 < x <= 3 then 1 else 0       § 1
            if not x > 1 or x == 3 and x != 3 then 1 else 0 § 0
            (x > 2) * 7                       § 7
            mod(-7, x)                        § 2
            min(x, 5, 4) + max(x, 5, 4)       § 8
            ln(exp(x)) + log10(1000)          § 6
            atan2(x, x) * 4 / pi              § 1
            holling1(x, 2)                    § 6
            holling1(x, 2, max = 5)           § 5
            holling2(x, half = 1, max = 8)    § 6
            holling3(x, 10, 1)                § 9
            holling4(x, 14, 1, 3)             § 6
            hill(x, 1, 3) * 28                § 27
            ivlev(x, 8, ln(2))                § 7
            beddington_deangelis(x, 2, 8, 1, 2) § 3
            crowley_martin(x, 2, 20, 1, 2)    § 3
            ratio_dependent(x, 2, 5, 1)       § 3
            ratio_dependent(x - 3, 0, 5, 1)   § 0
            refuge(x, 8, 3, 10)               § 4
            logistic(x, 2, 6)                 § 3
            gompertz(x, 2, 3 * exp(1))        § 6
            allee(x, 2, 6, 1)                 § 6
            beverton_holt(x, 4, 1)            § 3
            ricker(x, 8, ln(2))               § 3
            q10(x + 20, 3)                    § 4
            seasonal(x, 5, 2, 6)              § 3
            pauly_mortality(100, 0.1, 10)     § 0.17559008942
            """)
    void meansWhatMathematicsMeans(String expression, double expected) {
        assertThat(Inline.value("model M { parameter x = 3  output o = " + expression + " }", "o"))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void orderDoesNotMatterAndParametersFollow() {
        Study study = Inline.study(
                "study s: simulate M(a = 5) model M { output o = b  parameter b = twice(a)  parameter a = 1 } function twice(x) = 2 * x");
        assertThat(study.scenario().value(study.model().find("o").orElseThrow()))
                .isEqualTo(10);
    }

    @Test
    void aUsersFunctionHidesTheLibrarysButNotInsideIt() {
        String text =
                "function hill(x, half, n) = 42  model M { output mine = hill(1, 1, 1)  output theirs = holling3(1, 2, 1) }";
        assertThat(Inline.value(text, "mine")).isEqualTo(42);
        assertThat(Inline.value(text, "theirs")).isEqualTo(1);
    }

    @Test
    void aCycleIsSpelledOutOnce() {
        assertThat(Inline.only("model M { let a = b  let b = c + a  let c = 1  output o = a + b }")
                        .message())
                .contains("a → b → a");
        assertThat(Inline.only("function f(x) = g(x)  function g(x) = f(x)  model M { output o = f(1) }")
                        .message())
                .contains("f → g → f");
    }

    @Test
    void aNameThatIsMisspeltTwiceGetsOneMessageAndOneFix() {
        String text = "model M { parameter growth = 1  output a = grwth  output b = 2 * grwth }";
        Diagnostic error = Inline.only(text);
        assertThat(error.message()).contains("Did you mean 'growth'?");
        assertThat(Inline.codes(
                        new SourceText("", text).edited(error.fixes().get(0).edits())))
                .isEmpty();
    }

    @Test
    void aMistakeInABranchThatIsNeverTakenIsStillFound() {
        assertThat(Inline.codes("model M { output o = if 1 > 2 then nothing else 1 }"))
                .containsExactly("E201");
    }

    @Test
    void flowsGiveTheirStoichiometry() {
        Model model = Inline.model("""
                model M { compartment a = 3  compartment b = 5  compartment c = 7  compartment d = 0
                    flow pair: 2 a + b -> c at a * (a - 1)
                    flow meal: c eats b by 0.1 * b efficiency 20% waste to d }""");
        assertThat(model.rates().stream().mapToDouble(Scenario.of(model)::value).toArray())
                .containsExactly(new double[] {-12, -6 - 3.5, 6 + 0.7, 2.8}, within(1e-12));
    }
}
