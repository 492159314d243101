package atoll.uncertainty;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.model.Scenario;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.Times;
import atoll.study.Monitor;
import atoll.web.Balance;
import atoll.web.Plausibility;
import atoll.web.Web;
import atoll.web.WebCodes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What became of one draw.
 *
 * @param values what is shown, row after row; empty unless the draw is kept
 * @param cause why it was not kept, or empty
 */
record Trial(Status status, double[] values, String cause, List<Diagnostic> warnings) {
    /** Far below the error of sampling. */
    private static final Accuracy ACCURACY = new Accuracy(1e-9, Double.NaN, Method.AUTO);

    enum Status {
        KEPT,
        UNBALANCED,
        FAILED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Simulates a draw with dynamics that observe so many quantities. */
    static Trial of(Supplier<Scenario> draw, Dynamics dynamics, int width, double[] times, Monitor monitor) {
        monitor.checkpoint();
        Scenario scenario;
        try {
            scenario = draw.get();
            checkBalance(scenario);
        } catch (Fault fault) {
            return lost(Status.UNBALANCED, fault);
        }
        try {
            return follow(dynamics.start(scenario, times[0], times[times.length - 1], ACCURACY, monitor), width, times);
        } catch (Fault fault) {
            return lost(Status.FAILED, fault);
        }
    }

    private static Trial lost(Status status, Fault fault) {
        return new Trial(status, new double[0], fault.diagnostic().message(), List.of());
    }

    private static void checkBalance(Scenario scenario) {
        Optional<Diagnostic> overuse = Web.of(scenario.model())
                .flatMap(web -> Plausibility.check(Balance.of(web, scenario.parameters())).stream()
                        .filter(doubt -> doubt.code().equals(WebCodes.OVERUSED))
                        .findFirst());
        if (overuse.isPresent()) {
            throw new Fault(overuse.get());
        }
    }

    private static Trial follow(Simulation simulation, int width, double[] times) {
        double[] values = new double[times.length * width];
        double[] seen = new double[width];
        int row = 0;
        boolean going = true;
        while (going) {
            going = simulation.step();
            // As in 'simulate', a row at the time of an event shows what follows it.
            double end = simulation.time() - Times.slack(simulation.time());
            while (going ? !simulation.jumped() && row < times.length - 1 && times[row] < end : row < times.length) {
                simulation.observe(times[row], seen);
                System.arraycopy(seen, 0, values, width * row++, width);
            }
        }
        return new Trial(Status.KEPT, values, "", List.copyOf(simulation.warnings()));
    }
}
