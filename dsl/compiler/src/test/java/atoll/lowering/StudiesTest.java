package atoll.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.compiler.Inline;
import atoll.result.Table;
import atoll.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudiesTest {
    private static final String MODEL = """
            model M { time in [day]  index patch = a, b
                compartment x = 2 [kg]
                parameter r = 0.5 [1/day] in 0 .. 1
                parameter K[patch] = 10 [kg]
                parameter c = 10%
                x' = c * logistic(x, r, sum(K)) }
            study s: simulate M""";

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            r = 0.25             § r    § 0.25
            r = 36.525 [1/year]  § r    § 0.1
            r = 2 * r            § r    § 1
            r = 50%              § r    § 0.25
            c = 50%              § c    § 0.5
            x = 500 [g]          § x    § 0.5
            K = 3                § K[b] § 3
            K = (3, 4)           § K[b] § 4
            K = 3, K[b] = 5      § K[b] § 5
            """)
    void aSettingTakesItsTargetsUnit(String settings, String name, double expected) {
        Study study = Inline.study(MODEL + "(" + settings + ")");
        assertThat(study.scenario().value(study.model().find(name).orElseThrow()))
                .isCloseTo(expected, within(1e-15));
    }

    @Test
    void aRangeIncludesItsEndAndHasExactDecimals() {
        assertThat(Inline.study(MODEL + " for r in 0 .. 0.3 step 0.1")
                        .sweeps()
                        .get(0)
                        .values())
                .containsExactly(0, 0.1, 0.2, 0.3);
        assertThat(Inline.study(MODEL + " for r in 1..0 step 0.4")
                        .sweeps()
                        .get(0)
                        .values())
                .containsExactly(1, 0.6, 0.2);
        assertThat(Inline.study(MODEL + " for r in 0 .. 1 step 1/3")
                        .sweeps()
                        .get(0)
                        .values())
                .hasSize(4)
                .endsWith(1);
        assertThat(Inline.study(MODEL + " for r").sweeps().get(0).values())
                .hasSize(51)
                .startsWith(0, 0.02);
        assertThat(Inline.study(MODEL + " for until in (1, 2) [week]")
                        .sweeps()
                        .get(0)
                        .values())
                .containsExactly(7, 14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            (r = 2)                      § W407
            (r = 1 [kg])                 § E302
            (rr = 1)                     § E201
            (r = 1) for r in (0, 1)      § E406
            for r in (0,5, 1)            § W116 W407
            for x                        § E406
            for c in (0.1, 0.2), r in (c / 1 [day], 1) § E406
            for r in 0 .. 1 step 1e-9    § E104
            { untill = 1 }               § E402
            { until = 1  until = 2 }     § E202
            { until = 2,5 }              § E113
            { until = 1 [kg] }           § E302
            { method = stif }            § E403
            { show = xx }                § E201
            { expect x = 1 ± -1 }        § E403
            """)
    void findsMistakesBeforeARun(String rest, String codes) {
        assertThat(Inline.codes(MODEL + " " + rest)).containsExactlyInAnyOrder(codes.split(" "));
    }

    @Test
    void optionsWithReservedNamesCanBeSwept() {
        assertThat(Inline.study(MODEL.replace("simulate", "sensitivity") + " for at in (1, 2) { of = x }")
                        .sweeps()
                        .get(0)
                        .name())
                .isEqualTo("at");
    }

    @Test
    void aModelWithNoUnitOfTimeRefusesOneInAStudy() {
        assertThat(Inline.only("model M { compartment x = 1  x' = -x } study s: simulate M { until = 2 [year] }")
                        .message())
                .contains("no unit of time");
    }

    @Test
    void aResponseCurveIsASweepOfAModelWithNoCompartments() {
        Table table = Inline.run(
                        "model Curve { parameter x = 0  output f = holling2(x, 2, 1) } study s: simulate Curve for x in (0, 1, 3)")
                .tables()
                .get(0);
        assertThat(table.numbers("f")).containsExactly(0, 1, 1.5);
    }
}
