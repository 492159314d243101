package atoll.audit;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.dynamics.Field;
import atoll.dynamics.Vectors;
import atoll.model.Compartment;
import atoll.model.Scenario;
import atoll.settling.Fate;
import atoll.settling.LongRun;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.SolverCodes;
import atoll.study.Monitor;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a compartment that grows without limit. */
final class Growth {
    private static final int MOST_STEPS = 20_000;

    private Growth() {}

    /** Tries the initial state, and the same with ten times as much of everything. */
    static List<Finding> find(Field field, Monitor monitor) {
        double[] initial = field.scenario().initial();
        double[] more = Vectors.times(10, initial);
        for (double[] start :
                field.admits(more) && field.totals().count() == 0 ? List.of(initial, more) : List.of(initial)) {
            // A population that falls below zero is the business of another check.
            if (LongRun.from(field, start, monitor) instanceof Fate.Diverges runaway
                    && (runaway.value() > 0
                            || field.range(runaway.compartment()).low() < 0)
                    && (start == initial || staysInRange(field, runaway))) {
                return List.of(Finding.about(
                        Finding.Kind.UNBOUNDED,
                        field.model().compartments().get(runaway.compartment()),
                        "From " + (start == initial ? "" : "ten times ") + "its initial state the model "
                                + runaway.describe(field) + "."));
            }
        }
        return List.of();
    }

    private static boolean staysInRange(Field field, Fate.Diverges runaway) {
        return IntStream.range(0, field.size())
                .allMatch(at -> runaway.state()[at] >= field.range(at).low());
    }

    /**
     * With no equilibria to go by, only a plain runaway counts: to 1e30 times the start, or to infinity in a finite
     * time.
     */
    static List<Finding> whenForced(Scenario scenario, Monitor monitor) {
        double[] initial = scenario.initial();
        double[] last = initial;
        double time = 0;
        double limit = 1e30 * Math.max(1, Vectors.largest(initial));
        try {
            Simulation run = Dynamics.of(scenario.model())
                    .start(scenario, 0, 1e5, new Accuracy(1e-6, Double.NaN, Method.AUTO), monitor);
            for (long step = 0;
                    step < Math.min(MOST_STEPS, 5_000_000 / initial.length)
                            && Vectors.largest(last) < limit
                            && run.step();
                    step++) {
                last = run.state().clone();
                time = run.time();
            }
        } catch (Fault fault) {
            limit = fault.diagnostic().code().equals(SolverCodes.TOO_FAST) ? 1e-24 * limit : limit;
        }
        for (int at = 0; at < last.length; at++) {
            if (last[at] >= limit) {
                Compartment compartment = scenario.model().compartments().get(at);
                return List.of(Finding.about(
                        Finding.Kind.UNBOUNDED,
                        compartment,
                        "From its initial state '" + compartment.symbol().name() + "' grows without limit, to "
                                + Words.number(last[at], 3) + " by time " + Words.number(time, 3) + "."));
            }
        }
        return List.of();
    }
}
