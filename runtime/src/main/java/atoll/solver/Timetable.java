package atoll.solver;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.model.Event;
import atoll.model.Scenario;
import atoll.model.Symbol;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;

/** When the events with set times are next due, in one run of any kind. Their times follow the parameters. */
public final class Timetable {
    private final double start;
    private final List<Event> events;
    private final Plan[] plans;
    private double next;

    /** One event's times: a list, or a period from an origin. */
    private static final class Plan {
        double[] times = {};
        double origin;
        double period = Double.NaN;
        double last;
        double due = Double.POSITIVE_INFINITY;
        double fired = Double.NaN;
    }

    /** For a run that starts at a time. Nothing is due until it is planned. */
    public Timetable(List<Event> events, double start) {
        this.events = events;
        this.start = start;
        next = Double.POSITIVE_INFINITY;
        plans = new Plan[events.size()];
        Arrays.setAll(plans, e -> new Plan());
    }

    /** One that is planned for a scenario. */
    public static Timetable of(Scenario scenario, double start) {
        Timetable timetable = new Timetable(scenario.model().events(), start);
        timetable.plan(start, scenario::value);
        return timetable;
    }

    /** The next time at which an event is due, or infinity. */
    public double next() {
        return next;
    }

    /** Reads the times anew. An event that is due now stays due, unless it has just happened. */
    public void plan(double now, ToDoubleFunction<Expr> values) {
        next = Double.POSITIVE_INFINITY;
        for (int e = 0; e < plans.length; e++) {
            Event event = events.get(e);
            Plan plan = plans[e];
            if (event.trigger() instanceof Event.At at) {
                plan.times = at.times().stream()
                        .mapToDouble(time -> defined(event, values.applyAsDouble(time)))
                        .sorted()
                        .toArray();
            } else if (event.trigger() instanceof Event.Every every) {
                plan(event, every, plan, now, values);
            }
            schedule(plan, now);
        }
    }

    private void plan(Event event, Event.Every every, Plan plan, double now, ToDoubleFunction<Expr> values) {
        double period = values.applyAsDouble(every.period());
        if (!(period > 0)) {
            throw fault(event, "has a period of " + Words.number(period), "Give it a period above zero.");
        }
        if (Double.isNaN(plan.fired)) {
            plan.origin = every.from() == null
                    ? Times.after(start, 1, period)
                    : defined(event, values.applyAsDouble(every.from()));
        } else if (period != plan.period) {
            plan.origin = plan.fired;
        }
        plan.period = period;
        plan.last =
                every.until() == null ? Double.POSITIVE_INFINITY : defined(event, values.applyAsDouble(every.until()));
        if (period < 1000 * Math.max(Times.slack(now), Times.slack(Math.min(plan.origin, now)))) {
            throw fault(event, "has a period too short for the clock to tell", "Give it a longer period.");
        }
    }

    private static double defined(Event event, double time) {
        if (Double.isNaN(time)) {
            throw fault(event, "has a time that is undefined", "Check the parameters that its times read.");
        }
        return time;
    }

    private static Fault fault(Event event, String problem, String advice) {
        Symbol symbol = event.symbol();
        return new Fault(
                SolverCodes.BAD_TIMING, symbol.span(), "The event '" + symbol.name() + "' " + problem + ".", advice);
    }

    /** Passes on the events that are due now, in declaration order. */
    public void take(double now, IntConsumer action) {
        if (next > now + Times.slack(now)) {
            return;
        }
        next = Double.POSITIVE_INFINITY;
        for (int e = 0; e < plans.length; e++) {
            if (plans[e].due <= now + Times.slack(now)) {
                plans[e].fired = now;
                action.accept(e);
                schedule(plans[e], now);
            }
            next = Math.min(next, plans[e].due);
        }
    }

    private void schedule(Plan plan, double now) {
        double earliest = plan.fired == now ? Math.nextUp(now + Times.slack(now)) : now - Times.slack(now);
        if (Double.isNaN(plan.period)) {
            int found = Arrays.binarySearch(plan.times, earliest);
            int index = found >= 0 ? found : -found - 1;
            plan.due = index < plan.times.length ? plan.times[index] : Double.POSITIVE_INFINITY;
        } else {
            plan.due = plan.origin;
            long periods = (long) Math.max(1, Math.floor((earliest - plan.origin) / plan.period));
            while (plan.due < earliest) {
                plan.due = Times.after(plan.origin, periods++, plan.period);
            }
            plan.due = plan.due <= plan.last + Times.slack(plan.last) ? plan.due : Double.POSITIVE_INFINITY;
        }
        next = Math.min(next, plan.due);
    }
}
