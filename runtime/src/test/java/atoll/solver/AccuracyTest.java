package atoll.solver;

import static atoll.solver.Runs.assertClose;
import static atoll.solver.Runs.by;
import static atoll.solver.Runs.end;
import static atoll.solver.Runs.one;
import static atoll.solver.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Diagnostic;
import atoll.model.Classics;
import atoll.model.Sketch;
import atoll.study.Monitor;
import java.math.BigDecimal;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodGivesThePublishedTrajectories(Method method) {
        assertClose(start(Classics.reef(), 365, by(method)).finish(), 1e-7, 0.404025714432, 0.339629799204);
        assertClose(start(Classics.reef(), 3650, by(method)).finish(), 1e-7, 0.376604788613, 0.413244929718);
        assertClose(
                start(Classics.kramer(), 100, by(method)).finish(),
                1e-7,
                0.1260539432,
                0.6988274129,
                976.6452467,
                3417.173465);
        assertClose(
                start(Classics.kramer(), 1000, by(method)).finish(),
                1e-7,
                0.6253620522,
                0.1035363982,
                1040.391616,
                5617.140963);
    }

    @Property(tries = 40, seed = "1")
    void randomCommunitiesAgreeWithCommonsMath(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = new Sketch();
        int size = 2 + random.nextInt(6);
        for (int i = 0; i < size; i++) {
            StringBuilder growth = new StringBuilder("1 - x" + i);
            for (int j = 0; j < size; j++) {
                growth.append(random.nextBoolean() ? "" : " - " + (0.01 + random.nextDouble()) + " * x" + j);
            }
            sketch.compartment(
                    "x" + i,
                    "" + (0.01 + random.nextDouble()),
                    (1 + 30 * (i % 2)) + " * x" + i + " * (" + growth + ")");
        }
        double[] reference = start(sketch, 10, by(Method.DOPRI5)).finish();
        assertClose(end(sketch, 10), 1e-7, reference);
        assertClose(start(sketch, 10, by(Method.STIFF)).finish(), 1e-6, reference);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void aThousandOscillationsKeepSixDigitsAtAnyScale(double scale) {
        Sketch sketch = new Sketch()
                .signed("x", "" + new BigDecimal(scale).toPlainString(), "v")
                .signed("v", "0", "-x");
        assertClose(end(sketch, 6284), 1e-6, scale * Math.cos(6284), -scale * Math.sin(6284));
    }

    @Test
    void hundredsOfPredatorCyclesKeepTheirPhase() {
        Sketch sketch = new Sketch().compartment("x", "5", "x * (1 - y)").compartment("y", "1", "y * (x - 1)");
        double[] reference = start(sketch, 2000, new Accuracy(1e-14, Double.NaN, Method.DOP853))
                .finish();
        assertClose(end(sketch, 2000), 1e-6, reference);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STIFF"})
    void aPopulationFallsVeryLowAndReturns(Method method) {
        assertClose(
                start(Classics.competitors(), 200, by(method)).finish(), 1e-5, 0.991928926, 0.00706050246, 1.98059e-5);
        assertClose(
                start(Classics.competitors(), 1000, by(method)).finish(), 1e-5, 3.840789e-39, 0.142417059, 0.847055465);
    }

    @Test
    void aPopulationTooSmallToHoldIsReportedOnlyIfItWouldReturn() {
        assertThat(end(one("1", "-x"), 1000)).containsExactly(0);
        Simulation returning = start(one("1", "x * (time - 50)"), 100);
        returning.finish();
        assertThat(returning.warnings()).extracting(Diagnostic::code).containsExactly(SolverCodes.UNDERFLOW);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STIFF", "DOPRI5"})
    void zeroStaysZeroAndLooseTolerancesMakeNothingNegative(Method method) {
        Sketch sketch = new Sketch()
                .compartment("absent", "0", "absent * (5 - x)")
                .compartment("x", "1", "-50 * x + 100 * absent")
                .compartment("y", "1", "x - 0.01 * y + absent");
        Simulation simulation = start(sketch, 10, new Accuracy(1e-3, 1e-3, method));
        double[] middle = new double[3];
        while (simulation.step()) {
            simulation.stateAt((simulation.stepStart() + simulation.time()) / 2, middle);
            assertThat(simulation.state()[0]).isZero();
            assertThat(simulation.state()[1]).isPositive();
            assertThat(middle[1]).isPositive();
        }
        assertThat(simulation.warnings()).isEmpty();
    }

    @Test
    void stiffnessIsDetected() {
        Simulation simulation = start(Classics.robertson(), 1e11);
        // The reference solution of the Test Set for IVP Solvers.
        assertClose(simulation.finish(), 1e-6, 0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050);
        assertThat(simulation.stretches()).isLessThan(5000);
    }

    @Test
    void aFastVariableIsAccurateBetweenTheEndsOfAStep() {
        Simulation simulation = start(one("2", "-1e7 * (x - 2 - sin(time)) + cos(time)"), 20);
        double[] state = new double[1];
        while (simulation.step()) {
            double time = 0.6 * simulation.stepStart() + 0.4 * simulation.time();
            simulation.stateAt(time, state);
            assertClose(state, 1e-7, 2 + Math.sin(time));
        }
        assertThat(simulation.stretches()).isLessThan(3000);
    }

    @Test
    void aChainOfEmptyCompartmentsFillsAccurately() {
        Sketch sketch = new Sketch().compartment("x0", "1", "-x0");
        double[] poisson = new double[25];
        poisson[0] = Math.exp(-3);
        for (int i = 1; i < poisson.length; i++) {
            sketch.compartment("x" + i, "0", "x" + (i - 1) + " - x" + i);
            poisson[i] = poisson[i - 1] * 3 / i;
        }
        assertClose(end(sketch, 3), 1e-6, poisson);
        assertClose(start(sketch, 3, by(Method.STIFF)).finish(), 1e-6, poisson);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "STIFF"})
    void aRateThatIsOnlyRoundingDoesNotStallTheRun(Method method) {
        Sketch sketch =
                new Sketch().compartment("x", "1", "0.1 * x").signed("noise", "0", "(x + 0.1) * 3 - 3 * x - 0.3");
        Simulation simulation = start(sketch, 10, by(method));
        double[] state = simulation.finish();
        assertClose(state, 1e-7, Math.E);
        assertThat(state[1]).isCloseTo(0, within(1e-12));
        assertThat(simulation.stretches()).isLessThan(2000);
    }

    @Test
    void extinctionInAFiniteTimeIsFollowedThrough() {
        assertClose(end(one("1", "-sqrt(x)"), 1.5), 1e-7, 0.0625);
        assertThat(end(one("1", "-sqrt(x)"), 5)).containsExactly(0);
    }

    @Test
    void aStiffGridIsSolvedSparsely() {
        int side = 30;
        Sketch sketch = new Sketch();
        for (int i = 0; i < side * side; i++) {
            StringBuilder rate = new StringBuilder("0");
            for (int j : new int[] {i - side, i + side, i % side > 0 ? i - 1 : -1, (i + 1) % side > 0 ? i + 1 : -1}) {
                rate.append(j >= 0 && j < side * side ? " + 1000 * (x" + j + " - x" + i + ")" : "");
            }
            sketch.compartment(
                    "x" + i, "2 + cos(pi * " + (i % side + 0.5) + " / " + side + ")", rate + " + 0.1 * x" + i);
        }
        Simulation simulation = start(sketch, 10);
        assertClose(simulation.finish(), 1e-7, 2 * Math.E, 2 * Math.E);
        assertThat(simulation.hasBeenStiff()).isTrue();
        assertThat(simulation.stretches()).isLessThan(1500);
    }

    @Test
    void aTotalOverManyPatchesKeepsTheStiffMethodFast() {
        int size = 700;
        Sketch sketch = new Sketch();
        StringJoiner total = new StringJoiner(" + ");
        for (int i = 0; i < size; i++) {
            sketch.compartment("x" + i, "" + (1 + i % 2), "1000 * (mean - x" + i + ") + 0.1 * x" + i);
            total.add("x" + i);
        }
        Simulation simulation = start(sketch.let("mean", "(" + total + ") / " + size), 50);
        assertClose(simulation.finish(), 1e-7, 1.5 * Math.exp(5));
        assertThat(simulation.stretches()).isLessThan(1000);
    }

    @Test
    void planktonWithHourlyAndDecadalRates() {
        Sketch sketch = new Sketch()
                .compartment("N", "5")
                .compartment("P", "0.1")
                .compartment("Z", "0.05")
                .compartment("B", "0.01")
                .compartment("S", "100")
                .let("light", "max(0, sin(2 * pi * time)) * (1 + 0.6 * cos(2 * pi * time / 365.25))")
                .let("grazing", "(1 - exp(-0.5 * P)) * Z")
                .flow("uptake", "N", "P", "2 * light * N / (0.01 + N) * P")
                .flow("eaten", "P", "Z", "0.3 * grazing")
                .flow("wasted", "P", "B", "0.7 * grazing")
                .flow("death", "Z", "B", "0.1 * Z")
                .flow("recycling", "B", "N", "480 * B")
                .flow("burial", "B", "S", "0.24 * B")
                .flow("release", "S", "N", "0.1 / 365.25 * S");
        // From SciPy's LSODA at a tolerance of 1e-12.
        assertClose(end(sketch, 200), 1e-7, 0.1418787397, 9.98332072, 0.3275432155, 0.000542166323, 94.70671516);
    }

    @Test
    void anyOdeCanBeIntegratedWithoutAJacobian() {
        Ode ode = new Ode() {
            @Override
            public int size() {
                return 2;
            }

            @Override
            public void rates(double time, double[] state, double[] out) {
                out[0] = -state[0];
                out[1] = 1e6 * (state[0] - state[1]);
            }
        };
        Integrator integrator = new Integrator(ode, Accuracy.DEFAULT, Monitor.NONE);
        integrator.start(0, new double[] {1, 0});
        integrator.advance(5);
        assertClose(integrator.state(), 1e-7, Math.exp(-5), Math.exp(-5) / (1 - 1e-6));
        assertThat(integrator.steps()).isLessThan(1000);
    }
}
