package atoll.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Sketch;
import atoll.study.Monitor;

/** Short ways to run a sketch. */
final class Runs {
    private Runs() {}

    static Sketch one(String initial, String rate) {
        return new Sketch().compartment("x", initial, rate);
    }

    static Simulation start(Sketch sketch, double until) {
        return start(sketch, until, Accuracy.DEFAULT);
    }

    static Simulation start(Sketch sketch, double until, Accuracy accuracy) {
        Model model = sketch.model();
        return Dynamics.of(model).start(Scenario.of(model), 0, until, accuracy, Monitor.NONE);
    }

    static Accuracy by(Method method) {
        return new Accuracy(Accuracy.DEFAULT.rtol(), Double.NaN, method);
    }

    /** The final state of a run that has no warnings. */
    static double[] end(Sketch sketch, double until) {
        Simulation simulation = start(sketch, until);
        double[] state = simulation.finish();
        assertThat(simulation.warnings()).isEmpty();
        return state;
    }

    static void assertClose(double[] actual, double tolerance, double... expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i])
                    .as("component %d", i)
                    .isCloseTo(expected[i], within(tolerance * Math.abs(expected[i])));
        }
    }

    static Diagnostic failure(Sketch sketch, double until) {
        return assertThrows(Fault.class, () -> start(sketch, until).finish()).diagnostic();
    }
}
