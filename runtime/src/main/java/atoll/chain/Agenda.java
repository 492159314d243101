package atoll.chain;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.model.Event;
import atoll.model.Scenario;
import atoll.solver.SolverCodes;
import atoll.solver.Times;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The next time of each of a model's timed events, in one history. */
public final class Agenda {
    private final List<Event> events;
    private final double start;
    private final double[] next;
    private final double[] last;
    private double earliest;

    public Agenda(Scenario scenario, double start) {
        this.events = scenario.model().events();
        this.start = start;
        next = new double[events.size()];
        last = new double[events.size()];
        Arrays.fill(last, Double.NEGATIVE_INFINITY);
        plan(scenario, start);
    }

    public double next() {
        return earliest;
    }

    /** Finds the times anew, as after a change of parameters. None is before the present. */
    public void plan(Scenario scenario, double now) {
        earliest = Double.POSITIVE_INFINITY;
        for (int e = 0; e < next.length; e++) {
            next[e] = following(scenario, e, now - Times.slack(now));
            earliest = Math.min(earliest, next[e]);
        }
    }

    /** Marks the events that are due now, and moves on past them. */
    public void take(Scenario scenario, double now, BitSet due) {
        if (earliest <= now + Times.slack(now)) {
            earliest = Double.POSITIVE_INFINITY;
            for (int e = 0; e < next.length; e++) {
                if (next[e] <= now + Times.slack(now)) {
                    due.set(e);
                    last[e] = now;
                    next[e] = following(scenario, e, now);
                }
                earliest = Math.min(earliest, next[e]);
            }
        }
    }

    private double following(Scenario scenario, int index, double notBefore) {
        Event event = events.get(index);
        double after = last[index] + (Double.isFinite(last[index]) ? 2 * Times.slack(last[index]) : 0);
        if (event.trigger() instanceof Event.At at) {
            return at.times().stream()
                    .mapToDouble(scenario::value)
                    .filter(time -> time > after && time >= notBefore)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
        if (!(event.trigger() instanceof Event.Every every)) {
            return Double.POSITIVE_INFINITY;
        }
        double period = scenario.value(every.period());
        if (!(period > 1e3 * Times.slack(notBefore))) {
            throw new Fault(
                    SolverCodes.BAD_TIMING,
                    event.symbol().span(),
                    "The event '" + event.symbol().name() + "' cannot happen every " + Words.number(period) + ".",
                    "Give a longer period.");
        }
        double origin = every.from() == null ? Times.after(start, 1, period) : scenario.value(every.from());
        // A period that an event has changed counts from the last firing.
        if (Double.isFinite(last[index]) && Double.isNaN(Individuals.whole((last[index] - origin) / period))) {
            origin = last[index];
        }
        long count = (long) Math.max(0, Math.floor((Math.max(after, notBefore) - origin) / period) - 1);
        while (Times.after(origin, count, period) <= after || Times.after(origin, count, period) < notBefore) {
            count++;
        }
        double time = Times.after(origin, count, period);
        return every.until() != null && time > scenario.value(every.until()) + Times.slack(time)
                ? Double.POSITIVE_INFINITY
                : time;
    }
}
