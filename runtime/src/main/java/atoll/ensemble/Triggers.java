package atoll.ensemble;

import static java.util.Objects.requireNonNull;

import atoll.chain.Chain;
import atoll.chain.Drivers;
import atoll.chain.Individuals;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.kernel.Evaluator;
import atoll.kernel.Kernel;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.solver.Enclosures;
import atoll.solver.EventQueue;
import atoll.solver.SolverCodes;
import atoll.solver.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A history's events, by the same rules as in a simulation. */
final class Triggers {
    private static final int MOST_FIRINGS = 1000;

    /** The events' conditions and right-hand sides. */
    private record Compiled(
            int[] watchers, Kernel conditions, @Nullable Enclosures timed, List<Kernel> values) {
        static Compiled of(Chain chain) {
            Model model = chain.model();
            int[] watchers = IntStream.range(0, model.events().size())
                    .filter(e -> model.events().get(e).trigger() instanceof Event.When)
                    .toArray();
            List<Expr> conditions = IntStream.of(watchers)
                    .mapToObj(e -> ((Event.When) model.events().get(e).trigger()).condition())
                    .toList();
            return new Compiled(
                    watchers,
                    Kernel.compile(model, conditions),
                    conditions.stream().anyMatch(Drivers.of(model)::readsTime)
                            ? new Enclosures(model, conditions)
                            : null,
                    model.events().stream()
                            .map(event -> Kernel.compile(model, event.formulas()))
                            .toList());
        }
    }

    /** Whether any event waits for a condition, and whether one of those can change with time alone. */
    final boolean watches;

    final boolean watchesTime;

    private final History history;
    private final List<Event> events;
    private final Compiled compiled;
    private final Evaluator conditions;
    private final double[] truth;
    private final double[] fresh;
    private final double[] low;
    private final double[] high;
    private final BitSet timed = new BitSet();
    private final EventQueue queue;

    /** The formulas of the event that the queue last asked about, while nothing has changed since. */
    private double[] formulas = {};

    private int evaluated = -1;
    private Scenario scenario;
    private Timetable timetable;

    Triggers(History history) {
        this.history = history;
        events = history.chain.model().events();
        compiled = history.chain.derived(Compiled.class, Compiled::of);
        conditions = compiled.conditions().evaluator(history.parameters);
        watches = compiled.watchers().length > 0;
        watchesTime = compiled.timed() != null;
        truth = new double[compiled.watchers().length];
        fresh = new double[truth.length];
        low = new double[compiled.timed() == null ? 0 : compiled.timed().size()];
        high = new double[low.length];
        queue = new EventQueue(events, this::value);
        scenario = history.plan.scenario();
        timetable = Timetable.of(scenario, history.plan.from());
    }

    void begin() {
        if (!events.isEmpty()) {
            if (!scenario.equals(history.plan.scenario())) {
                use(history.plan.scenario());
            }
            timetable = Timetable.of(scenario, history.time);
            conditions.evaluate(history.time, history.amounts, truth);
            queue.clear();
            for (int k = 0; k < truth.length; k++) {
                truth[k] = events.get(compiled.watchers()[k]).manner().initially() ? 0 : truth[k];
            }
        }
    }

    private void use(Scenario changed) {
        scenario = changed;
        history.useParameters(changed.parameters());
        conditions.parameters(history.parameters);
    }

    double nextTime() {
        return Math.min(timetable.next(), queue.nextTime());
    }

    /** Tests the conditions, and says whether one has triggered an event, which may be due now or have set a time. */
    boolean isDue() {
        conditions.evaluate(history.time, history.amounts, fresh);
        evaluated = -1;
        boolean triggered = false;
        for (int k = 0; k < truth.length; k++) {
            if (fresh[k] != 0 && truth[k] == 0) {
                queue.trigger(compiled.watchers()[k], history.time);
                triggered = true;
            } else if (fresh[k] == 0 && truth[k] != 0) {
                queue.lapse(compiled.watchers()[k]);
            }
            truth[k] = fresh[k];
        }
        return triggered;
    }

    private double value(int event, int formula) {
        if (evaluated != event) {
            Kernel kernel = compiled.values().get(event);
            formulas = new double[kernel.size()];
            kernel.evaluator(history.parameters).evaluate(history.time, history.amounts, formulas);
            evaluated = event;
        }
        return formulas[formula];
    }

    private boolean collect() {
        evaluated = -1;
        if (watches) {
            isDue();
        }
        timetable.take(history.time, timed::set);
        for (int event = timed.nextSetBit(0); event >= 0; event = timed.nextSetBit(event + 1)) {
            queue.trigger(event, history.time);
        }
        timed.clear();
        return queue.isDue(history.time);
    }

    /** The first time in a stretch at which a condition changes while the state does not; or infinity. */
    double firstChange(double from, double to) {
        Enclosures timed = requireNonNull(compiled.timed());
        timed.evaluate(from, to, history.amounts, history.parameters, low, high);
        if (IntStream.range(0, truth.length)
                .allMatch(k -> low[timed.place(k)] == truth[k] && high[timed.place(k)] == truth[k])) {
            return Double.POSITIVE_INFINITY;
        }
        double middle = (from + to) / 2;
        history.spend(10);
        if (middle <= from || middle >= to || to - from < 1e-16 * (history.plan.until() - history.plan.from())) {
            conditions.evaluate(to, history.amounts, fresh);
            return Arrays.equals(fresh, truth) ? Double.POSITIVE_INFINITY : to;
        }
        double early = firstChange(from, middle);
        return early <= middle ? early : firstChange(middle, to);
    }

    /** Fires whatever is due now, and says whether there was any. */
    boolean fire() {
        if (events.isEmpty()) {
            return false;
        }
        List<String> fired = new ArrayList<>();
        while (collect()) {
            EventQueue.Firing firing = queue.take(history.time);
            int next = firing.event();
            fired.add(events.get(next).symbol().name());
            if (fired.size() > MOST_FIRINGS + events.size()) {
                throw new Fault(
                        SolverCodes.ENDLESS_EVENTS,
                        events.get(next).symbol().span(),
                        "At time " + Words.number(history.time) + " the events "
                                + Words.quoted(new LinkedHashSet<>(fired), "and") + " trigger one another without end.",
                        "Change their conditions, so that one does not undo another.");
            }
            assign(events.get(next), firing.values());
        }
        return !fired.isEmpty();
    }

    private void assign(Event event, double[] values) {
        history.spend(20);
        Map<Ref, Double> parameters = new HashMap<>();
        for (int k = 0; k < values.length; k++) {
            Event.Assignment assignment = event.assignments().get(k);
            Ref target = assignment.target();
            history.chain.checkAssigned(event, assignment, values[k]);
            if (target.kind() == Ref.Kind.PARAMETER) {
                parameters.put(target, values[k]);
            } else {
                history.set(
                        target.index(),
                        whole(
                                event,
                                assignment,
                                values[k] / history.chain.individuals().sizes()[target.index()]));
            }
        }
        if (!parameters.isEmpty()) {
            use(scenario.afterEvent(parameters));
            timetable.plan(history.time, scenario::value);
        }
    }

    private double whole(Event event, Event.Assignment assignment, double count) {
        double whole = history.plan.method() == Plan.Method.LANGEVIN ? count : Individuals.whole(count);
        if (!Double.isNaN(whole)) {
            return whole;
        }
        history.warnings.computeIfAbsent(
                assignment.span(), span -> Individuals.roundedAtRandom(history.chain.model(), event, assignment));
        return Math.floor(count + history.random.nextDouble());
    }
}
