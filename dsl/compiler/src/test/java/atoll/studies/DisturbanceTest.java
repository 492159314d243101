package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensitivity and recovery, which both start from a stable equilibrium. */
class DisturbanceTest {
    private static final String HERD =
            "compartment n = 80  parameter K = 100  parameter A = 30  n' = allee(n, 1, K, A)";
    private static final String STOCK = """
            compartment x = 10  parameter r = 1  parameter K = 100  parameter share = 0.2  parameter F = share * r
            x' = r * x * (1 - x / K) - F * x""";

    @Test
    void parametersThatFollowAreFollowed() {
        Studies.holds(STOCK, """
                sensitivity M {
                    of = x
                    expect parameter = "r", index = 0
                    expect parameter = "K", index = 1, derivative = 0.8
                    expect parameter = "share", index = -0.25
                    expect parameter = "F", index = -0.25
                }""");
        Studies.holds(
                STOCK,
                "sensitivity M(F = 0.2) { of = x  expect parameter = \"r\", index = 0.25  expect parameter = \"share\", index = 0 }");
    }

    @Test
    void aStepGoesBothWays() {
        Studies.holds(
                STOCK,
                "sensitivity M(F = 0.2) { of = x  method = step  expect parameter = \"r\", up = 0.05, down = -1 / 12, index = 0.2 }");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "event nothing at 1 { x = x }"})
    void matchesTheLogisticCurveAtATime(String event) {
        Studies.holds("compartment x = 10  parameter r = 1  parameter K = 100  x' = logistic(x, r, K)\n" + event, """
                sensitivity M {
                    of = x  at = 3  vary = r, K, x
                    expect parameter = "r", index = 27 / (exp(3) + 9) ± 1e-6
                    expect parameter = "K", index = (exp(3) - 1) / (exp(3) + 9) ± 1e-6
                    expect parameter = "x", index = 10 / (exp(3) + 9) ± 1e-6
                }""");
    }

    @Test
    void aParameterCanMoveASwitch() {
        Studies.holds(
                "compartment x = 1  parameter start = 2  x' = if time > start then 1 else 0",
                "sensitivity M { of = x  at = 5  expect parameter = \"start\", index = -0.5 ± 1e-6 }");
    }

    @Test
    void aTotalMayHoldAParameter() {
        Studies.holds("""
                compartment N = 3  compartment P = 1  parameter Y = 0.5  parameter m = 0.2
                P' = N * P / (1 + N) - m * P
                N' = (m * P - N * P / (1 + N)) / Y""", """
                sensitivity M {
                    of = P  vary = Y, m, N
                    expect parameter = "Y", derivative = 2.75 ± 1e-8
                    expect parameter = "m", derivative = -0.5 / 0.64
                    expect parameter = "N", derivative = 0.5
                }""");
    }

    @Test
    void ofTwoStableStatesTakesTheOneReached() {
        Result result = Studies.holds(HERD, "sensitivity M { of = n  expect parameter = \"K\", index = 1 }");
        assertThat(Studies.notes(result)).contains("2 stable equilibria", "initial state reaches: n = 100");
        assertThat(Studies.refusal(HERD, "sensitivity M(n = 20) { of = n }")
                        .code()
                        .id())
                .isEqualTo("E609");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = x * (1 - x / 4) - k * x * y / (1 + x)  y' = y * (0.5 * x / (1 + x) - 0.2) | keeps oscillating
            x' = x * (k - y)  y' = y * (x - 3)                                             | keeps oscillating
            x' = k * x  y' = 1 - y                                                         | 'x' grows without limit
            x' = x * (1 - x - y)  y' = k * y * (1 - x - y)                                 | line of equilibria
            x' = x * (1 - x / 10) - (if x > 4 then 3 * k else 0)  y' = 1 - y               | sticks at a threshold
            """)
    void withNoStableStateSaysWhatHappensInstead(String rates, String words) {
        Diagnostic refusal = Studies.refusal(
                "compartment x = 1  compartment y = 1  parameter k = 1\n" + rates, "recovery M { of = x }");
        assertThat(refusal.code().id()).isEqualTo("E605");
        assertThat(refusal.message()).contains(words);
    }

    @Test
    void aHeteroclinicCycleIsNotTakenForRest() {
        Diagnostic refusal = Studies.refusal("""
                compartment x = 0.6  compartment y = 0.6  compartment z = 0.1
                x' = x * (1 - x - 0.8 * y - 1.3 * z)  y' = y * (1 - y - 0.8 * z - 1.3 * x)  z' = z * (1 - z - 0.8 * x - 1.3 * y)""", "recovery M { of = x }");
        assertThat(refusal.message()).contains("ever nearer to extinction");
    }

    @Test
    void timesTheLogisticRecovery() {
        Studies.holds(
                STOCK,
                "recovery M { of = x  within = 0.1%  expect recovery_time = ln(999) / 0.8 ± 1e-7, path_length = 39.92, return_rate = 0.8 }");
        Studies.holds(
                STOCK, "recovery M { of = x  lose = 60  within = 8  expect recovery_time = ln(27) / 0.8 ± 1e-7 }");
        Studies.holds(STOCK, "recovery M { of = x  lose = 0.5%  expect recovery_time = 0, path_length = 0 }");
    }

    /** The departure is −exp(−t/10)·cos(t), and the path a logarithmic spiral. */
    @Test
    void anOscillationRecoversOnlyWhenItStaysInTheBand() {
        Result result = Studies.holds(
                "compartment x = 2  compartment y = 2  x' = -0.1 * (x - 2) - (y - 2)  y' = x - 2 - 0.1 * (y - 2)",
                "recovery M { of = x  lose = 1  within = 0.1  expect recovery_time = 22.4 ± 0.4 }");
        double time = result.tables().get(0).numbers("recovery_time")[0];
        assertThat(Math.abs(Math.exp(-time / 10) * Math.cos(time))).isCloseTo(0.1, within(1e-9));
        assertThat(result.tables().get(0).numbers("path_length")[0])
                .isCloseTo(Math.sqrt(101) * (1 - Math.exp(-time / 10)), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"75%", "100%"})
    void saysWhenItTips(String loss) {
        Result result = Studies.holds(
                HERD, "recovery M { of = n  lose = " + loss + "  expect recovery_time = \"\", path_length = \"\" }");
        assertThat(result.diagnostics())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains("never returns", "n = 0");
    }
}
