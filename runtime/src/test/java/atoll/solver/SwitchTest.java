package atoll.solver;

import static atoll.solver.Runs.assertClose;
import static atoll.solver.Runs.by;
import static atoll.solver.Runs.end;
import static atoll.solver.Runs.one;
import static atoll.solver.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Sketch;
import atoll.study.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SwitchTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void aShortPulseIsNotSteppedOver(Method method) {
        Sketch sketch = one("0", "if(time >= 500 and time < 500.5, 10, 0) - 0.001 * x");
        assertClose(start(sketch, 1000, by(method)).finish(), 1e-8, 3.033411588);
    }

    @Test
    void aSwitchJustAfterTheStartLeavesTheInitialValueExact() {
        Model model = one("0", "if(time > 10, 1, 5)").model();
        Simulation run = Dynamics.of(model).start(Scenario.of(model), 10, 19, Accuracy.DEFAULT, Monitor.NONE);
        while (run.time() == 10) {
            run.step();
        }
        assertThat(run.state()).containsExactly(0);
        assertClose(run.finish(), 1e-12, 9);
    }

    /** Each rate is integrated over the clock, and again over a compartment that keeps time. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            if(mod(T, 10) < 0.001, 1, 0);            1000; 0.1
            if(mod(T, 0.1) < 0.03, 1, 0);            100;  30
            floor(T);                                10.5; 50
            ceil(T);                                 10.5; 60.5
            mod(T, 3);                               10;   14
            abs(T - 3);                              10;   29
            min(T, 2) + max(T, 7);                   10;   92.5
            max(0, 0.001 - abs(T - 700));            1000; 1e-6
            if(sin(T) > cos(0.001), 1, 0);           1000; 0.318
            if((T - 600)^2 < 1e-6, 1, 0);            1000; 0.002
            sqrt(max(0, 4 - T));                     9;    5.333333333333333
            if(T > 5, sqrt(T - 5), 0);               9;    5.333333333333333
            if(T > 5, min(sqrt(T - 5), 1), 0);       9;    3.666666666666667
            if(floor(T) == 3, 1, 0);                 9;    1
            if(T > 0, 1, 0);                         9;    9
            if(T - T > 0, 1, 2);                     9;    18
            """)
    void switchesAreFound(String rate, double until, double integral) {
        assertClose(end(one("0", rate.replace("T", "time")), until), 1e-7, integral);
        assertClose(
                start(one("0", rate.replace("T", "time")), until, by(Method.STIFF))
                        .finish(),
                1e-7,
                integral);
        assertClose(end(one("0", rate).compartment("T", "0", "1"), until), 1e-6, integral);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            if(exp(-(time - 500)^2 * 1e4) > exp(-1), 1, 0);        0.02
            exp(-(time - 500)^2 * 100);                            0.1772453850905516
            tanh(50 * (time - 500)) - tanh(50 * (time - 501));     2
            if(time / 1e4 + exp(-(time - 500)^2 * 1e6) > 0.55, 1, 0); 0.00166510922
            """)
    void narrowSmoothPulsesAreFound(String rate, double integral) {
        assertThat(end(one("1", rate), 1000)[0]).isCloseTo(1 + integral, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STIFF", "DOPRI5"})
    void aThresholdHarvestSlidesAndLetsGo(Method method) {
        // Growth at the threshold is time / 2, which outruns the harvest of 3 from time 6.
        Sketch sketch = new Sketch()
                .compartment("x", "0")
                .compartment("caught", "0")
                .flow("growth", "", "x", "time / 2")
                .flow("harvest", "x", "caught", "if(x > 1, 3, 0)");
        assertClose(start(sketch, 5, by(method)).finish(), 1e-8, 1, 5.25);
        Simulation simulation = start(sketch, 8, by(method));
        assertClose(simulation.finish(), 1e-8, 2, 14);
        assertThat(simulation.firstSlide().orElseThrow()).isCloseTo(2, within(1e-6));
        assertThat(simulation.stretches()).isLessThan(300);
    }

    @Test
    void severalSwitchesSlideAtOnceAndMayMove() {
        Sketch sketch = new Sketch()
                .compartment("x", "0", "if(x < 2 + sin(time), 5, 0) - if(x >= 2 + sin(time), 5, 0)")
                .compartment("y", "9", "if(y > x, -4, 4)")
                .compartment("z", "0", "2.5 - floor(z)");
        assertClose(end(sketch, 20), 1e-7, 2 + Math.sin(20), 2 + Math.sin(20), 3);
    }

    @Test
    void oneThresholdInTwoSpellingsSlidesAsOne() {
        Sketch sketch = new Sketch()
                .parameters("K = 3")
                .compartment("x", "0.2", "1 - if(x / K > 0.7, 2, 0)")
                .compartment("caught", "0", "if(0.7 * K < x, 2, 0)");
        assertClose(end(sketch, 10), 1e-9, 2.1, 8.1);
    }

    @Test
    void aSwitchInABranchThatIsNotTakenIsIgnored() {
        assertClose(end(one("1", "if(x > 2, floor(1 / (x - 0.5)), -x)"), 3), 1e-9, Math.exp(-3));
        assertClose(end(one("0", "if(x < 2.5, 1, floor(x))"), 3), 1e-9, 3.75);
    }

    @Test
    void aLossThatStopsAtZeroLeavesExactlyZero() {
        assertThat(end(one("1", "if(x > 0, -0.3, 0)"), 10)).containsExactly(0);
        assertThat(end(one("1", "0.1 - if(x > 0, 0.3, 0)"), 10)).containsExactly(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STIFF", "DOP853"})
    void delayedLogisticGrowth(Method method) {
        assertClose(
                start(one("0.5", "1.2 * x * (1 - delay(x, 1))"), 10, by(method)).finish(), 1e-7, 1.012554089);
    }

    @Test
    void delaysFollowClosedForms() {
        assertClose(end(one("1", "delay(x, 1)"), 3), 1e-9, 37.0 / 6);
        assertClose(end(one("1", "-delay(x, 0)"), 3), 1e-9, Math.exp(-3));
        assertClose(end(one("1", "delay(delay(x, 0.25), 0.75)"), 3), 1e-9, 37.0 / 6);
        assertClose(end(one("0", "delay(sin(20 * time), 2)"), 5), 1e-7, (1 - Math.cos(60)) / 20);
        // The pantograph equation, whose lag vanishes at the start.
        double series = 0;
        double term = 1;
        for (int k = 0; k < 30; k++) {
            series += term;
            term *= 2 * Math.pow(0.5, k) / (k + 1);
        }
        assertClose(end(one("1", "delay(x, time / 2)"), 2), 1e-7, series);
    }

    @Test
    void aDelayRemembersJumpsInStatesAndParameters() {
        Sketch sketch = new Sketch()
                .parameters("p = 1")
                .compartment("x", "1", "0")
                .compartment("total", "0", "delay(p * x, 0.7)")
                .compartment("high", "0", "if(delay(x, 0.3) > 2, 1, 0)")
                .at("start", "0", "x = 1.5")
                .at("boost", "1", "x = 3")
                .at("halve", "2", "p = 0.5");
        assertClose(end(sketch, 4), 1e-9, 3, 0.7 + 1.5 + 3 + 1.3 * 1.5, 2.7);
    }
}
