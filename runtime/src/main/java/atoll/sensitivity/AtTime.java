package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.Variation;
import atoll.study.Monitor;
import atoll.study.Quantity;
import java.util.ArrayList;
import java.util.List;

/** A quantity at a time of a simulation. */
final class AtTime implements Response {
    private static final Accuracy TIGHT = new Accuracy(1e-12, Double.NaN, Method.AUTO);

    private final Scenario scenario;
    private final Quantity target;
    private final Dynamics dynamics;
    private final double from;
    private final double time;
    private final Monitor monitor;
    private final double value;
    private final List<Diagnostic> warnings;
    private final List<String> notes = new ArrayList<>();

    /** For dynamics that observe the target alone. */
    AtTime(Scenario scenario, Quantity target, Dynamics dynamics, double from, double time, Monitor monitor) {
        this.scenario = scenario;
        this.target = target;
        this.dynamics = dynamics;
        this.from = from;
        this.time = time;
        this.monitor = monitor;
        Simulation run = dynamics.start(scenario, from, time, TIGHT, monitor);
        value = observed(run);
        warnings = List.copyOf(run.warnings());
    }

    private double observed(Simulation run) {
        run.finish();
        double[] seen = new double[1];
        run.observe(time, seen);
        return seen[0];
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double valueIn(Scenario other) {
        return attempt(other).value();
    }

    /** Its value in another scenario, with what that run warns of. */
    Evaluations.Attempt attempt(Scenario other) {
        Simulation run = dynamics.start(other, from, time, TIGHT, monitor);
        return new Evaluations.Attempt(observed(run), "", run.warnings());
    }

    @Override
    public double[] slopes(List<Ref> inputs) {
        List<Expr> targets = List.of(target.value());
        Variation variation = Variation.applies(scenario.model(), targets, inputs)
                ? new Variation(scenario.model(), scenario.settings().keySet(), targets, inputs)
                : null;
        double[] slopes = new double[inputs.size()];
        int differenced = 0;
        for (int at = 0; at < slopes.length; at++) {
            monitor.progress((double) at / slopes.length);
            slopes[at] = variation == null ? Double.NaN : exact(variation, at);
            if (!Double.isFinite(slopes[at])) {
                slopes[at] = difference(inputs.get(at));
                differenced++;
            }
        }
        if (differenced > 0) {
            notes.add(
                    "Events, delays, jumps or infinite slopes rule out exact derivatives here, so the indices come from"
                            + " differences of tight simulations, and hold to about 1e-6.");
        }
        return slopes;
    }

    /** NaN if the equations break down. */
    private double exact(Variation variation, int input) {
        try {
            return observed(variation.start(scenario, input, from, time, Accuracy.DEFAULT, monitor));
        } catch (Fault fault) {
            return Double.NaN;
        }
    }

    private double difference(Ref input) {
        double centre = scenario.value(input);
        double step = 1e-5 * centre;
        if (step == 0) {
            return Double.NaN;
        }
        double after = (valueIn(scenario.with(input, centre + step)) - value) / step;
        double before = (value - valueIn(scenario.with(input, centre - step))) / step;
        // The two sides disagree where the quantity jumps or kinks, as when an event falls exactly at the time asked
        // for.
        return Math.abs(after - before) <= 0.05 * Math.max(Math.abs(after), 0.01 * Math.abs(value / centre))
                ? (after + before) / 2
                : Double.NaN;
    }

    @Override
    public String place() {
        return "at time " + Words.number(time);
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public List<Diagnostic> warnings() {
        return warnings;
    }
}
