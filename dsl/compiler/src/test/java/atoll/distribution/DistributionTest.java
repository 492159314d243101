package atoll.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import atoll.chain.ChainCodes;
import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import atoll.result.Table;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionTest {
    private static Result solve(String members, String options) {
        return Inline.run("model M { " + members + " } study s: distribution M { " + options + " }");
    }

    private static double last(Result result, String table, String column) {
        double[] values = result.table(table).orElseThrow().numbers(column);
        return values[values.length - 1];
    }

    @Test
    void anUnboundedChainIsPoissonThroughTimeAndInTheLongRun() {
        Result result =
                solve("compartment x = 0  flow come: -> x at 40  flow go: x -> at 2 * x", "until = 1  observed = 40");
        PoissonDistribution atOne = new PoissonDistribution(20 * (1 - Math.exp(-2)));
        assertThat(last(result, "statistics", "x_sd")).isCloseTo(Math.sqrt(atOne.getMean()), within(1e-10));
        assertThat(last(result, "statistics", "x_q975")).isEqualTo(atOne.inverseCumulativeProbability(0.975));
        assertThat(last(result, "statistics", "lost")).isLessThan(1e-12);
        assertThat(result.table("observed").orElseThrow().numbers("exactly")[0])
                .isCloseTo(atOne.probability(40), withinPercentage(1e-7));
        assertThat(last(result, "observed", "at_least"))
                .isCloseTo(1 - new PoissonDistribution(20).cumulativeProbability(39), withinPercentage(1e-5));
    }

    @Test
    void linearBirthAndDeathMatchesKendall() {
        Result result = solve(
                "compartment x = 3  flow birth: -> x at 1.5 * x  flow death: x -> at x", "until = 4  reach = x == 0");
        double growth = Math.exp(2);
        assertThat(last(result, "statistics", "x_mean")).isCloseTo(3 * growth, within(1e-9));
        assertThat(last(result, "statistics", "x_extinct"))
                .isCloseTo(Math.pow((growth - 1) / (1.5 * growth - 1), 3), within(1e-12));
        assertThat(last(result, "passage", "probability")).isCloseTo(Math.pow(1 / 1.5, 3), within(1e-9));
        assertThat(last(result, "passage", "by_until"))
                .isCloseTo(last(result, "statistics", "x_extinct"), within(1e-12));
        assertThat(result.table("stationary")).isEmpty();
    }

    @Test
    void theQuasiStationaryLawOfASubcriticalProcessIsGeometric() {
        Result result = solve("compartment x = 3  flow birth: -> x at x  flow death: x -> at 2 * x", "until = 1");
        assertThat(result.table("longrun").orElseThrow().texts("law")).containsExactly("quasi-stationary");
        assertThat(result.table("stationary").orElseThrow().numbers("probability")[2])
                .isCloseTo(0.125, within(1e-9));
        assertThat(last(result, "longrun", "extinction_time")).isCloseTo(1, within(1e-9));
    }

    @Test
    void aVastWaitKeepsItsDigits() {
        Result result = solve(
                "compartment x = 1  flow up: -> x at if x < 200 then 2 else 0  flow down: x -> at if x > 0 then 1 else 0",
                "until = 1  reach = x == 0");
        assertThat(last(result, "passage", "mean")).isCloseTo(Math.pow(2, 200) - 1, withinPercentage(1e-9));
    }

    @Test
    void aThresholdInAmountsFallsOnTheRightIndividual() {
        Result result = solve(
                "compartment n = 2  flow death: n -> at n", "until = 1  individual = (n = 0.1)  reach = n <= 0.3");
        assertThat(last(result, "passage", "mean"))
                .isCloseTo(
                        IntStream.rangeClosed(4, 20).mapToDouble(n -> 1.0 / n).sum(), within(1e-12));
    }

    @Test
    void aPassageThroughStagesIsErlang() {
        Result result = solve("compartment x = 0  flow up: -> x at 2", "until = 1  reach = x >= 9");
        assertThat(last(result, "passage", "mean")).isCloseTo(4.5, within(1e-12));
        assertThat(last(result, "passage", "sd")).isCloseTo(1.5, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            (1 + cos(2 * pi * time)) / 10                       § 1
            if time > 3 and time < 3.0001 then 1e4 else 0       § 1
            1000 / sqrt(pi) * exp(-(1000 * (time - 7))^2)       § 1
            time / 100                                          § 0.5
            """)
    void deathAtAVaryingRateIsBinomial(String rate, double hazard) {
        Result result = solve(
                "compartment x = 30  flow death: x -> at (" + rate + ") * x", "until = 10  every = 10  observed = 10");
        assertThat(last(result, "observed", "at_most"))
                .isCloseTo(new BinomialDistribution(30, Math.exp(-hazard)).cumulativeProbability(10), within(1e-7));
    }

    @Test
    void timedEventsChangeCountsAndParameters() {
        Result result = solve(
                "compartment x = 7  parameter k = 0  flow death: x -> at k * x  event cull at 1 { x = x / 2 }  event start at 2 { k = 1 }",
                "until = 3");
        assertThat(last(result, "statistics", "x_mean")).isCloseTo(3.5 / Math.E, within(1e-12));
        assertThat(result.diagnostics()).extracting(Diagnostic::code).containsExactly(ChainCodes.ROUNDED_AT_RANDOM);
    }

    @Test
    void aConditionalEventRedirectsAJump() {
        Result result =
                solve("compartment x = 3  flow death: x -> at x  event restock when x < 1 { x = 3 }", "until = 1");
        assertThat(result.table("longrun").orElseThrow().texts("law")).containsExactly("stationary");
        assertThat(result.table("stationary").orElseThrow().numbers("probability"))
                .containsExactly(new double[] {6 / 11.0, 3 / 11.0, 2 / 11.0}, within(1e-12));
    }

    @Test
    void aRateThatOnlyRoundingKeepsFromZeroIsZero() {
        Result result = solve("compartment x = 0  flow up: -> x at 1 - x / 49 * (49 / 3) * 0.1 * 10", "until = 200");
        assertThat(last(result, "statistics", "x_mean")).isCloseTo(3, within(1e-12));
    }

    @Property(tries = 6, seed = "6")
    void samplesAgreeWithTheExactLawOfARandomModel(@ForAll long seed) {
        Random random = new Random(seed);
        String model = Pattern.compile("#").matcher("""
                model M { compartment a = 12  compartment b = 4
                    flow supply: -> a at 5 * #  flow pair: 2 a -> b at # * a * (a - 1) / 40
                    flow meal: b eats a by # * a / 10 efficiency # / 2  flow death: b -> at # * b * (1 + sin(time) / 2) }
                """).replaceAll(hole -> Double.toString(0.5 + random.nextDouble()));
        Table exact = Inline.run(model + "study s: distribution M { until = 1  every = 1 }")
                .tables()
                .get(0);
        Table sampled = Inline.run(model + "study s: ensemble M { until = 1  every = 1  runs = 20000  seed = 2 }")
                .tables()
                .get(0);
        for (String name : List.of("a", "b")) {
            assertThat(sampled.numbers(name + "_mean")[1])
                    .isCloseTo(
                            exact.numbers(name + "_mean")[1],
                            within(4 * exact.numbers(name + "_sd")[1] / Math.sqrt(20_000)));
        }
    }
}
