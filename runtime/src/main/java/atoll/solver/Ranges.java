package atoll.solver;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Event;
import atoll.model.Interval;
import atoll.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Watches that compartments stay in their ranges and in what a double can hold. It warns once of each, and never
 * clamps.
 */
final class Ranges {
    private static final int MOST_WARNINGS = 10;

    /** The size at which a vanished population's own rate of growth is measured. */
    private static final double GHOST = 1e-200;

    private final Equations equations;
    private final Model model;
    private final Tolerance tolerance;
    private final Integrator integrator;
    private final double[] low;
    private final double[] high;
    private final double[] state;
    private final boolean[] silenced;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final Deque<Ghost> ghosts = new ArrayDeque<>();
    private double[] rates = {};

    /** A population that became too small to hold: the logarithm that it would have, and how fast that changes. */
    private static final class Ghost {
        final int compartment;
        double time;
        double logarithm = Math.log(Tolerance.SMALLEST);
        double growth = Double.NaN;

        Ghost(int compartment, double time) {
            this.compartment = compartment;
            this.time = time;
        }
    }

    Ranges(Equations equations, Integrator integrator, double[] initial) {
        this.equations = equations;
        this.integrator = integrator;
        model = equations.dynamics.model;
        tolerance = integrator.tolerance();
        low = new double[equations.size()];
        high = new double[low.length];
        state = new double[low.length];
        silenced = new boolean[low.length];
        readAll();
        for (int i = 0; i < low.length; i++) {
            // A start outside the range has been reported where it was set.
            silenced[i] = initial[i] < low[i] || initial[i] > high[i];
        }
    }

    List<Diagnostic> warnings() {
        return warnings;
    }

    /** Whether a step that stays well inside these ends would change nothing here. */
    boolean isIdle() {
        return ghosts.isEmpty();
    }

    /** The lower end, or zero for a population, below which the integrator looks for an overshoot. */
    double low(int i) {
        return equations.isPopulation(i) ? Math.max(0, low[i]) : low[i];
    }

    double high(int i) {
        return high[i];
    }

    /** Reads the ranges anew, after parameters have changed. */
    void read() {
        if (equations.dynamics.hasMovingBounds) {
            readAll();
        }
    }

    private void readAll() {
        Moment moment = new Moment(model, 0, equations.scenario.initial(), equations.parameters);
        for (int i = 0; i < low.length; i++) {
            Bounds bounds = model.compartments().get(i).bounds();
            low[i] = bounds.low() instanceof Expr.Constant end ? end.value() : moment.value(bounds.low());
            high[i] = bounds.high() instanceof Expr.Constant end ? end.value() : moment.value(bounds.high());
        }
    }

    /** Whether a value is outside by more than the solver's error. */
    private boolean isOutside(int i, double value) {
        if (!(value < low[i] || value > high[i]) || silenced[i] || warnings.size() >= MOST_WARNINGS) {
            return false;
        }
        double end = value < low[i] ? low[i] : high[i];
        double slack =
                end == 0 ? 1e-13 * tolerance.peak(i) : 1e-12 * Math.abs(end) + 1000 * tolerance.allowed(i, end, 0);
        return Math.abs(value - end) > slack;
    }

    /** Checks what an event has just assigned. */
    void assigned(Event event, double time, double[] current) {
        for (Event.Assignment assignment : event.assignments()) {
            int i = assignment.target().index();
            if (assignment.target().kind() == Ref.Kind.COMPARTMENT && isOutside(i, current[i])) {
                silenced[i] = true;
                warnings.add(new Diagnostic(
                        SolverCodes.LEAVES_RANGE,
                        assignment.span(),
                        Blame.when(model, time) + ", the event '"
                                + event.symbol().name() + "' makes '" + name(i) + "' " + Words.number(current[i])
                                + ", outside its range " + new Interval(low[i], high[i]) + ".",
                        "Limit what the event gives or takes, with min or max, or widen the range."));
            }
        }
    }

    /** Checks the integrator's last step, up to a time. */
    void stepped(double end, double[] current) {
        Step step = integrator.lastStep();
        double h = step.length();
        boolean near = false;
        for (int i = 0; i < low.length; i++) {
            if (current[i] < low[i] || current[i] > high[i]) {
                if (isOutside(i, current[i])) {
                    report(i, end, current[i] < low[i]);
                }
            } else if (step.ratesBefore[i] * step.ratesAfter[i] < 0) {
                double reach = step.before[i] + h * step.ratesBefore[i];
                double back = step.after[i] - h * step.ratesAfter[i];
                near |= isOutside(i, reach) && isOutside(i, back) && Math.abs(reach) > tolerance.allowed(i, 0, 0);
            }
        }
        if (near) {
            lookInside(end);
        }
        if (!integrator.underflowed().isEmpty()) {
            integrator.underflowed().forEach(i -> ghosts.addFirst(new Ghost(i, end)));
            integrator.underflowed().clear();
        }
        if (!ghosts.isEmpty()) {
            haunt(ghosts.removeFirst(), end, current);
        }
    }

    /** Some compartment turned round within the step, near an end of its range. */
    private void lookInside(double end) {
        double start = integrator.stepStart();
        for (int k = 1; k < 32; k++) {
            double time = start + (end - start) * k / 32;
            integrator.stateAt(time, state);
            for (int i = 0; i < state.length; i++) {
                if (isOutside(i, state[i])) {
                    report(i, time, state[i] < low[i]);
                    integrator.stateAt(time, state);
                }
            }
        }
    }

    private void report(int i, double outside, boolean below) {
        double inside = integrator.stepStart();
        for (int iteration = 0; iteration < 60; iteration++) {
            double middle = (inside + outside) / 2;
            integrator.interpolate(middle, state);
            if (below ? state[i] < low[i] : state[i] > high[i]) {
                outside = middle;
            } else {
                inside = middle;
            }
        }
        integrator.interpolate(outside, state);
        silenced[i] = true;
        double time = outside - equations.from < 1e-15 * (equations.until - equations.from) ? equations.from : outside;
        warnings.add(Blame.leaving(equations, equations.moment(time, state), i, new Interval(low[i], high[i]), below));
    }

    /**
     * Such a population is extinct for good, which is wrong if it would have come back. One is followed in each step.
     */
    private void haunt(Ghost ghost, double time, double[] current) {
        int i = ghost.compartment;
        if (current[i] != 0 || integrator.rates()[i] != 0 || warnings.size() >= MOST_WARNINGS) {
            return;
        }
        rates = rates.length == 0 ? new double[state.length] : rates;
        System.arraycopy(current, 0, state, 0, state.length);
        state[i] = GHOST;
        equations.rates(time, state, rates);
        double growth = rates[i] / GHOST;
        ghost.logarithm += time > ghost.time ? (time - ghost.time) * (growth + ghost.growth) / 2 : 0;
        ghost.time = time;
        ghost.growth = growth;
        if (!(ghost.logarithm > Math.log(1e-30 * Math.max(tolerance.peak(i), 1e-100)))) {
            ghosts.addLast(ghost);
            return;
        }
        warnings.add(new Diagnostic(
                SolverCodes.UNDERFLOW,
                model.compartments().get(i).symbol().span(),
                "'" + name(i) + "' fell below " + Words.number(Tolerance.SMALLEST)
                        + ", too little for a computer to hold, and became zero. By about time "
                        + Words.number(time, 3) + " it would have come back.",
                "No real population returns from so low. If this one should, give it a little immigration."));
    }

    private String name(int i) {
        return model.compartments().get(i).symbol().name();
    }
}
