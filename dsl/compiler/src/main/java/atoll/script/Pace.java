package atoll.script;

import atoll.diagnostic.Fault;
import atoll.expression.Ref;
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
        Switches switches = new Switches();
        int size = study.model().compartments().size();
        Tolerances allowed = new Tolerances(size, Math.max(Math.abs(from), Math.abs(until)));
        try {
            Simulation run = Dynamics.of(study.model()).start(scenario, from, until, Accuracy.DEFAULT, patience(study));
            switches.watch(run, until - from, allowed);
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
        List<Double> tolerances = IntStream.range(0, size).mapToObj(allowed::of).toList();
        IntStream.range(0, size)
                .filter(allowed::isTooLoose)
                .findFirst()
                .ifPresent(at -> doubts.add("'"
                        + study.model().symbol(Ref.compartment(at)).name()
                        + "' returns from values too small for the script's ATOL, so its later course may differ."));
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

    /**
     * Nobody waits minutes for an export. The solver's checkpoints are counted, and not seconds, so that the script is
     * always the same.
     */
    private static Monitor patience(Study study) {
        AtomicInteger left = new AtomicInteger(
                Math.max(10_000, 2_000_000 / (20 + study.model().compartments().size())));
        return () -> left.decrementAndGet() < 0;
    }

    /**
     * The least time between the changes that a script is not told of. It is told of the events that have set times.
     */
    private static final class Switches {
        private double shortest = Double.POSITIVE_INFINITY;

        void watch(Simulation run, double length, Tolerances tolerances) {
            double last = Double.NEGATIVE_INFINITY;
            while (run.step()) {
                boolean untold = run.jumped()
                        && (run.fired().isEmpty()
                                || run.fired().stream().anyMatch(event -> event.trigger() instanceof Event.When));
                tolerances.see(run.time(), run.state(), run.jumped(), untold);
                if (untold) {
                    double gap = run.time() - last;
                    shortest = gap > 1e-10 * length ? Math.min(shortest, gap) : shortest;
                    last = run.time();
                }
            }
        }
    }
}
