package atoll.uncertainty;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.model.Scenario;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Follower;
import atoll.solver.Lanes;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.Times;
import atoll.study.Monitor;
import atoll.web.Balance;
import atoll.web.Plausibility;
import atoll.web.Web;
import atoll.web.WebCodes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What became of one draw.
 *
 * @param values what is shown, row after row; empty unless the draw is kept
 * @param cause why it was not kept, or empty
 * @param overdrawn the groups of a web whose EE is above 1
 */
record Trial(Status status, double[] values, String cause, List<String> overdrawn, List<Diagnostic> warnings)
        implements Serializable {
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

    /** How many draws are best simulated in one call. */
    static int together(Dynamics dynamics, int width, double[] times) {
        return Lanes.together(dynamics, ACCURACY.method(), (double) width * times.length);
    }

    /** Simulates so many numbered draws, with dynamics that observe so many quantities. */
    static List<Trial> of(
            int count, IntFunction<Scenario> draws, Dynamics dynamics, int width, double[] times, Monitor monitor) {
        Trial[] trials = new Trial[count];
        List<Scenario> scenarios = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        for (int at = 0; at < count; at++) {
            monitor.checkpoint();
            try {
                Scenario scenario = draws.apply(at);
                Optional<Trial> unbalanced =
                        Web.of(scenario.model()).flatMap(web -> unbalanced(Balance.of(web, scenario.parameters())));
                if (unbalanced.isPresent()) {
                    trials[at] = unbalanced.get();
                } else {
                    scenarios.add(scenario);
                    places.add(at);
                }
            } catch (Fault fault) {
                trials[at] = lost(Status.UNBALANCED, fault);
            }
        }
        Lanes.follow(
                scenarios.size(),
                at -> new Reader(
                        dynamics.start(scenarios.get(at), times[0], times[times.length - 1], ACCURACY, monitor),
                        width,
                        times),
                (reader, at) -> trials[places.get(at)] = reader.trial(),
                (fault, at) -> trials[places.get(at)] = lost(Status.FAILED, fault));
        return List.of(trials);
    }

    private static Trial lost(Status status, Fault fault) {
        return new Trial(status, new double[0], fault.diagnostic().message(), List.of(), List.of());
    }

    private static Optional<Trial> unbalanced(Balance balance) {
        return Plausibility.check(balance).stream()
                .filter(doubt -> doubt.code().equals(WebCodes.OVERUSED))
                .findFirst()
                .map(overuse -> new Trial(
                        Status.UNBALANCED,
                        new double[0],
                        overuse.message(),
                        Plausibility.overdrawn(balance),
                        List.of()));
    }

    /** Reads the rows of one draw as it runs. */
    private static final class Reader implements Follower {
        private final Simulation simulation;
        private final double[] times;
        private final double[] values;
        private final double[] seen;
        private int row;
        private @Nullable Fault fault;

        Reader(Simulation simulation, int width, double[] times) {
            this.simulation = simulation;
            this.times = times;
            values = new double[times.length * width];
            seen = new double[width];
        }

        @Override
        public Simulation simulation() {
            return simulation;
        }

        @Override
        public void stepped() {
            // As in 'simulate', a row at the time of an event shows what follows it.
            double end = simulation.time() - Times.slack(simulation.time());
            while (!simulation.jumped() && row < times.length - 1 && times[row] < end) {
                read();
            }
        }

        @Override
        public double quietUntil() {
            return times[row];
        }

        @Override
        public void finished() {
            while (row < times.length) {
                read();
            }
        }

        private void read() {
            simulation.observe(times[row], seen);
            System.arraycopy(seen, 0, values, seen.length * row++, seen.length);
        }

        @Override
        public void failed(Fault cause) {
            fault = cause;
        }

        Trial trial() {
            return fault != null
                    ? lost(Status.FAILED, fault)
                    : new Trial(Status.KEPT, values, "", List.of(), simulation.warnings());
        }
    }
}
