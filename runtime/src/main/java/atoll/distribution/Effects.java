package atoll.distribution;

import atoll.chain.Chain;
import atoll.chain.ChainCodes;
import atoll.chain.Drivers;
import atoll.chain.Individuals;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.expression.Ref;
import atoll.kernel.Evaluator;
import atoll.kernel.Kernel;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.solver.SolverCodes;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What events do to a state. A result that is not a whole number of individuals splits between the two nearest. */
final class Effects {
    private static final int MOST_FIRINGS = 200;

    /** Takes a state that is come to, with its share of a probability or a rate. */
    @FunctionalInterface
    interface Outcomes {
        void add(int state, double share);
    }

    private final Chain chain;
    private final List<Event> events;
    private final int[] watchers;
    private final Evaluator conditions;
    private final List<Evaluator> values;
    private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();

    private record Compiled(Kernel conditions, List<Kernel> values) {}

    Effects(Chain chain, Scenario scenario) {
        this.chain = chain;
        Model model = chain.model();
        events = model.events();
        watchers = IntStream.range(0, events.size())
                .filter(e -> events.get(e).trigger() instanceof Event.When)
                .toArray();
        Compiled compiled = chain.derived(
                Compiled.class,
                key -> new Compiled(
                        Kernel.compile(
                                model,
                                IntStream.of(watchers)
                                        .mapToObj(
                                                e -> ((Event.When) events.get(e).trigger()).condition())
                                        .toList()),
                        events.stream()
                                .map(event -> Kernel.compile(
                                        model,
                                        event.assignments().stream()
                                                .map(Event.Assignment::value)
                                                .toList()))
                                .toList()));
        conditions = compiled.conditions().evaluator(scenario.parameters());
        values = compiled.values().stream()
                .map(kernel -> kernel.evaluator(scenario.parameters()))
                .toList();
    }

    /** Refuses events after which the counts alone would no longer say what happens next. */
    static void check(Model model) {
        Drivers drivers = Drivers.of(model);
        boolean watches = model.events().stream().anyMatch(event -> event.trigger() instanceof Event.When);
        for (Event event : model.events()) {
            if (!event.manner().isPlain()) {
                throw new Fault(
                        ChainCodes.NOT_A_CHAIN,
                        event.symbol().span(),
                        "The event '" + event.symbol().name()
                                + "' has 'after', 'priority', 'initially', 'sustained' or 'planned', and 'distribution' follows none of them.",
                        "Sample this model with 'ensemble' instead.");
            }
            boolean waits = event.trigger() instanceof Event.When;
            boolean onTime = event.trigger() instanceof Event.When when
                    && (drivers.readsTime(when.condition())
                            || event.assignments().stream().anyMatch(each -> drivers.readsTime(each.value())));
            boolean remembers = event.assignments().stream()
                    .anyMatch(each -> each.target().kind() == Ref.Kind.PARAMETER
                            && (waits || watches || drivers.readsState(each.value())));
            if (onTime || remembers) {
                throw new Fault(
                        ChainCodes.NOT_A_CHAIN,
                        event.symbol().span(),
                        "The event '" + event.symbol().name() + "' "
                                + (onTime
                                        ? "waits for a condition and also reads the clock"
                                        : "changes a parameter in a way that depends on the history")
                                + ", so the counts alone do not say what happens next.",
                        "Sample this model with 'ensemble' instead.");
            }
        }
    }

    boolean watches() {
        return watchers.length > 0;
    }

    List<Diagnostic> warnings() {
        return List.copyOf(warnings.values());
    }

    void useParameters(double[] parameters) {
        conditions.parameters(parameters);
        values.forEach(evaluator -> evaluator.parameters(parameters));
    }

    /** The parameters that a timed event sets. They read no compartment, so any state will do. */
    Map<Ref, Double> parameters(int event, double time, double[] amounts) {
        double[] results = evaluate(event, time, amounts);
        Map<Ref, Double> set = new HashMap<>();
        for (int k = 0; k < results.length; k++) {
            Event.Assignment assignment = events.get(event).assignments().get(k);
            if (assignment.target().kind() == Ref.Kind.PARAMETER) {
                chain.checkAssigned(events.get(event), assignment, results[k]);
                set.put(assignment.target(), results[k]);
            }
        }
        return set;
    }

    private double[] evaluate(int event, double time, double[] amounts) {
        double[] results = new double[events.get(event).assignments().size()];
        values.get(event).evaluate(time, amounts, results);
        return results;
    }

    /** Follows a move from one state to another through the events that are due and those that it triggers. */
    void settle(Generator generator, int from, int to, BitSet due, double time, double share, Outcomes outcomes) {
        new Cascade(generator, time, outcomes).move(from, to, due, share, 0);
    }

    private final class Cascade {
        private final Generator generator;
        private final double time;
        private final Outcomes outcomes;

        Cascade(Generator generator, double time, Outcomes outcomes) {
            this.generator = generator;
            this.time = time;
            this.outcomes = outcomes;
        }

        void move(int from, int to, BitSet due, double share, int depth) {
            BitSet queue = (BitSet) due.clone();
            double[] before = truth(from);
            double[] after = truth(to);
            IntStream.range(0, watchers.length)
                    .filter(k -> before[k] == 0 && after[k] != 0)
                    .forEach(k -> queue.set(watchers[k]));
            if (queue.isEmpty() || generator.isGoal(to)) {
                outcomes.add(to, share);
                return;
            }
            int event = queue.nextSetBit(0);
            queue.clear(event);
            if (depth > MOST_FIRINGS + events.size()) {
                throw new Fault(
                        SolverCodes.ENDLESS_EVENTS,
                        events.get(event).symbol().span(),
                        "The event '" + events.get(event).symbol().name()
                                + "' is part of an endless chain of events that trigger one another.",
                        "Change their conditions, so that one does not undo another.");
            }
            assign(
                    event,
                    evaluate(event, time, generator.amounts(to)),
                    0,
                    generator.states.get(to),
                    share,
                    (next, part) -> move(to, next, queue, part, depth + 1));
        }

        private double[] truth(int state) {
            double[] truth = new double[watchers.length];
            conditions.evaluate(time, generator.amounts(state), truth);
            return truth;
        }

        private void assign(int event, double[] results, int k, int[] counts, double share, Outcomes then) {
            if (k == results.length) {
                then.add(generator.number(counts), share);
                return;
            }
            Event.Assignment assignment = events.get(event).assignments().get(k);
            if (assignment.target().kind() == Ref.Kind.COMPARTMENT) {
                chain.checkAssigned(events.get(event), assignment, results[k]);
                int i = assignment.target().index();
                double exact = results[k] / chain.individuals().sizes()[i];
                double whole = Individuals.whole(exact);
                counts[i] = generator.small(Double.isNaN(whole) ? Math.floor(exact) : whole);
                if (Double.isNaN(whole)) {
                    warnings.computeIfAbsent(
                            assignment.span(),
                            span -> Individuals.roundedAtRandom(chain.model(), events.get(event), assignment));
                    double up = exact - counts[i];
                    assign(event, results, k + 1, counts, share * (1 - up), then);
                    counts[i]++;
                    assign(event, results, k + 1, counts, share * up, then);
                    return;
                }
            }
            assign(event, results, k + 1, counts, share, then);
        }
    }
}
