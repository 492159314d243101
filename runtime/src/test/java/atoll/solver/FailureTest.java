package atoll.solver;

import static atoll.solver.Runs.failure;
import static atoll.solver.Runs.one;
import static atoll.solver.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import atoll.diagnostic.Diagnostic;
import atoll.model.Classics;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Sketch;
import atoll.study.Monitor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureTest {
    private static List<String> warnings(Sketch sketch, double until) {
        Simulation simulation = start(sketch, until);
        simulation.finish();
        return simulation.warnings().stream().map(Diagnostic::message).toList();
    }

    @Test
    void aFlowThatDrainsAnEmptyCompartmentIsNamed() {
        Sketch reef = Classics.reef();
        Scenario scenario = Scenario.of(reef.model())
                .with(Map.of(reef.ref("r"), 0.6, reef.ref("prey"), 0.01, reef.ref("predator"), 3.0));
        Simulation simulation = Dynamics.of(scenario.model()).start(scenario, 0, 10, Accuracy.DEFAULT, Monitor.NONE);
        assertThat(simulation.finish()[0]).isNegative();
        assertThat(simulation.warnings()).singleElement().satisfies(warning -> assertThat(warning.message())
                .contains("5.3949078", "'prey'", "'predation'"));
    }

    @Test
    void leavingARangeIsReportedAndApproachingItsEndIsNot() {
        assertThat(warnings(one("0", "1").within(0, 2), 5))
                .singleElement()
                .asString()
                .contains("time 2,", "above 2");
        assertThat(warnings(one("0.99", "2 * (time - 1)"), 5))
                .singleElement()
                .asString()
                .contains("time 0.9,");
        assertThat(warnings(one("1", "0").at("take", "1", "x = x - 2"), 5))
                .singleElement()
                .asString()
                .contains("'take'");
        assertThat(warnings(one("0.1", "x * (1 - x)").within(0, 1), 1e4)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1; x^2;                    E502; At time 1, 'x' runs away
            1; exp(x);                 E502; At time 0.36787944
            1; 1 / (time - 2)^2;       E502; At time 2,
            1; x;                      E502; runs away
            0; x / x;                  E501; 0 / 0, where x = 0
            1; ln(x - 2);              E501; ln(-1), where x = 1
            1; sqrt(2 - time);         E501; At time 2,
            1; min(1, sqrt(2 - time)); E501; sqrt(-
            9; ln(2 - time);           E501; At time 2,
            1; delay(x, -1);           E506; lag of this delay is -1
            """)
    void aRunThatCannotGoOnSaysWhy(String initial, String rate, String code, String words) {
        Diagnostic error = failure(one(initial, rate), 1000);
        assertThat(error.code().id()).isEqualTo(code);
        assertThat(error.message()).contains(words);
    }

    @Test
    void theBlameFallsOnTheDefinitionThatFails() {
        Sketch sketch =
                new Sketch().signed("x", "1", "-1").let("stress", "sqrt(x)").compartment("y", "0", "2 * stress");
        Diagnostic error = failure(sketch, 2);
        assertThat(error.span().file()).isEqualTo("sqrt(x)");
        assertThat(error.message()).contains("At time 1,", "'y'", "'stress'", "x = -");
    }

    @Test
    void anUndefinedAssignmentOrPeriodIsAnError() {
        assertThat(failure(one("0", "0").at("split", "1", "x = 1 / x"), 2).message())
                .contains("'split'", "1 / 0");
        assertThat(failure(one("0", "0").every("never", "0", "x = 1"), 2).code())
                .isEqualTo(SolverCodes.BAD_TIMING);
    }

    @Test
    void anEndlessRunCanBeCancelledAndIsFinallyRefused() {
        Sketch sketch = new Sketch().signed("x", "1", "v").signed("v", "0", "-x");
        Model model = sketch.model();
        AtomicInteger asked = new AtomicInteger();
        assertThatThrownBy(() -> Dynamics.of(model)
                        .start(Scenario.of(model), 0, 1e15, Accuracy.DEFAULT, () -> asked.incrementAndGet() > 100)
                        .finish())
                .isInstanceOf(CancellationException.class);
        assertThat(failure(sketch, 1e15).code()).isEqualTo(SolverCodes.TOO_MANY_STEPS);
    }
}
