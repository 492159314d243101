package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import atoll.result.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquilibriaTest {
    private static final String NUTRIENT = "compartment N = 2.5  compartment P = 1  compartment Z = 0.5\n";

    @ParameterizedTest
    @ValueSource(strings = {"""
        flow uptake: N -> P at N * P / (0.5 + N)
        flow grazing: Z eats P by 0.6 * P efficiency 0.3 waste to N
        flow lysis: P -> N at 0.1 * P
        flow death: Z -> N at 0.09 * Z""", """
        N' = P * (0.1 - N / (N + 0.5)) + Z * (0.09 + 0.42 * P)
        P' = N * P / (0.5 + N) - 0.6 * P * Z - 0.1 * P
        Z' = Z * (0.3 * 0.6 * P - 0.09)"""})
    void holdsAConservedTotal(String rates) {
        Result result = Studies.holds(NUTRIENT + rates, """
                equilibria M {
                    expect rows = 3
                    expect N = 2.297847968 ± 1e-9, P = 0.5, Z = 1.202152032 ± 1e-9, stability = "stable", type = "focus"
                    expect eigenvalues.real = -0.015968 ± 1e-6, imaginary = 0.267529 ± 1e-6
                    expect eigenvalues.rows = 6
                }""");
        assertThat(Studies.notes(result)).contains("N + P + Z = 4", "The search is complete");
    }

    @Test
    void leavesOutNegativeRootsAndUndefinedOutputs() {
        Studies.holds(
                "compartment x = 1  compartment y = 1  x' = x * (1 - x - y)  y' = y * (x - 2)  output ratio = y / x",
                """
                equilibria M {
                    expect rows = 2
                    expect x = 0, ratio = ""
                    expect jacobian.equilibrium = 2, rate = "x", x = -1, y = -1
                }""");
    }

    @Test
    void copesWithTwelveOrdersOfMagnitude() {
        Studies.holds(
                "compartment b = 1  compartment w = 1  b' = 2 * b * (1 - b / 1e11) - 3 * b * w  w' = 1e-11 * b * w - 0.3 * w - 0.1 * w^2",
                """
                equilibria M {
                    expect rows = 3
                    expect b = 3.4375e10, w = 0.4375, stability = "stable", leading = -0.365625
                }""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gompertz(x, 0.5, 10)                               | 2 | 0  | unstable | singular
            0.5 * x * ln(10 / x)                               | 2 | 10 | stable   | node
            sqrt(x) - x                                        | 2 | 0  | unstable | singular
            if x > 0 then x * (1 - x) else 0                   | 2 | 0  | unstable | node
            x * (1 - x / 10) - (if x > 0 then 1 else 0)        | 3 | 0  | stable   | singular
            x * (1 - x / 10) - 2.5                             | 1 | 5  | neutral  | degenerate
            x * (1 - x / 10) - min(x, 2)                       | 3 | 0  | neutral  | degenerate
            1 - exp(-x) - x                                    | 1 | 0  | neutral  | degenerate
            x * (1 - x / 10) - (if x > 4 then 3 else 0)        | 1 | 0  | unstable | node
            x * exp(-x)                                        | 1 | 0  | unstable | node
            ivlev(x, 1.001, 1) - x                             | 2 | 0  | unstable | node
            x * (x / (1 + x) - 1)                              | 1 | 0  | stable   | node
            """)
    void classifiesAwkwardRoots(String rate, int rows, double x, String stability, String type) {
        Result result = Studies.holds(
                "compartment x = 1  x' = " + rate,
                "equilibria M { expect rows = " + rows + "  expect x = " + x + " ± 1e-7, stability = \"" + stability
                        + "\", type = \"" + type + "\" }");
        assertThat(result.diagnostics()).isEmpty();
    }

    @Test
    void findsTheLimitOfARatioDependentResponse() {
        Studies.holds("""
                compartment x = 1  compartment y = 1
                x' = x * (1 - x) - ratio_dependent(x, y, max = 0.8, half = 1) * y
                y' = 0.6 * x * y / (x + y) - 0.3 * y""", """
                equilibria M {
                    expect rows = 3
                    expect x = 0, y = 0, stability = "unstable", type = "singular", leading = ""
                    expect x = 1, y = 0, leading = 0.3
                    expect x = 0.6, y = 0.6, stability = "stable"
                }""");
    }

    @Test
    void reportsALineOfEquilibriaOnce() {
        Result result = Studies.holds(
                "compartment x = 0.5  compartment y = 0.1  x' = x * (1 - x - y)  y' = 2 * y * (1 - x - y)", """
                equilibria M {
                    expect rows = 2
                    expect type = "line", stability = "neutral"
                }""");
        Table table = result.tables().get(0);
        assertThat(table.numbers("x")[1] + table.numbers("y")[1]).isCloseTo(1, within(1e-12));
        assertThat(Studies.notes(result)).contains("(x = 0, y = 1)", "(x = 1, y = 0)");
    }

    @Test
    void searchesCoupledPatchesFully() {
        Result result = Studies.holds("""
                index patch = 1 .. 4
                compartment n[patch] = 50
                flow growth[p in patch]: -> n[p] at allee(n[p], 1, 100, 20)
                flow move[p in patch, q in patch if p != q]: n[p] -> n[q] at 0.001 * n[p]""", "equilibria M { expect rows = 81 }");
        assertThat(result.tables().get(0).texts("stability"))
                .filteredOn("stable"::equals)
                .hasSize(16);
    }

    @Test
    void saysWhenAModelIsTooLargeToSearch() {
        Result result = Studies.holds("""
                index species = 1 .. 60
                compartment n[species] = 1
                n[s in species]' = n[s] * (1 - n[s] - 0.01 * sum(n))""", """
                equilibria M { expect n[1] = 0.625, n[60] = 0.625, stability = "stable", leading = -0.625 }""");
        assertThat(Studies.codes(result)).containsExactly("W606");
        assertThat(Studies.notes(result)).contains("too large to search fully");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            let season = sin(time)  x' = season - x                     | E601 | 'season' depends on time
            x' = 1 - x  event cull every 1 { x = x / 2 }                | E601 | 'cull' repeats for ever
            x' = x * (1 - delay(x, 2))                                  | E602 | A delay changes stability
            """)
    void everyKindRefusesWhatHasNoEquilibrium(String rest, String code, String words) {
        for (String study : List.of(
                "equilibria M",
                "phase M",
                "bifurcation M { over = k }",
                "sensitivity M { of = x }",
                "recovery M { of = x }")) {
            Diagnostic refusal = Studies.refusal(
                    "compartment x = 1  compartment y = 1  parameter k = 1  y' = k - y\n" + rest, study);
            assertThat(refusal.code().id()).isEqualTo(code);
            assertThat(refusal.message()).contains(words);
        }
    }
}
