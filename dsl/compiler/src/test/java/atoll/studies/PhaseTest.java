package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.result.Result;
import atoll.result.Table;
import org.junit.jupiter.api.Test;

class PhaseTest {
    private static final String RIVALS = """
            compartment a = 0.5 in 0 .. 1.2  compartment b = 0.4 in 0 .. 1.2  compartment c = 2
            a' = a * (1 - a - c * b)  b' = b * (1 - b - c * a)  c' = 1 - c""";

    @Test
    void equalRivalsShareThePlaneAlongItsDiagonal() {
        Result result =
                Studies.holds(RIVALS, "phase M { expect rows = 4  expect a = 1 / 3, b = 1 / 3, type = \"saddle\" }");
        assertThat(Studies.notes(result)).contains("held at c = 2");
        double[] winners = result.tables().get(0).numbers("a");
        Table basins = result.table("basins").orElseThrow();
        assertThat(basins.rows()).isGreaterThan(1000);
        for (int row = 0; row < basins.rows(); row++) {
            double lead = basins.numbers("a")[row] - basins.numbers("b")[row];
            if (lead != 0) {
                assertThat(winners[(int) basins.numbers("equilibrium")[row] - 1])
                        .isCloseTo(lead > 0 ? 1 : 0, within(1e-12));
            }
        }
    }

    @Test
    void nullclinesAreWhereOneRateIsZero() {
        Table lines = Studies.holds(
                        RIVALS, "phase M { x = b  y = a  hold = (c = 0.5)  expect a = 2 / 3, stability = \"stable\" }")
                .table("nullclines")
                .orElseThrow();
        assertThat(lines.texts("nullcline")).hasSizeGreaterThan(400).contains("a", "b");
        for (int row = 0; row < lines.rows(); row++) {
            double own = lines.numbers(lines.texts("nullcline").get(row))[row];
            double other = lines.numbers("a")[row] + lines.numbers("b")[row] - own;
            assertThat(own * (1 - own - 0.5 * other)).isCloseTo(0, within(1e-12));
        }
    }

    @Test
    void aCurveFindsItsSteepestPoint() {
        Studies.holds(
                "compartment x = 1  parameter h = 2  parameter twice = 2 * h  x' = -x  let y = x^2 / (twice + x^2)",
                """
                curve M {
                    of = y  over = x  to = 10
                    expect x = 2, y = 0.5
                    expect steepest.x = 2 / sqrt(3) ± 1e-6, slope = 3 * sqrt(3) / 16
                }""");
    }
}
