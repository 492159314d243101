package atoll.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UncertaintyTest {
    private static final String DECAY = """
            model Decay {
                time in [day]
                compartment x = 1 [kg]
                parameter k = 1 [1/day] in 0 .. 2
                parameter m = 2 [kg]
                x' = -k * x
            }
            """;

    private static Result study(String options) {
        return Inline.run(DECAY + "study u: uncertainty Decay { " + options + " }");
    }

    @ParameterizedTest
    @ValueSource(strings = {"latin", "sobol"})
    void bandsOfAnUncertainDecayAreTheClosedForm(String method) {
        Table found = study("until = 2 every = 1 samples = 1024 seed = 1 method = " + method)
                .tables()
                .get(0);
        for (int time = 1; time <= 2; time++) {
            double mean = -Math.expm1(-2.0 * time) / (2 * time);
            assertThat(found.numbers("x_mean")[time]).isCloseTo(mean, within(1e-3));
            assertThat(found.numbers("x_sd")[time])
                    .isCloseTo(Math.sqrt(-Math.expm1(-4.0 * time) / (4 * time) - mean * mean), within(1e-3));
            assertThat(found.numbers("x_median")[time]).isCloseTo(Math.exp(-time), withinPercentage(1));
            assertThat(found.numbers("x_q975")[time]).isCloseTo(Math.exp(-0.05 * time), withinPercentage(1));
        }
    }

    /** The last is half of a normal distribution, cut at the end of the range. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    m | normal(m, mean = 3000 [g], sd = 500 [g]) | 3       | 0.5
                    m | normal(m, sd = 10%)                      | 2       | 0.2
                    m | lognormal(m, median = 2, cv = 20%)       | 2.03961 | 0.40792
                    m | triangular(m, 1, 2, 6)                   | 3       | 1.08012
                    m | uniform(m, 1, 2 * m)                     | 2.5     | 0.86603
                    m | normal(m, sd = 0)                        | 2       | 0
                    k | normal(k, 0, 0.25)                       | 0.19947 | 0.15070
                    """)
    void statedDistributionsHaveTheirMoments(String name, String spread, double mean, double sd) {
        Table found = study("vary = " + spread + " show = " + name + " until = 0 samples = 4000 seed = 2")
                .tables()
                .get(0);
        assertThat(found.numbers(name + "_mean")[0]).isCloseTo(mean, within(1e-3));
        assertThat(found.numbers(name + "_sd")[0]).isCloseTo(sd, within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal(k)",
                "gamma(k, 1)",
                "k, normal(k, sd = 1)",
                "normal(k, sd = 1 [kg])",
                "normal(2, 1, 1)",
                "normal()",
                "normal(q, 1, 1)"
            })
    void aMistakeGetsOneError(String spread) {
        assertThat(Inline.only(DECAY + "study u: uncertainty Decay { vary = " + spread + " }")
                        .isError())
                .isTrue();
    }

    @Test
    void aRowAtAnEventShowsWhatFollowsIt() {
        Table found = Inline.run("""
                model M { compartment x = 1  parameter p = 1 in 1 .. 3  x' = 0  event add at 1, 2 { x = x + p } }
                study u: uncertainty M { until = 2 every = 1 samples = 200 seed = 1 }
                """).tables().get(0);
        assertThat(found.numbers("x_mean")).containsExactly(new double[] {1, 3, 5}, within(0.01));
    }

    @Test
    void drawsThatBlowUpAreCountedAndListed() {
        Result result = Inline.run("""
                model M { compartment x = 1  parameter k = 0.5 in 0 .. 1.25  x' = k * x^2 }
                study u: uncertainty M { until = 1 samples = 20 seed = 1 }
                """);
        assertThat(result.diagnostics())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .startsWith("4 of 20 draws (20%) failed");
        Table samples = result.table("samples").orElseThrow();
        for (int row = 0; row < samples.rows(); row++) {
            boolean blows = samples.numbers("k")[row] > 1;
            assertThat(samples.texts("status").get(row)).isEqualTo(blows ? "failed" : "kept");
            assertThat(samples.texts("cause").get(row).isEmpty()).isEqualTo(!blows);
        }
    }

    /** The algae's EE is a tenth of the grazers' biomass. */
    @Test
    void aWebKeepsOnlyTheDrawsThatBalance() {
        Result result = Inline.run("""
                web Pond {
                    producer algae { biomass = 10  pb = 10 }
                    consumer grazers { biomass = 5 in 2 .. 12  pb = 2  qb = 10  eats algae 100% }
                    detritus mud { biomass = 1 }
                }
                study u: uncertainty Pond { until = 1 samples = 100 seed = 1 }
                """);
        assertThat(result.table("summary").orElseThrow().numbers("unbalanced")).containsExactly(20);
        assertThat(result.notes()).anyMatch(note -> note.contains("80 of 100 draws (80%)"));
        assertThat(result.tables().get(0).numbers("grazers_mean")[0]).isCloseTo(6, within(0.02));
    }

    @Test
    void thePrintedSeedRepeatsTheStudyOnAnyThreads() {
        Result chosen = study("until = 1 samples = 100");
        String seed = chosen.notes().stream()
                .filter(note -> note.contains("use seed = "))
                .findFirst()
                .orElseThrow()
                .replaceAll(".*use ", "");
        Study again = Inline.study(DECAY + "study u: uncertainty Decay { until = 1 samples = 100 " + seed + " }");
        for (int threads : new int[] {1, 3}) {
            assertThat(Runner.run(again, new Demand(table -> true, false, threads, Monitor.NONE))
                            .result()
                            .tables())
                    .usingRecursiveComparison()
                    .isEqualTo(chosen.tables());
        }
    }

    @Test
    void countsTheDrawsThatLackAValue() {
        assertThat(Inline.run("""
                model M { parameter a = 2 in -1 .. 3  output root = sqrt(a) }
                study s: uncertainty M { samples = 100  seed = 1 }""").diagnostics())
                .singleElement()
                .asString()
                .contains("In 25 of 100 draws (25%) there is no value for 'root'");
    }
}
