package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.model.Event;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The events that have been triggered and have yet to happen, in one run of any kind. Of those that are due, the one
 * with the highest priority is next, and among equals the one declared first. These are the rules of SBML Level 3
 * (section 4.12), but for its random order among equals.
 */
public final class EventQueue {
    private static final int MOST_WAITING = 1_000_000;

    /** Reads the run's present state. */
    @FunctionalInterface
    public interface Present {
        /** The value of the expression at this place in an event's {@link Event#formulas()}. */
        double value(int event, int formula);
    }

    /** An event whose turn has come, with the value of each of its assignments. */
    public static final class Firing implements Comparable<Firing> {
        private final int event;
        private final long number;
        private final double time;

        /** How much earlier than its time is still the same instant. */
        private final double slack;

        private double @Nullable [] values;

        private Firing(int event, long number, double time, double slack) {
            this.slack = slack;
            this.event = event;
            this.number = number;
            this.time = time;
        }

        public int event() {
            return event;
        }

        public double[] values() {
            return requireNonNull(values);
        }

        @Override
        public int compareTo(Firing other) {
            return event != other.event ? Integer.compare(event, other.event) : Long.compare(number, other.number);
        }
    }

    private final List<Event> events;
    private final Present present;
    private final boolean ranked;

    /** Whether no event has a clause. */
    private final boolean plain;

    private final TreeSet<Firing> due = new TreeSet<>();
    private final PriorityQueue<Firing> waiting = new PriorityQueue<>(new Sooner());
    private long count;

    private static final class Sooner implements Comparator<Firing> {
        @Override
        public int compare(Firing a, Firing b) {
            return Double.compare(a.time, b.time);
        }
    }

    public EventQueue(List<Event> events, Present present) {
        this.events = events;
        this.present = present;
        boolean any = false;
        boolean none = true;
        for (Event event : events) {
            none &= event.manner().isPlain();
            any |= event.manner().priority() != null;
        }
        ranked = any;
        plain = none;
    }

    public void clear() {
        due.clear();
        waiting.clear();
    }

    /** When the next delayed event is due, or infinity. */
    public double nextTime() {
        return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().time;
    }

    public boolean isDue(double now) {
        while (!waiting.isEmpty() && waiting.element().time - waiting.element().slack <= now) {
            due.add(waiting.remove());
        }
        return !due.isEmpty();
    }

    /** Takes note that an event's time has come, or that its condition has turned true. */
    public void trigger(int index, double now) {
        Event event = events.get(index);
        Event.Manner manner = event.manner();
        if (plain) {
            // All have the number 0, so one that is triggered again before its turn happens once.
            due.add(new Firing(index, 0, now, 0));
            return;
        }
        double delay = manner.delay() == null
                ? 0
                : present.value(index, event.formulas().size() - (manner.priority() == null ? 1 : 2));
        if (!(delay >= 0)) {
            throw fault(event, now, "has a delay of " + Words.number(delay), "Give 'after' a time of zero or more.");
        }
        if (waiting.size() >= MOST_WAITING) {
            throw fault(
                    event,
                    now,
                    "is triggered while " + Words.count(MOST_WAITING, "event") + " are waiting",
                    "Shorten its delay, or trigger it less often.");
        }
        Firing firing = delay == 0 ? new Firing(index, ++count, now, 0) : delayed(index, now, delay);
        firing.values = manner.planned() ? values(index) : null;
        (delay == 0 ? due : waiting).add(firing);
    }

    /**
     * "time > 1" turns true just after 1. With a delay of 2 its event is due just after 3, and so together with one
     * that waits for "time > 3".
     */
    private Firing delayed(int index, double now, double delay) {
        double round = Times.after(now, 1, 0);
        double time = Times.after(round, 1, delay);
        return now == Math.nextUp(round) || (now > 0 && now < 1e-20 * delay)
                ? new Firing(index, ++count, Math.nextUp(time), 0)
                : new Firing(index, ++count, time, Double.isFinite(time) ? Times.slack(time) : 0);
    }

    /** Takes note that an event's condition has turned false. */
    public void lapse(int index) {
        if (events.get(index).manner().sustained()) {
            due.removeIf(firing -> firing.event == index);
            waiting.removeIf(firing -> firing.event == index);
        }
    }

    /** Takes the next of the events that {@link #isDue} has found. */
    public Firing take(double now) {
        Firing next = ranked && due.size() > 1 ? foremost(now) : due.first();
        due.remove(next);
        if (next.values == null) {
            next.values = values(next.event);
        }
        List<Event.Assignment> assignments = events.get(next.event).assignments();
        int formula = assignments.size();
        for (int k = 0; k < assignments.size(); k++) {
            if (assignments.get(k).per() != null) {
                next.values()[k] *= present.value(next.event, formula++);
            }
        }
        return next;
    }

    private Firing foremost(double now) {
        Firing best = due.first();
        double highest = Double.NaN;
        for (Firing firing : due) {
            Event event = events.get(firing.event);
            if (event.manner().priority() == null) {
                continue;
            }
            double priority = present.value(firing.event, event.formulas().size() - 1);
            if (Double.isNaN(priority)) {
                throw fault(event, now, "has a priority that is undefined", "Check the values that it reads.");
            }
            if (!(priority <= highest)) {
                best = firing;
                highest = priority;
            }
        }
        return best;
    }

    private double[] values(int index) {
        double[] values = new double[events.get(index).assignments().size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = present.value(index, k);
        }
        return values;
    }

    private static Fault fault(Event event, double now, String problem, String advice) {
        return new Fault(
                SolverCodes.BAD_TIMING,
                event.symbol().span(),
                "At time " + Words.number(now) + " the event '" + event.symbol().name() + "' " + problem + ".",
                advice);
    }
}
