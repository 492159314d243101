package atoll.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import atoll.table.Csv;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples against closed forms. Each test is seeded, and allows four standard errors. */
class EnsembleTest {
    private static final String DEATH = "model M { compartment x = 100  parameter k = 1  flow death: x -> at k * x }";

    private static Table statistics(String model, String options) {
        return Inline.run(model + " study s: ensemble M { seed = 7  " + options + " }")
                .tables()
                .get(0);
    }

    private static double last(Table table, String column) {
        return table.numbers(column)[table.rows() - 1];
    }

    private static void assertLaw(Table table, String name, int runs, double mean, double variance) {
        assertThat(last(table, name + "_mean")).isCloseTo(mean, within(4 * Math.sqrt(variance / runs)));
        assertThat(last(table, name + "_sd"))
                .isCloseTo(Math.sqrt(variance), withinPercentage(400 / Math.sqrt(2.0 * runs)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "sparse"})
    void pureDeathIsBinomialAndARateTwoPercentOffWouldShow(String method) {
        double p = Math.exp(-1);
        String options = "until = 1  runs = 10000  method = " + method;
        Table table = statistics(DEATH, options);
        assertLaw(table, "x", 10_000, 100 * p, 100 * p * (1 - p));
        assertThat(last(table, "x_median")).isEqualTo(37);
        assertThatThrownBy(() -> assertLaw(
                        statistics(DEATH.replace("k = 1", "k = 1.02"), options),
                        "x",
                        10_000,
                        100 * p,
                        100 * p * (1 - p)))
                .isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            direct § 20 * (1 + sin(3 * time))                          § 200.1
            sparse § 20 * (1 + sin(3 * time))                          § 200.1
            direct § if time >= 5 and time < 5.000001 then 1e8 else 0  § 100
            direct § 1e5 / sqrt(pi) * exp(-(1000 * (time - 7))^2)      § 100
            direct § 40 * mod(time, 1)                                 § 200
            tau    § if time >= 5 and time < 5.001 then 1e8 else 0     § 100000
            """)
    void arrivalsAtAVaryingRateArePoisson(String method, String rate, double integral) {
        double mean = rate.contains("sin") ? 200 + 20 * (1 - Math.cos(30)) / 3 : integral;
        assertLaw(
                statistics(
                        "model M { compartment x = 0  flow f: -> x at " + rate + " }",
                        "until = 10  every = 10  runs = 1500  method = " + method),
                "x",
                1500,
                mean,
                mean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tau", "langevin"})
    void theApproximationsFollowLargeCounts(String method) {
        double p = 0.25 * (1 - Math.exp(-4));
        Table table = statistics(
                "model M { compartment x = 0  flow gain: -> x at 1e6 - x  flow loss: x -> at 3 * x }",
                "until = 1  every = 1  runs = 1000  method = " + method);
        assertLaw(table, "x", 1000, 1e6 * p, 1e6 * p * (1 - p));
    }

    @Test
    void leapsShortenAtAThreshold() {
        String held =
                "model M { compartment n = 10000  flow b: -> n at 1000  flow h: n -> at if n > 10000 then 3000 else 0 }";
        String stopped = "model M { compartment n = 100000  flow h: n -> at if n > 99900 then 1000 else 0 }";
        for (String method : List.of("tau", "langevin")) {
            assertThat(last(statistics(held, "until = 1  runs = 20  method = " + method), "n_mean"))
                    .isCloseTo(10_000.5, within(1.5));
            assertThat(last(statistics(stopped, "until = 1  runs = 20  method = " + method), "n_mean"))
                    .isCloseTo(99_900, within(1.5));
        }
    }

    @Test
    void leapsNeverGoNegativeAndFindExtinction() {
        Table table = statistics(DEATH.replace("100", "5000"), "until = 9  runs = 2000  method = tau");
        assertThat(DoubleStream.of(table.numbers("x_q025")).min().orElseThrow()).isZero();
        assertThat(last(table, "x_extinct"))
                .isCloseTo(Math.pow(1 - Math.exp(-9), 5000), within(4 * 0.5 / Math.sqrt(2000)));
    }

    @Test
    void aMealFeedsOnePredatorOrBecomesWaste() {
        Table table = statistics("""
                model M { compartment prey = 200  compartment predator = 1  compartment waste = 0
                    flow meal: predator eats prey by prey efficiency 30% waste to waste
                    output total = prey + predator + waste }""", "until = 50  runs = 4000");
        assertLaw(table, "predator", 4000, 61, 200 * 0.3 * 0.7);
        assertThat(table.numbers("total_sd")).containsOnly(0);
    }

    @Test
    void aDensityCountsItsIndividuals() {
        double p = Math.exp(-1);
        Table table = statistics(
                "model M { time in [day]  compartment x = 2 [kg/m^2]  flow death: x -> at 1 [1/day] * x }",
                "until = 1  runs = 4000  individual = (x = 20 [g/m^2])");
        assertLaw(table, "x", 4000, 2 * p, 0.02 * 0.02 * 100 * p * (1 - p));
    }

    @Test
    void eventsFireAsInASimulation() {
        Table table = statistics("""
                model M { compartment x = 5  compartment refills = 0  compartment ticks = 0  parameter k = 1  parameter fast = 2 * k
                    flow death: x -> at if x > 0 then fast else 0
                    event refill when x < 1 { x = 1  refills = refills + 1 }
                    event tick every 0.1 { ticks = ticks + 1 }
                    event speed when time > 2.55 { k = 10 } }""", "until = 5  runs = 3000");
        assertThat(last(table, "ticks_mean")).isEqualTo(50);
        assertThat(table.numbers("x_extinct")).containsOnly(0);
        double deaths = 2 * 2.55 + 20 * 2.45;
        assertLaw(table, "refills", 3000, deaths - 4, deaths);
    }

    @Test
    void aLargeModelTakesTheDependencyGraph() {
        Result result = Inline.run("""
                model M { index s = 1 .. 200  compartment x[p in s] = if p == 1 then 50 else 0
                    flow on[p in s if p < 200]: x[p] -> x[p + 1] at x[p]
                    output travelled = sum((p - 1) * x[p] for p in s) }
                study s: ensemble M { until = 4  runs = 2000  seed = 1  show = travelled }""");
        assertThat(result.notes()).anyMatch(note -> note.contains("dependency graph"));
        assertLaw(result.tables().get(0), "travelled", 2000, 200, 200);
    }

    @Test
    void aSeedGivesTheSameBytesOnAnyThreadsAndAnyRows() throws IOException {
        Study study = Inline.study(DEATH.replace("}", "output o = x / 7 }")
                + " study s: ensemble M { until = 2  every = 1  runs = 777  seed = 3 }");
        Set<String> outputs = new HashSet<>();
        for (int threads : new int[] {1, 2, 5}) {
            StringBuilder csv = new StringBuilder();
            for (Table table : Runner.run(study, new Demand(name -> true, false, threads, Monitor.NONE))
                    .result()
                    .tables()) {
                Csv.write(table, csv);
            }
            outputs.add(csv.toString());
        }
        assertThat(outputs).hasSize(1);
        assertThat(last(statistics(DEATH, "until = 2  every = 0.01"), "x_mean"))
                .isEqualTo(last(statistics(DEATH, "until = 2  every = 2"), "x_mean"));
    }

    @Test
    void anUnseededStudyPrintsASeedThatRepeatsIt() {
        Result first = Inline.run(DEATH + " study s: ensemble M { until = 1  runs = 20 }");
        String seed = first.notes().get(0).replaceFirst(".*seed = ", "");
        assertThat(Inline.run(DEATH + " study s: ensemble M { until = 1  runs = 20  seed = " + seed + " }")
                        .tables()
                        .get(0)
                        .numbers("x_sd"))
                .containsExactly(first.tables().get(0).numbers("x_sd"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            compartment x = 2.5  flow f: x -> at x                        § E802 § individual =
            compartment x = 2 [kg]  flow f: x -> at x / 1 [day]           § E802 § individual =
            compartment x = 2  flow f: x -> 0.5 x at x                    § E802 § 'f'
            compartment x = 2  flow leak: x -> at 5                       § E803 § 'leak'
            compartment x = 1  flow pair: 2 x -> at x^2                   § E803 § 'pair'
            compartment x = 2  x' = -x                                    § E801 § flow death
            """)
    void refusesWhatIsNoChain(String members, String code, String words) {
        for (String kind : List.of("ensemble", "distribution")) {
            Diagnostic error = Inline.perform("model M { " + members + " } study s: " + kind + " M { until = 10 }")
                    .result()
                    .diagnostics()
                    .get(0);
            assertThat(error + error.advice()).contains(code, words);
        }
    }
}
