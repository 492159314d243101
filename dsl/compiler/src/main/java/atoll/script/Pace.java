package atoll.script;

import atoll.diagnostic.Fault;
import atoll.model.Event;
import atoll.model.Scenario;
import atoll.result.Column;
import atoll.result.Result;
import atoll.simulate.RowTimes;
import atoll.simulate.Simulate;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Simulation;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * How a script should run its model, as a simulation here shows.
 *
 * @param longestStep short enough that the script's solver meets every pulse and every row of a series
 * @param tolerances the absolute error allowed in each compartment
 * @param doubts the ways in which the script may not match
 */
public record Pace(
        double from, double until, double every, double longestStep, List<Double> tolerances, List<String> doubts) {
    private static final double MOST_STEPS = 1e6;

    /** From a {@code simulate} study with no sweep. */
    public static Pace of(Study study) {
        Scenario scenario = study.scenario();
        Optional<Result> result = trial(study);
        double[] times = result.flatMap(found -> found.tables().stream().findFirst())
                .map(table -> ((Column.Numbers) table.columns().get(0)).values())
                .orElse(new double[0]);
        double from = study.options().number(Simulate.FROM, scenario).orElseThrow();
        double until = study.options()
                .number(Simulate.UNTIL, scenario)
                .orElse(times.length > 1 ? times[times.length - 1] : from + 10);
        double every = study.options()
                .number(Simulate.EVERY, scenario)
                .orElse(RowTimes.round(from, until, 100).every());
        if (until < from) {
            throw new Fault(result.orElseThrow().diagnostics().get(0));
        }
        List<String> doubts = new ArrayList<>();
        study.model().events().stream()
                .filter(event -> Equalities.eludes(study.model(), event))
                .findFirst()
                .ifPresent(
                        event -> doubts.add(
                                "The event '" + event.symbol().name()
                                        + "' waits for an equality that holds for an instant only, which the script may miss. Write >= or <= instead."));
        Switches switches = new Switches(study.model().compartments().size());
        try {
            Simulation run = Dynamics.of(study.model()).start(scenario, from, until, Accuracy.DEFAULT, patience(study));
            switches.watch(run, until - from);
            if (run.firstSlide().isPresent()) {
                doubts.add("The model is held at a threshold for a while. The script's solver may stall there.");
            }
        } catch (Fault fault) {
            doubts.add("The model cannot be followed to the end, and the script will stop too. "
                    + fault.diagnostic().message());
        } catch (CancellationException tooLong) {
            doubts.add(
                    "The model takes very many steps, so only its start was tried. Check the script's end time and MAX_STEP.");
        }
        double step = switches.shortest / 2;
        if (step < (until - from) / MOST_STEPS) {
            step = (until - from) / MOST_STEPS;
            doubts.add(
                    "The model switches so briefly that the script's solver may step over a change. Lower its MAX_STEP to be sure.");
        }
        List<Double> tolerances = IntStream.range(0, switches.peak.length)
                .mapToObj(switches::tolerance)
                .toList();
        return new Pace(
                from,
                until,
                every,
                Math.min(step, until > from ? (until - from) / 100 : 1),
                tolerances.isEmpty() ? List.of(1.0) : tolerances,
                doubts);
    }

    private static Optional<Result> trial(Study study) {
        try {
            return Optional.of(Runner.run(study, new Demand(table -> false, false, 1, patience(study)))
                    .result());
        } catch (CancellationException tooLong) {
            return Optional.empty();
        }
    }

    /** Nobody waits minutes for an export. The solver's checkpoints are counted, and not seconds, so that the script is always the same. */
    private static Monitor patience(Study study) {
        AtomicInteger left = new AtomicInteger(
                Math.max(10_000, 2_000_000 / (20 + study.model().compartments().size())));
        return () -> left.decrementAndGet() < 0;
    }

    /** What a run shows of the changes that a script is not told of. It is told of the events that have set times. */
    private static final class Switches {
        private final double[] peak;
        private final double[] least;
        private double shortest = Double.POSITIVE_INFINITY;

        Switches(int size) {
            peak = new double[size];
            least = new double[size];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
        }

        void watch(Simulation run, double length) {
            double last = Double.NEGATIVE_INFINITY;
            while (run.step()) {
                Arrays.setAll(peak, at -> Math.max(peak[at], Math.abs(run.state()[at])));
                if (!run.jumped()) {
                    continue;
                }
                if (run.fired().isEmpty()
                        || run.fired().stream().anyMatch(event -> event.trigger() instanceof Event.When)) {
                    double gap = run.time() - last;
                    shortest = gap > 1e-10 * length ? Math.min(shortest, gap) : shortest;
                    last = run.time();
                    Arrays.setAll(least, at -> Math.min(least[at], Math.abs(run.state()[at])));
                }
            }
        }

        /**
         * A tolerance that hardly matters, since a rare population may return. But a solver cannot pass a jump in the rate of
         * something empty unless it may make some error there.
         */
        double tolerance(int at) {
            double scale = peak[at] > 0 ? peak[at] : 1;
            return (least[at] < 1e-3 * scale ? 1e-10 : 1e-20) * scale;
        }
    }
}
