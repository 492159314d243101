package atoll.solver;

import static atoll.solver.Runs.assertClose;
import static atoll.solver.Runs.end;
import static atoll.solver.Runs.failure;
import static atoll.solver.Runs.one;
import static atoll.solver.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.expression.Algebra;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Sketch;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventTest {
    private static List<String> log(Sketch sketch, double until) {
        Simulation simulation = start(sketch, until);
        List<String> log = new ArrayList<>();
        while (simulation.step()) {
            simulation.fired().forEach(event -> log.add(event.symbol().name() + " " + Words.number(simulation.time())));
        }
        return log;
    }

    @Test
    void eventsAtOneTimeGoInDeclarationOrderOnce() {
        Sketch sketch = one("1", "0")
                .at("add", "3, 0, 0.3, 3", "x = x + 1")
                .event(
                        "double",
                        new Event.Every(Algebra.constant(0.1), Algebra.constant(0.1), Algebra.constant(0.3)),
                        "x = 2 * x")
                .when("cap", "x > 10", "x = 5")
                .at("late", "3.5, -1", "x = 0");
        assertThat(log(sketch, 3))
                .containsExactly("add 0", "double 0.1", "double 0.2", "add 0.3", "double 0.3", "cap 0.3", "add 3");
        assertThat(end(sketch, 3)).containsExactly(6);
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0", "0.99, 0", "0.05, 0", "0.5, 1000"})
    void firingsThatCloseInOnATimeAreReported(double bounce, double floor) {
        Sketch ball = one(String.valueOf(floor + 1), "v")
                .compartment("v", "0", "-2")
                .when("bounce", "x < " + floor, "v = -" + bounce + " * v");
        // The first fall takes 1, and each flight after it twice the speed's share.
        double rest = (1 + bounce) / (1 - bounce);
        Simulation simulation = start(ball, rest + 1);
        simulation.finish();
        assertThat(simulation.warnings())
                .filteredOn(warning -> warning.code().equals(SolverCodes.PILEUP))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("nears " + Words.number(rest, 6)));
        Simulation shorter = start(ball, 0.999999 * rest);
        shorter.finish();
        assertThat(shorter.warnings()).noneMatch(warning -> warning.code().equals(SolverCodes.PILEUP));
    }

    @Test
    void firingsThatOnlyQuickenAreNotReported() {
        assertThat(log(one("0", "exp(time)").when("cull", "x > 1", "x = 0"), 9)).hasSize(8102);
        assertThat(end(one("0", "exp(time)").when("cull", "x > 1", "x = 0"), 9)[0])
                .isCloseTo(Math.expm1(9) - 8102, within(1e-5));
    }

    @Test
    void rightHandSidesAreEvaluatedBeforeAnyIsAssigned() {
        assertThat(end(one("1", "0").compartment("y", "2", "0").at("swap", "1", "x = y", "y = x"), 2))
                .containsExactly(2, 1);
    }

    @Test
    void aConditionThatHoldsAtTheStartWaitsToTurnTrueAgain() {
        Sketch sketch = one("2", "cos(time)").parameters("n = 0").when("high", "x > 1.5", "n = n + 1");
        assertThat(log(sketch, 13)).containsExactly("high 5.75959", "high 12.0428");
    }

    @Test
    void conditionsOnTimeAndEqualitiesFire() {
        Sketch sketch = one("0", "0.7")
                .parameters("n = 0")
                .when("level", "x == 1", "n = 1")
                .when("instant", "time == 2", "n = 2")
                .when("season", "mod(time, 2) > 1.5", "n = 3")
                .when("end", "time >= 4", "n = 4");
        assertThat(log(sketch, 4)).containsExactly("level 1.42857", "season 1.5", "instant 2", "season 3.5", "end 4");
    }

    @Test
    void aBriefCrossingFires() {
        Sketch sketch = one("2", "cos(time)").parameters("n = 0").when("peak", "x > 3 - 1e-7", "n = n + 1");
        assertThat(log(sketch, 100)).hasSize(16);
    }

    @Test
    void aBallBounces() {
        Sketch sketch = one("1", "v").signed("v", "0", "-2").when("bounce", "x < 0", "v = -v / 2");
        assertThat(log(sketch, 2.8)).containsExactly("bounce 1", "bounce 2", "bounce 2.5", "bounce 2.75");
        assertClose(end(sketch, 1.5), 1e-9, 0.25);
    }

    @Test
    void parametersFollowAnAssignedOneUnlessTheyWereSet() {
        Sketch sketch = new Sketch()
                .parameters("a = 1", "b = 2 * a", "c = b + 1")
                .compartment("x", "0", "c")
                .at("first", "1", "a = 2")
                .at("second", "2", "b = 10")
                .at("third", "3", "a = 0");
        assertClose(end(sketch, 4), 1e-12, 3 + 5 + 11 + 11);
        Scenario set = Scenario.of(sketch.model()).with(sketch.ref("b"), 7);
        assertClose(
                Dynamics.of(set.model())
                        .start(set, 0, 2, Accuracy.DEFAULT, Monitor.NONE)
                        .finish(),
                1e-12,
                16);
    }

    @Test
    void endlessChainsNameTheirEvents() {
        Diagnostic chain = failure(
                one("0", "0")
                        .at("go", "1", "x = 2")
                        .when("down", "x > 1", "x = 0")
                        .when("up", "x < 1", "x = 2"),
                2);
        assertThat(chain.code()).isEqualTo(SolverCodes.ENDLESS_EVENTS);
        assertThat(chain.message()).contains("time 1", "'down'", "'up'").doesNotContain("'go'");
        assertThat(failure(one("1", "-1").when("clamp", "x < 0", "x = 0"), 2).message())
                .contains("'clamp'");
    }

    @Test
    void watchedConditionsEndStepsAndARunCanRestart() {
        Sketch sketch = one("1", "-x");
        Model model = sketch.model();
        Simulation simulation = Dynamics.of(model, List.of(sketch.expr("x < 0.5")), List.of())
                .start(Scenario.of(model), 0, 2, Accuracy.DEFAULT, Monitor.NONE);
        while (!simulation.holds(0)) {
            simulation.step();
        }
        assertThat(simulation.time()).isCloseTo(Math.log(2), within(1e-10));
        simulation.restart(new double[] {4});
        assertThat(simulation.holds(0)).isFalse();
        assertClose(simulation.finish(), 1e-9, 8 * Math.exp(-2));
    }
}
