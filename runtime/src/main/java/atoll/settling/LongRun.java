package atoll.settling;

import atoll.diagnostic.Fault;
import atoll.dynamics.Autonomy;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Newton;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.roots.Roots;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Simulates over spans that double, until it is plain what the model does. */
public final class LongRun {
    /** Starts a simulation of the field's model. */
    @FunctionalInterface
    public interface Starter {
        Simulation start(double[] state, double from, double until);
    }

    private static final int MOST_SPANS = 130;
    private static final double HUGE = 1e30;

    private final Field field;
    private final Starter starter;
    private final double tolerance;
    private final Consumer<Simulation> observer;
    private final List<double[]> peaks = new ArrayList<>();
    private final double[] origin;
    private double[] state;
    private double[] least;
    private double[] most;
    private double time;
    private long stepsLeft;

    /**
     * Prepares a run.
     *
     * @param tolerance how near an equilibrium, as a share of each compartment, counts as having reached it
     * @param observer sees every step
     */
    public LongRun(Field field, double[] start, Starter starter, double tolerance, Consumer<Simulation> observer) {
        this.field = field.holdingTotalsOf(start);
        this.starter = starter;
        this.tolerance = tolerance;
        this.observer = observer;
        origin = start;
        state = start.clone();
        least = start;
        most = start;
        stepsLeft = (long) Math.max(3000, Math.min(60_000, 3e7 / field.tape().cost()));
    }

    /** What the model does from a state, with its events left out. */
    public static Fate from(Field field, double[] start, Monitor monitor) {
        Model model = Autonomy.withoutEvents(field.model());
        Scenario scenario = Scenario.of(model).with(field.scenario().settings());
        Accuracy accuracy = new Accuracy(1e-9, Double.NaN, Method.AUTO);
        Starter starter =
                (state, from, until) -> Dynamics.of(model).start(scenario, state, from, until, accuracy, monitor);
        return new LongRun(field, start, starter, 1e-4, step -> {}).fate();
    }

    /** A time in which a state changes noticeably. */
    public static double timeScale(Field field, double[] state) {
        double speed = Vectors.distance(field.rates(state), new double[state.length], field.units(state, 0.1));
        double[][] jacobian = field.at(state).jacobian();
        for (int at = 0; at < state.length; at++) {
            speed = Double.isFinite(jacobian[at][at]) ? Math.max(speed, Math.abs(jacobian[at][at])) : speed;
        }
        return speed > 0 && Double.isFinite(speed) ? 1 / speed : 1;
    }

    public Fate fate() {
        double span = 4 * timeScale(field, state);
        for (int count = 0; count < MOST_SPANS && stepsLeft > 0; count++, span = time) {
            Fate fate = advance(time + span).or(this::arrival).orElse(null);
            if (fate != null) {
                return fate;
            }
        }
        return verdict();
    }

    private Optional<Fate> advance(double end) {
        double[] low = state.clone();
        double[] high = state.clone();
        boolean slid = false;
        try {
            Simulation run = starter.start(state, time, end);
            while (stepsLeft-- > 0 && run.step()) {
                observer.accept(run);
                state = run.state().clone();
                time = run.time();
                slid = run.firstSlide().isPresent();
                for (int at = 0; at < state.length; at++) {
                    low[at] = Math.min(low[at], state[at]);
                    high[at] = Math.max(high[at], state[at]);
                    if (Math.abs(state[at]) > HUGE * Math.max(1, field.scale(at))) {
                        return Optional.of(new Fate.Diverges(at, time, state));
                    }
                }
            }
        } catch (Fault fault) {
            int largest = greatest(at -> Math.abs(state[at]) / field.scale(at));
            return Optional.of(
                    Math.abs(state[largest]) > 1e6 * field.scale(largest)
                            ? new Fate.Diverges(largest, time, state)
                            : new Fate.Unknown("cannot be followed ("
                                    + fault.diagnostic().message().replaceAll("\\.$", "") + ")"));
        }
        if (slid && Vectors.distance(low, high, field.units(state, 1e-3)) < 1e-9) {
            return Optional.of(
                    new Fate.Unknown("sticks at a threshold, " + field.describe(state) + ", where its rates jump"));
        }
        if (time >= end) {
            least = low;
            most = high;
            peaks.add(IntStream.range(0, low.length)
                    .mapToDouble(at -> Math.max(-low[at], high[at]))
                    .toArray());
        }
        return Optional.empty();
    }

    private int greatest(ToDoubleFunction<Integer> measure) {
        return IntStream.range(0, state.length)
                .boxed()
                .max(Comparator.comparingDouble(measure))
                .orElseThrow();
    }

    private Optional<Fate> arrival() {
        double[] units = field.units(state, 0);
        double[] rates = field.rates(state);
        double[] root = Newton.polish(field, state).orElse(null);
        if (root == null || !isNear(root, rates, units, tolerance)) {
            // Newton's method wanders along a line of equilibria.
            boolean still = Vectors.distance(least, most, field.units(state, 1e-3)) < tolerance;
            root = still
                    ? Newton.solve(field, cleared(rates), Newton.Mode.SHORTEST).orElse(null)
                    : null;
            if (root == null || !isNear(root, rates, units, tolerance)) {
                return Optional.empty();
            }
        }
        Equilibrium found = Equilibrium.at(field, root);
        if (found.stability() == Stability.NEUTRAL) {
            Equilibrium line = Roots.continuum(field, root).orElse(null);
            if (line != null && found.spectrum().count(1) == 0) {
                return Optional.of(new Fate.Rests(
                        new Equilibrium(root, found.spectrum(), Stability.NEUTRAL, line.type(), line.line())));
            }
        }
        boolean arrived = found.isStable()
                || (peaks.size() > 12
                        && isNear(root, rates, units, 1e-8)
                        && Vectors.distance(least, most, field.units(state, 1)) < 1e-8);
        if (arrived && !found.isStable() && hasUnderflowed(root)) {
            return Optional.of(new Fate.Unknown(
                    "swings ever nearer to extinction, and lingers longer each time at unstable states such as "
                            + field.describe(root)));
        }
        return arrived ? Optional.of(new Fate.Rests(found)) : Optional.empty();
    }

    /** Whether a species that was there at the start, and could grow here, has become too rare for arithmetic. */
    private boolean hasUnderflowed(double[] root) {
        double[][] jacobian = field.at(root).jacobian();
        return IntStream.range(0, root.length)
                .anyMatch(at -> origin[at] != 0 && root[at] == 0 && field.growsPerHead(at) && jacobian[at][at] > 0);
    }

    private double[] cleared(double[] rates) {
        double[] cleared = state.clone();
        Arrays.setAll(
                cleared,
                at -> Math.abs(state[at]) < 1e-7 * field.scale(at) && state[at] * rates[at] <= 0 ? 0 : state[at]);
        return cleared;
    }

    /** A population that is small but rising has not died out, however near zero it is. */
    private boolean isNear(double[] root, double[] rates, double[] units, double share) {
        for (int at = 0; at < root.length; at++) {
            boolean vanishing = Math.abs(root[at]) < 1e-12 * field.scale(at)
                    && (!field.growsPerHead(at) || state[at] * rates[at] <= 0);
            if (!(Math.abs(state[at] - root[at]) <= share * (vanishing ? field.scale(at) : units[at]))) {
                return false;
            }
        }
        return true;
    }

    private Fate verdict() {
        int count = peaks.size();
        for (int at = 0; at < state.length && count > 6; at++) {
            int compartment = at;
            if (IntStream.range(count - 4, count)
                    .allMatch(span -> peaks.get(span)[compartment] > 1.3 * peaks.get(span - 1)[compartment])) {
                return new Fate.Diverges(at, time, state);
            }
        }
        double[] units = field.units(most, 1e-3);
        int widest = greatest(at -> (most[at] - least[at]) / units[at]);
        if (stepsLeft <= 0 && most[widest] - least[widest] > 1e-6 * units[widest]) {
            return new Fate.Oscillates(widest, least[widest], most[widest]);
        }
        return new Fate.Unknown(
                "stops or creeps near " + field.describe(state) + ", which is no stable equilibrium of its rates");
    }
}
