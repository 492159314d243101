package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.expression.Expr;
import atoll.expression.Interpreter;
import atoll.expression.Ref;
import atoll.kernel.Evaluator;
import atoll.model.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Does what happens in one instant: switches change their modes, and events fire. Events that are due together go in
 * the order of the {@link EventQueue}, each seeing what the one before it did; an event that they trigger joins it.
 */
final class Jumps {
    private static final int MOST_FIRINGS = 1000;

    private final Equations equations;
    private final Dynamics dynamics;
    private final Ranges ranges;
    private final @Nullable StateSwitches stateSwitches;
    private final @Nullable TimeSwitches timeSwitches;
    private final Timetable timetable;
    private final @Nullable Evaluator conditions;
    private final double[] truth;
    private final double[] fresh;
    private final double[] parametersBefore;
    private final EventQueue queue;
    private final BitSet timed = new BitSet();
    private final IntConsumer enqueue = timed::set;
    private final int[] firings;
    private final Pileup[] pileups;
    private final List<Event> fired = new ArrayList<>();

    /** The parameters that events have assigned, which no longer follow their declarations. */
    private final BitSet assigned = new BitSet();

    private boolean changed;
    private boolean begun;

    /** The present instant, for the queue's questions. */
    private double now;

    private double[] current = {};
    private @Nullable Moment moment;

    Jumps(Equations equations, Ranges ranges) {
        this.equations = equations;
        this.ranges = ranges;
        dynamics = equations.dynamics;
        stateSwitches = dynamics.stateSwitches.isEmpty() ? null : new StateSwitches(equations);
        timeSwitches = dynamics.timeSwitches.isEmpty() ? null : new TimeSwitches(equations);
        timetable = new Timetable(dynamics.model.events(), equations.from);
        truth = new double[dynamics.conditionCount];
        fresh = new double[truth.length];
        conditions = truth.length == 0 ? null : equations.evaluator(dynamics.conditions.get());
        parametersBefore = new double[stateSwitches == null ? 0 : equations.parameters.length];
        firings = new int[dynamics.conditionOf.length];
        pileups = new Pileup[firings.length];
        Arrays.setAll(pileups, event -> new Pileup());
        queue = new EventQueue(dynamics.model.events(), this::value);
    }

    @Nullable
    StateSwitches stateSwitches() {
        return stateSwitches;
    }

    @Nullable
    TimeSwitches timeSwitches() {
        return timeSwitches;
    }

    double nextEvent() {
        return Math.min(timetable.next(), queue.nextTime());
    }

    boolean holds(int condition) {
        return truth[condition] != 0;
    }

    /** The events of the last jump, in order. */
    List<Event> fired() {
        return fired;
    }

    /**
     * Decides all modes and conditions afresh, and fires nothing. Says whether a jump is due at once. Events that wait
     * out a delay go on waiting.
     */
    boolean begin(double time, double[] state) {
        if (stateSwitches != null) {
            stateSwitches.doubt(-1);
        }
        settle(time, state);
        test(time, state, false);
        timetable.plan(time, equations.moment(time, state)::value);
        boolean due = nextEvent() <= time + Times.slack(time);
        for (int event = 0; !begun && event < firings.length; event++) {
            int condition = dynamics.conditionOf[event];
            if (dynamics.model.events().get(event).manner().initially() && truth[condition] != 0) {
                truth[condition] = 0;
                due = true;
            }
        }
        begun = true;
        return due;
    }

    /**
     * Performs the jump at the end of a stretch, and says whether anything changed.
     *
     * @param located the state switch that ended the stretch, or -1
     * @param moved whether time has passed since the last jump, by more than a rounding
     */
    boolean perform(double time, double[] state, int located, boolean moved, long step) {
        fired.clear();
        changed = located >= 0;
        if (stateSwitches != null) {
            System.arraycopy(equations.parameters, 0, parametersBefore, 0, parametersBefore.length);
            stateSwitches.cross(time, state, located, moved);
            stateSwitches.accept(time, state, parametersBefore);
        }
        if (equations.history != null) {
            equations.history.arrive(time);
        }
        changed |= timeSwitches != null && timeSwitches.settle(time, true);
        while (isDue(time, state)) {
            fire(queue.take(time), time, state);
        }
        if (!fired.isEmpty()) {
            Arrays.fill(firings, 0);
        }
        if (stateSwitches != null && stateSwitches.trap(time, state, step)) {
            test(time, state, false);
        }
        return changed || !fired.isEmpty();
    }

    private boolean isDue(double time, double[] state) {
        settle(time, state);
        now = time;
        current = state;
        moment = null;
        test(time, state, true);
        timetable.take(time, enqueue);
        for (int event = timed.nextSetBit(0); event >= 0; event = timed.nextSetBit(event + 1)) {
            queue.trigger(event, time);
        }
        timed.clear();
        return queue.isDue(time);
    }

    /** An inner switch changes the gap of an outer one, so this goes on until all are at rest. */
    private void settle(double time, double[] state) {
        boolean restless = true;
        while (restless) {
            restless = timeSwitches != null && timeSwitches.settle(time, false);
            restless |= stateSwitches != null && stateSwitches.settle(time, state);
            changed |= restless;
        }
        if (timeSwitches != null) {
            timeSwitches.forget();
        }
    }

    private void test(double time, double[] state, boolean triggering) {
        if (conditions == null) {
            return;
        }
        conditions.evaluate(time, equations.inputs(time, state), fresh);
        for (int event = 0; triggering && event < firings.length; event++) {
            int condition = dynamics.conditionOf[event];
            if (condition >= 0 && fresh[condition] != 0 && truth[condition] == 0) {
                queue.trigger(event, time);
            } else if (condition >= 0 && fresh[condition] == 0 && truth[condition] != 0) {
                queue.lapse(event);
            }
        }
        System.arraycopy(fresh, 0, truth, 0, truth.length);
    }

    private double value(int index, int place) {
        if (moment == null) {
            moment = equations.moment(now, current);
        }
        Formula formula = dynamics.eventFormulas.get(index).get(place);
        double value = moment.value(formula);
        Event event = dynamics.model.events().get(index);
        if (place < event.assignments().size() && !canTake(event, place, value)) {
            throw undefined(moment, formula.expr(), event, place);
        }
        return value;
    }

    /** A parameter can be infinite or undefined, as it can by its declaration. A state cannot. */
    private static boolean canTake(Event event, int place, double value) {
        return Double.isFinite(value) || event.assignments().get(place).target().kind() == Ref.Kind.PARAMETER;
    }

    private Fault undefined(Moment at, Expr culprit, Event event, int place) {
        Event.Assignment assignment = event.assignments().get(place);
        String what = "the value that the event '" + event.symbol().name() + "' gives to '"
                + dynamics.model.symbol(assignment.target()).name() + "'";
        return Blame.undefined(at, culprit, what, assignment.span());
    }

    private void fire(EventQueue.Firing firing, double time, double[] state) {
        Event event = dynamics.model.events().get(firing.event());
        if (++firings[firing.event()] > MOST_FIRINGS) {
            throw Blame.endless(time, fired.subList(fired.size() - MOST_FIRINGS / 2, fired.size()));
        }
        double[] values = firing.values();
        for (int k = 0; k < values.length; k++) {
            if (!canTake(event, k, values[k])) {
                throw undefined(
                        equations.moment(time, state),
                        requireNonNull(event.assignments().get(k).per()),
                        event,
                        k);
            }
        }
        fired.add(event);
        double end = event.trigger() instanceof Event.When ? pileups[firing.event()].fired(time) : Double.NaN;
        if (end < equations.until) {
            warnOnce(Blame.pileup(dynamics.model, end, event));
        }
        boolean parameters = false;
        for (int k = 0; k < values.length; k++) {
            Ref target = event.assignments().get(k).target();
            if (target.kind() == Ref.Kind.PARAMETER) {
                equations.set(target.index(), values[k]);
                assigned.set(target.index());
                parameters = true;
                if (!Double.isFinite(values[k])) {
                    doubt(event, event.assignments().get(k), time, values[k]);
                }
            } else {
                state[target.index()] = values[k];
                if (stateSwitches != null) {
                    stateSwitches.doubt(target.index());
                }
            }
        }
        if (parameters) {
            follow();
            timetable.plan(time, equations.moment(time, state)::value);
            ranges.read();
        }
        ranges.assigned(event, time, state);
    }

    /** Warns of a value that is not finite and is not simply written so. */
    private void doubt(Event event, Event.Assignment assignment, double time, double value) {
        if (!(assignment.value() instanceof Expr.Constant)) {
            String target = dynamics.model.symbol(assignment.target()).name();
            warnOnce(
                    new Diagnostic(
                            SolverCodes.UNDEFINED_SETTING,
                            assignment.span(),
                            Blame.when(dynamics.model, time) + ", the event '"
                                    + event.symbol().name() + "' makes '" + target + "' "
                                    + (Double.isNaN(value) ? "undefined." : "infinite."),
                            "If that is not meant, look for a division by zero, or the logarithm or root of a negative number."));
        }
    }

    private void warnOnce(Diagnostic warning) {
        if (ranges.warnings().stream()
                .noneMatch(known ->
                        known.code().equals(warning.code()) && known.span().equals(warning.span()))) {
            ranges.warnings().add(warning);
        }
    }

    private void follow() {
        List<Ref> followers = dynamics.followers.get();
        if (followers.isEmpty()) {
            return;
        }
        Moment start = new Moment(dynamics.model, 0, equations.scenario.initial(), equations.parameters);
        for (Ref ref : followers) {
            if (ref.kind() == Ref.Kind.DEFINITION) {
                start.define(ref);
            } else if (!assigned.get(ref.index())
                    && !equations.scenario.settings().containsKey(ref)) {
                equations.set(ref.index(), Interpreter.evaluate(dynamics.model.declared(ref), start));
            }
        }
    }
}
