package atoll.solver;

import static atoll.solver.Runs.by;
import static atoll.solver.Runs.end;
import static atoll.solver.Runs.one;
import static atoll.solver.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.model.Sketch;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Smooth pulses in a compartment's value, against their integrals in closed form. */
class PulseTest {
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp(-(T - 500)^2 * 100);                                            0.1772453850905516
            exp(-(T - 321) * (T - 321) * 1e6);                                  0.001772453850905516
            2^(-((T - 700) / 0.1)^2);                                           0.21289340388624525
            exp(-(ln((T + 1) / 600) * 1e4)^2);                                  0.10634723132019904
            tanh(50 * (T - 500)) - tanh(50 * (T - 501));                        2
            1 / (1 + exp(-40 * (T - 400))) - 1 / (1 + exp(-40 * (T - 403)));    3
            1 / cosh(20 * (T - 777))^2;                                         0.1
            1 / (1 + ((T - 450) * 10)^8);                                       0.20523443059540618
            exp(-(T - 200)^2 * 100) + exp(-(T - 800)^2 * 100);                  0.3544907701811032
            exp(1e6 * (sin(T / 400) - 1));                                      1.0026514351837
            exp(-((T - 500)^2 * 100 + 1)^1);                                    0.06520493321732922
            """)
    void aPulseInTheStateIsNotSteppedOver(String rate, double integral) {
        Sketch sketch = one("1", rate).compartment("T", "0", "1");
        assertThat(end(sketch, 1000)[0]).isCloseTo(1 + integral, within(1e-8));
        assertThat(start(sketch, 1000, by(Method.STIFF)).finish()[0]).isCloseTo(1 + integral, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STIFF"})
    void wherePulsesAreAndHowNarrowMakesNoDifference(Method method) {
        Random random = new Random(7);
        for (int trial = 0; trial < 60; trial++) {
            double best = 2 + 90 * random.nextDouble();
            double width = Math.pow(10, -1 - 4 * random.nextDouble());
            // T grows as exp(time / 100), so the integral over time is that of 100 / T times this over T.
            String rate = String.format(Locale.ROOT, "T / 100 * exp(-((T - %f) / %.9f)^2) / %2$.9f", best, width);
            Sketch sketch = one("1", rate).compartment("T", "1", "T / 100");
            assertThat(start(sketch, 470, by(method)).finish()[0]).as(rate).isCloseTo(1 + ROOT_PI, within(1e-7));
        }
    }

    @Test
    void aValueThatOnlyTouchesThePulseAndTurnsBackIsSeen() {
        // T is (time - 500)^2 + 1, and the integral of exp(-t^4) is twice Gamma(5/4).
        Sketch sketch = one("1", "exp(-(T - 1)^2)").compartment("T", "250001", "2 * (time - 500)");
        assertThat(end(sketch, 1000)[0]).isCloseTo(1 + 1.8128049541109541, within(1e-6));
    }

    @Test
    void restingOnTheTopOfABellCostsNoSteps() {
        Sketch sketch = one("1", "x * (exp(-(T - 3)^2) - x)").compartment("T", "1", "3 - T");
        Simulation simulation = start(sketch, 1e6);
        assertThat(simulation.finish()[0]).isCloseTo(1, within(1e-10));
        assertThat(simulation.stretches()).isLessThan(400);
    }

    @Test
    void ordinaryResponsesHaveNoLandmarks() {
        Sketch sketch = one(
                        "1",
                        "x * (1 - x / 9) - y * x^2 / (1 + x^2) - y * (1 - exp(-2 * x)) - (x / 2)^7 / (1 + (x / 2)^7)")
                .compartment("y", "1", "y * (x / (3 + x) - 0.1)");
        assertThat(Dynamics.of(sketch.model()).landmarkCount).isZero();
    }

    @Test
    void aDelayedPulseInTimeKeepsItsDigits() {
        Sketch sketch = one("1", "delay(exp(-(time - 500)^2 * 100), 200)");
        assertThat(end(sketch, 1000)[0]).isCloseTo(1 + ROOT_PI / 10, within(1e-8));
    }
}
