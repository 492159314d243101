package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BifurcationTest {
    @Test
    void switchesBranchesAndFollowsTheCycles() {
        Result result = Studies.holds("""
                compartment x = 0.5  compartment y = 0.3  parameter K = 0.3
                x' = x * (1 - x / K) - x * y / (1 + x)
                y' = 0.5 * x * y / (1 + x) - 0.2 * y""", """
                bifurcation M {
                    over = K  from = 0  to = 30
                    expect rows = 2
                    expect kind = "transcritical", K = 2 / 3 ± 1e-10
                    expect kind = "hopf", K = 7 / 3 ± 1e-10, frequency = sqrt(3 / 35)
                    expect cycles.K = 30, stability = "stable"
                }""");
        List<Layer> layers =
                ((Figure.Chart) result.figures().get(0)).panels().get(0).layers();
        assertThat(layers)
                .anyMatch(layer -> layer instanceof Layer.Line line
                        && line.label().equals("stable")
                        && line.stroke() == Layer.Stroke.SOLID);
        assertThat(layers)
                .anyMatch(layer -> layer instanceof Layer.Line line
                        && line.label().equals("unstable")
                        && line.stroke() == Layer.Stroke.DASHED);
        assertThat(layers)
                .anyMatch(layer -> layer instanceof Layer.Points points
                        && points.captions().contains("Hopf 2.333"));
    }

    @Test
    void findsBothBranchesOfAPitchfork() {
        Studies.holds("compartment x = 0.5 in -2 .. 2  parameter r = -0.5 in -1 .. 1  x' = r * x - x^3", """
                bifurcation M {
                    over = r
                    expect rows = 1
                    expect kind = "pitchfork", r = 0 ± 1e-12, x = 0
                    expect branches.r = 1, x = 1 ± 1e-9, stability = "stable"
                    expect branches.r = 1, x = -1 ± 1e-9, stability = "stable"
                    expect branches.r = 1, x = 0, stability = "unstable"
                }""");
    }

    /** In polar form r' = r (m + 2r² − r⁴) and θ' = 2, so the cycles, their fold and their multipliers are known. */
    @Test
    void matchesTheCyclesOfANormalForm() {
        Studies.holds("""
                compartment x = 1 in -inf .. inf  compartment y = 1 in -inf .. inf  compartment z = 1 in -inf .. inf
                parameter m = 1 in -2 .. 3
                let growth = m + 2 * (x^2 + y^2) - (x^2 + y^2)^2
                x' = growth * x - 2 * y  y' = growth * y + 2 * x  z' = -0.5 * z""", """
                bifurcation M {
                    over = m
                    expect kind = "hopf", m = 0 ± 1e-12, frequency = 2
                    expect cycles.kind = "cycle-fold", m = -1 ± 1e-8, x_max = 1 ± 1e-6
                    expect cycles.m = 3, period = pi, x_max = sqrt(3) ± 1e-6, y_min = -sqrt(3) ± 1e-6, multiplier = exp(-pi / 2) ± 1e-7
                }""");
    }

    @Test
    void findsLorenzsPointsAndHisHomoclinicOrbit() {
        Studies.holds("""
                compartment x = 1 in -inf .. inf  compartment y = 1 in -inf .. inf  compartment z = 1 in -inf .. inf
                parameter r = 28 in 0 .. 30
                x' = 10 * (y - x)  y' = x * (r - z) - y  z' = x * y - 8 / 3 * z""", """
                bifurcation M {
                    over = r
                    expect rows = 3
                    expect kind = "pitchfork", r = 1
                    expect kind = "hopf", r = 470 / 19
                    expect cycles.kind = "homoclinic", r = 13.926 ± 0.001, stability = "unstable"
                }""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.3 - (x - 2)^2 - (p - 1)^2                  | 2 | fold          | 1 + sqrt(0.3)
            x * (1 - x / 10) - min(p * x, 2)             | 2 | fold          | (5 + sqrt(5)) / 10
            x * (1 - x / 1e12) - p * x                   | 1 | transcritical | 1
            1e-9 * (1 - x / 1e-7) * x - 1e-16 * p        | 1 | fold          | 0.25
            x * ((p - 1)^2 - 1e-5 - x)                   | 2 | transcritical | 1 - sqrt(1e-5)
            x * (p - 1 - x^2)                            | 1 | pitchfork     | 1
            """)
    void findsPointsOnAwkwardBranches(String rate, int rows, String kind, String value) {
        Studies.holds(
                "compartment x = 1  parameter p = 0.1 in 0.01 .. 3  x' = " + rate,
                "bifurcation M { over = p  expect rows = " + rows + "  expect kind = \"" + kind + "\", p = " + value
                        + " ± 1e-8 }");
    }

    @Test
    void findsWhereAStagedPopulationCanPersist() {
        Studies.holds("""
                compartment J = 5  compartment A = 5
                parameter eggs = 2 in 0.1 .. 5  parameter recruits = eggs / 2
                J' = 2 * recruits * A * exp(-0.01 * A) - 0.8 * J
                A' = 0.5 * J - 0.4 * A""", """
                bifurcation M {
                    over = eggs
                    expect rows = 1
                    expect kind = "transcritical", eggs = 0.64
                    expect branches.eggs = 5, A = 100 * ln(5 / 0.64), stability = "stable"
                }""");
    }

    /** The period is SciPy's, from a run to the limit cycle. */
    @Test
    void followsAConservedTotalIntoCycles() {
        Studies.holds("""
                parameter total = 1 in 0.02 .. 4
                compartment N = total - 0.02  compartment P = 0.01  compartment Z = 0.01
                flow uptake: N -> P at N * P / (0.5 + N)
                flow grazing: Z eats P by P / (1 + P) efficiency 0.5 waste to N
                flow lysis: P -> N at 0.1 * P
                flow death: Z -> N at 0.2 * Z""", """
                bifurcation M {
                    over = total
                    expect kind = "transcritical", total = 1 / 18
                    expect kind = "transcritical", total = 1 / 18 + 2 / 3
                    expect cycles.total = 4, stability = "stable", period = 31.1509479 ± 1e-5
                }""");
    }

    @Test
    void tracesAHopfCurveOnItsClosedForm() {
        Result result = Studies.holds(
                """
                compartment x = 0.5  compartment y = 0.3  parameter K = 2 in 0.2 .. 8  parameter m = 0.2 in 0.05 .. 0.45
                x' = x * (1 - x / K) - x * y / (1 + x)
                y' = 0.5 * x * y / (1 + x) - m * y""", "bifurcation M { over = K  against = m  cycles = no  expect curves.K = 8, m = 7 / 18 }");
        Table curves = result.table("curves").orElseThrow();
        assertThat(curves.numbers("curve")).hasSizeGreaterThan(30).containsOnly(1);
        for (int row = 0; row < curves.rows(); row++) {
            double m = curves.numbers("m")[row];
            assertThat(curves.numbers("K")[row]).isCloseTo((0.5 + m) / (0.5 - m), within(1e-8));
        }
    }

    @Test
    void followsExtinctionsThroughALargeCommunity() {
        Studies.holds("""
                index species = 1 .. 30
                compartment n[species] = 1
                parameter effort = 0 in 0 .. 3.5
                n[s in species]' = n[s] * (s - n[s] - effort)""", """
                bifurcation M {
                    over = effort
                    expect rows = 3
                    expect kind = "transcritical", effort = 1, n[30] = 29
                    expect kind = "transcritical", effort = 3, n[2] = 0, n[4] = 1
                }""");
    }
}
