package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.expression.Ref;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Symbol;
import atoll.study.Monitor;
import atoll.study.StudyCodes;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model, which its owner steps through. A step is either a smooth stretch of time, or a jump of no length
 * in which switches change and events fire. What is read from it changes no step. Not for several threads at once.
 */
public final class Simulation {
    /** What a jump costs against the limit on steps. */
    private static final int JUMP_COST = 20;

    private static final int MOST_STALLS = 2000;

    private final Equations equations;
    private final Integrator integrator;
    private final Monitor monitor;
    private final Ranges ranges;
    private final @Nullable Jumps jumps;
    private final @Nullable Crossings crossings;
    private final @Nullable TimeSwitches timeSwitches;
    private final @Nullable History history;
    private final double[] state;
    private final double[] between;
    private double stepStart;
    private double time;
    private double lastJump;
    private long stretches;
    private int stalls;
    private boolean jumped;
    private boolean jumpIsDue;
    private boolean fresh = true;

    /** Whether a stretch is begun; and the next event, the next change of a mode and the limit that it saw. */
    private boolean begun;

    private double event;
    private double change;
    private double limit;

    Simulation(Equations equations, double[] initial, Accuracy accuracy, Monitor monitor) {
        this.equations = equations;
        this.monitor = monitor;
        Dynamics dynamics = equations.dynamics;
        state = Arrays.copyOf(initial, dynamics.size);
        between = new double[dynamics.size];
        time = equations.from;
        stepStart = time;
        lastJump = time;
        requireFiniteLength();
        requireDefinedStart();
        try {
            integrator = new Integrator(equations, accuracy, monitor);
        } catch (Breakdown breakdown) {
            throw Blame.of(breakdown, equations);
        }
        integrator.aimFor(equations.until);
        ranges = new Ranges(equations, integrator, state);
        history = equations.history;
        jumps = dynamics.isSmooth ? null : new Jumps(equations, ranges);
        StateSwitches switches = jumps == null ? null : jumps.stateSwitches();
        crossings = switches == null ? null : new Crossings(switches, integrator, dynamics.size);
        timeSwitches = jumps == null ? null : jumps.timeSwitches();
        if (jumps != null) {
            jumpIsDue = jumps.begin(time, state);
        }
        if (history != null) {
            history.begin(state);
        }
    }

    private void requireFiniteLength() {
        if (Double.isFinite(equations.until) && Double.isInfinite(equations.until - time)) {
            throw new Fault(
                    StudyCodes.BAD_OPTION_VALUE,
                    equations.dynamics.model.heading().span(),
                    "The run is longer than the largest number, about 1.8e308.",
                    "Start it later, or end it sooner.");
        }
    }

    private void requireDefinedStart() {
        for (int i = 0; i < state.length; i++) {
            if (!Double.isFinite(state[i])) {
                Model model = equations.dynamics.model;
                Symbol symbol = model.compartments().get(i).symbol();
                throw Blame.undefined(
                        new Moment(model, time, state, equations.parameters),
                        model.declared(Ref.compartment(i)),
                        "the initial value of '" + symbol.name() + "'",
                        symbol.span());
            }
        }
    }

    /**
     * Takes the next step, unless the run is over.
     *
     * @throws Fault if the model cannot be followed further
     */
    public boolean step() {
        try {
            if (jumpIsDue) {
                jump(requireNonNull(jumps));
            } else if (time < equations.until) {
                stretch();
            } else {
                return false;
            }
            return true;
        } catch (Breakdown breakdown) {
            throw Blame.of(breakdown, equations);
        }
    }

    /** Runs to the end, and gives the state there. */
    public double[] finish() {
        while (step()) {
            // Each step does its own work.
        }
        return state.clone();
    }

    /**
     * Begins the next step, if it is a stretch, and {@link #step()} will complete it. Gives the method, if its attempts
     * need nothing but the compiled rates.
     */
    @Nullable
    AdaptiveStepper begin() {
        if (jumpIsDue || time >= equations.until) {
            return null;
        }
        try {
            AdaptiveStepper method = beginStretch();
            return equations.sliding.isActive() ? null : method;
        } catch (Breakdown breakdown) {
            throw Blame.of(breakdown, equations);
        }
    }

    /** The time up to which {@link #passed} may stand in for the steps that keep inside the ranges. */
    double quietUntil() {
        return jumps == null
                        && !fresh
                        && equations.landmarks() == 0
                        && ranges.isIdle()
                        && integrator.tolerance().hasFixedFloors()
                ? equations.until
                : Double.NEGATIVE_INFINITY;
    }

    /** Learns of uneventful stretches that were taken for it in a lane, and that the next one is begun. */
    void passed(int count) {
        time = integrator.stepStart();
        stepStart = time;
        stretches += count;
        integrator.passed(count);
    }

    Integrator integrator() {
        return integrator;
    }

    Ranges ranges() {
        return ranges;
    }

    Equations equations() {
        return equations;
    }

    private @Nullable AdaptiveStepper beginStretch() {
        if (fresh) {
            UndefinedTests.check(equations, time, state, ranges.warnings());
            integrator.start(time, state);
        }
        event = jumps == null ? Double.POSITIVE_INFINITY : jumps.nextEvent();
        change = timeSwitches == null ? Double.POSITIVE_INFINITY : timeSwitches.next(time);
        limit = jumps == null ? equations.until : Math.min(equations.until, Math.min(event, change));
        limit = history == null ? limit : Math.min(limit, history.limit(time, state));
        begun = true;
        return integrator.begin(limit);
    }

    private void stretch() {
        if (!begun) {
            beginStretch();
        }
        begun = false;
        integrator.complete(limit);
        double end = crossings == null ? integrator.time() : crossings.search(fresh);
        boolean switches = timeSwitches != null && end == change && timeSwitches.changesAtStop();
        // A test like time > 10 changes one double after 10, which is the same instant. A value just set must stay
        // exact.
        if (!(fresh && switches && end - time <= Times.slack(time))) {
            integrator.stateAt(end, state);
        }
        if (history != null) {
            history.record(integrator, end);
        }
        ranges.stepped(end, state);
        stepStart = time;
        time = end;
        stretches++;
        fresh = false;
        jumped = false;
        jumpIsDue = jumps != null
                && (event <= time + Times.slack(time)
                        || (crossings != null && crossings.found())
                        || switches
                        || (history != null && history.isEcho(time)));
    }

    private void jump(Jumps instant) {
        monitor.checkpoint();
        integrator.spend(JUMP_COST);
        boolean moved = time - lastJump > 1e-11 * Math.abs(time) + 1e-14 * (equations.until - equations.from);
        stalls = moved ? 0 : stalls + 1;
        int located = crossings == null || stretches == 0 ? -1 : crossings.located();
        boolean changed = instant.perform(time, state, located, moved, stretches);
        if (stalls > MOST_STALLS && !instant.fired().isEmpty()) {
            throw Blame.endless(time, instant.fired());
        } else if (stalls > MOST_STALLS + 10) {
            StateSwitches switches = instant.stateSwitches();
            throw Blame.chatter(equations.dynamics.model, time, switches == null ? null : switches.latest());
        }
        if (history != null) {
            history.depart(time, state, changed);
        }
        lastJump = time;
        stepStart = time;
        jumpIsDue = false;
        jumped = true;
        fresh = true;
    }

    /** Goes on from another state. Conditions are read anew, and no event fires for the change. */
    public void restart(double[] replacement) {
        System.arraycopy(replacement, 0, state, 0, state.length);
        if (history != null) {
            history.arrive(time);
        }
        if (jumps != null) {
            jumpIsDue = jumps.begin(time, state);
        }
        if (history != null) {
            history.depart(time, state, true);
        }
        stepStart = time;
        stretches = 0;
        fresh = true;
    }

    /** Whether the last step was a jump. */
    public boolean jumped() {
        return jumped;
    }

    /** The events that fired in the last step, in order. The list is reused. */
    public List<Event> fired() {
        return jumped && jumps != null ? jumps.fired() : List.of();
    }

    public double stepStart() {
        return stepStart;
    }

    /** The end of the last step. */
    public double time() {
        return time;
    }

    /** The state at {@link #time()}. The array is the run's own: do not change it, and read it before the next step. */
    public double[] state() {
        return state;
    }

    /** Writes the state at a time within the last step; for any other time, at the nearer end. */
    public void stateAt(double when, double[] out) {
        if (when >= time || stepStart == time) {
            System.arraycopy(state, 0, out, 0, state.length);
        } else {
            integrator.stateAt(when, out);
        }
    }

    /** Writes the observed expressions at a time within the last step. An undefined one is NaN or infinite. */
    public void observe(double when, double[] out) {
        stateAt(when, between);
        equations.observe(Math.max(stepStart, Math.min(time, when)), when, between, out);
    }

    /** Whether a watched condition holds: throughout the last stretch, or after the last jump. */
    public boolean holds(int condition) {
        return requireNonNull(jumps).holds(condition);
    }

    /** A copy of the parameters, as events have left them. */
    public double[] parameters() {
        return Arrays.copyOf(
                equations.parameters, equations.dynamics.model.parameters().size());
    }

    /** The warnings so far. */
    public List<Diagnostic> warnings() {
        return List.copyOf(ranges.warnings());
    }

    /** When the state first began to slide along a switch, if it has. */
    public OptionalDouble firstSlide() {
        StateSwitches switches = jumps == null ? null : jumps.stateSwitches();
        return switches == null || Double.isNaN(switches.firstSlide())
                ? OptionalDouble.empty()
                : OptionalDouble.of(switches.firstSlide());
    }

    /** The number of smooth steps so far. */
    public long stretches() {
        return stretches;
    }

    /** Whether the stiff method has been used. */
    public boolean hasBeenStiff() {
        return integrator.hasBeenStiff();
    }
}
