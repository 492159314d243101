package atoll.solver;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.model.Event;
import atoll.model.Symbol;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** When the events with set times are next due. Their times follow the parameters. */
final class Timetable {
    private final Equations equations;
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

    Timetable(Equations equations) {
        this.equations = equations;
        events = equations.dynamics.model.events();
        plans = new Plan[events.size()];
        Arrays.setAll(plans, e -> new Plan());
    }

    /** The next time at which an event is due, or infinity. */
    double next() {
        return next;
    }

    /** Reads the times anew. An event that is due now stays due, unless it has just happened. */
    void plan(Moment moment) {
        next = Double.POSITIVE_INFINITY;
        for (int e = 0; e < plans.length; e++) {
            Event event = events.get(e);
            Plan plan = plans[e];
            if (event.trigger() instanceof Event.At at) {
                plan.times = at.times().stream()
                        .mapToDouble(time -> defined(event, moment.value(time)))
                        .sorted()
                        .toArray();
            } else if (event.trigger() instanceof Event.Every every) {
                plan(event, every, plan, moment);
            }
            schedule(plan, moment.time());
        }
    }

    private void plan(Event event, Event.Every every, Plan plan, Moment moment) {
        double period = moment.value(every.period());
        if (!(period > 0)) {
            throw fault(event, "has a period of " + Words.number(period), "Give it a period above zero.");
        }
        if (Double.isNaN(plan.fired)) {
            plan.origin = every.from() == null ? equations.from + period : defined(event, moment.value(every.from()));
        } else if (period != plan.period) {
            plan.origin = plan.fired;
        }
        plan.period = period;
        plan.last = every.until() == null ? Double.POSITIVE_INFINITY : defined(event, moment.value(every.until()));
        if (period < 1000 * Math.max(Times.slack(moment.time()), Times.slack(Math.min(plan.origin, moment.time())))) {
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
    void take(double now, IntConsumer action) {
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
