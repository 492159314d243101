package atoll.distribution;

import atoll.chain.Jump;
import atoll.diagnostic.Fault;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.Timetable;
import atoll.study.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/**
 * The forward equation through a run, with its events. Where rates change with time, each step is the fourth-order
 * commutator-free Magnus method (Blanes and Moan, 2006), checked against two steps of half the length.
 */
final class Forward {
    /** The error allowed in a step, as a sum over all states. */
    private static final double TOLERANCE = 1e-9;

    /** What an event costs for each state, in visits to a state. */
    private static final double EVENT_COST = 100;

    private static final double GAUSS = Math.sqrt(3) / 6;

    private final Generator generator;
    private final Uniformisation uniformisation;
    private final Timetable timetable;
    private final double from;
    private final double until;
    private final boolean timed;
    private final Deque<Double> corners = new ArrayDeque<>();
    private Scenario scenario;
    private Law law = Law.START;
    private double time;
    private double step;

    Forward(Generator generator, Scenario scenario, double from, double until, Monitor monitor) {
        this.generator = generator;
        this.scenario = scenario;
        this.from = from;
        this.until = until;
        uniformisation = new Uniformisation(generator, monitor);
        timetable = Timetable.of(scenario, from);
        timed = generator.chain.isTimed();
        time = from;
        step = until - from;
        if (timed) {
            findCorners(monitor);
        }
    }

    /**
     * The solver knows where rates jump or peak in time, however briefly, and ends its steps there. So it is run on a
     * model that only adds up the rates at a few fixed states.
     */
    private void findCorners(Monitor monitor) {
        Model model = generator.chain.model();
        Expr total =
                Algebra.sum(generator.chain.jumps().stream().map(Jump::rate).toList());
        List<Compartment> held = new ArrayList<>(model.compartments());
        held.add(new Compartment(
                Symbol.named("jumps"),
                Algebra.ONE,
                Bounds.ANY,
                new Compartment.Equation(total, "", model.heading().span())));
        List<Event> retuning = model.events().stream()
                .filter(event -> !(event.trigger() instanceof Event.When))
                .map(event -> new Event(
                        event.symbol(),
                        event.trigger(),
                        event.assignments().stream()
                                .filter(each -> each.target().kind() == Ref.Kind.PARAMETER)
                                .toList()))
                .toList();
        Model clock = new Model(model.heading(), held, model.parameters(), model.definitions(), List.of(), retuning);
        TreeSet<Double> found = new TreeSet<>();
        Fault failure = null;
        for (int more : new int[] {0, 1, 2}) {
            double[] state = Arrays.copyOf(generator.amounts(0), held.size());
            Arrays.setAll(
                    state,
                    i -> i == held.size() - 1
                            ? 1
                            : state[i] + more * generator.chain.individuals().sizes()[i]);
            try {
                Simulation simulation = Dynamics.of(clock)
                        .start(
                                Scenario.of(clock).with(scenario.settings()),
                                state,
                                from,
                                until,
                                new Accuracy(1e-7, Double.NaN, Method.EXPLICIT),
                                monitor);
                while (simulation.step()) {
                    found.add(simulation.time());
                }
            } catch (Fault undefined) {
                failure = more == 0 ? undefined : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
        corners.addAll(found);
    }

    /** The parameters, as events have left them. */
    Scenario scenario() {
        return scenario;
    }

    /** Moves on to a time, and gives the law there, after any events. */
    Law at(double when) {
        while (true) {
            fire();
            if (time >= when) {
                return law;
            }

            double end = Math.min(when, timetable.next());
            if (timed) {
                vary(end);
            } else {
                double start = time;
                law = uniformisation.after(law, end - start, elapsed -> (start + elapsed - from) / (until - from));
                time = end;
            }
        }
    }

    private void vary(double limit) {
        while (!corners.isEmpty() && corners.element() <= time) {
            corners.remove();
        }
        double end = Math.min(Math.min(limit, time + step), corners.isEmpty() ? limit : corners.element());
        double middle = (time + end) / 2;
        Law fine = magnus(magnus(law, time, middle), middle, end);
        double error = fine.distance(magnus(law, time, end)) / 15;
        double change = Math.max(0.2, Math.min(4, 0.8 * Math.pow(TOLERANCE / error, 0.2)));
        double length = end - time;
        if (error <= TOLERANCE || length < 1e-12 * (until - from)) {
            law = fine;
            time = end;
            step = Math.max(step, Math.max(length * change, 1e-12 * (until - from)));
        } else {
            step = length * change;
        }
    }

    private Law magnus(Law start, double begin, double end) {
        double length = end - begin;
        double early = begin + (0.5 - GAUSS) * length;
        double late = begin + (0.5 + GAUSS) * length;
        DoubleUnaryOperator done = elapsed -> (end - from) / (until - from);
        generator.useRatesAt(0.5 + 2 * GAUSS, early, 0.5 - 2 * GAUSS, late);
        Law half = uniformisation.after(start, length / 2, done);
        generator.useRatesAt(0.5 - 2 * GAUSS, early, 0.5 + 2 * GAUSS, late);
        return uniformisation.after(half, length / 2, done);
    }

    private void fire() {
        BitSet due = new BitSet();
        timetable.take(time, due::set);
        Effects effects = generator.effects();
        while (!due.isEmpty()) {
            // Events that wait for conditions take their turn among the timed ones, so then all go together.
            BitSet turn = effects.watches() ? (BitSet) due.clone() : due.get(0, due.nextSetBit(0) + 1);
            due.andNot(turn);
            uniformisation.spend(EVENT_COST * (10 + law.probabilities().length), (time - from) / (until - from));
            Map<Ref, Double> set = effects.parameters(turn.nextSetBit(0), time, generator.amounts(law.offset()));
            Map<Integer, Double> moved = new HashMap<>();
            Law before = law;
            before.support()
                    .forEach(state -> effects.settle(
                            generator,
                            state,
                            state,
                            turn,
                            time,
                            before.of(state),
                            (target, share) -> moved.merge(target, share, Double::sum)));
            double[] all = new double[generator.states.size()];
            moved.forEach((state, probability) -> all[state] = probability);
            law = Law.of(all, 0, all.length);
            if (!set.isEmpty()) {
                scenario = scenario.afterEvent(set);
                generator.useParameters(scenario.parameters());
                effects.useParameters(scenario.parameters());
                timetable.plan(time, scenario::value);
                timetable.take(time, due::set);
            }
        }
    }
}
