package atoll.solver;

import atoll.kernel.Evaluator;
import atoll.kernel.Kernel;
import atoll.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The right-hand side of one run: the compiled model with its present parameters, modes, history and slides. */
final class Equations implements Ode {
    final Dynamics dynamics;
    final Scenario scenario;
    final double from;
    final double until;

    /** The parameters, then the modes. */
    final double[] parameters;

    final @Nullable History history;
    final Sliding sliding;

    /** Counts the changes to the parameters and modes. */
    long revision;

    private final List<Evaluator> evaluators = new ArrayList<>();
    private final Evaluator rates;
    private final boolean plain;
    private @Nullable Evaluator free;
    private @Nullable Evaluator noise;
    private @Nullable Evaluator landmarks;
    private @Nullable Evaluator observed;
    private @Nullable Evaluator sides;

    Equations(Dynamics dynamics, Scenario scenario, double from, double until) {
        dynamics.coverage.require(from, until);
        this.dynamics = dynamics;
        this.scenario = scenario;
        this.from = from;
        this.until = until;
        parameters = Arrays.copyOf(
                scenario.parameters(), dynamics.extended.parameters().size());
        rates = evaluator(dynamics.rates);
        history = dynamics.lookups.isEmpty()
                ? null
                : new History(dynamics, evaluator(dynamics.delayed.get()), from, until);
        sliding = new Sliding(this);
        plain = history == null && dynamics.stateSwitches.isEmpty() && dynamics.timeSwitches.isEmpty();
    }

    /** An evaluator that is kept up to date with the parameters and modes. */
    Evaluator evaluator(Kernel kernel) {
        Evaluator evaluator = kernel.evaluator(parameters);
        evaluators.add(evaluator);
        return evaluator;
    }

    void set(int parameter, double value) {
        parameters[parameter] = value;
        revision++;
        for (int i = 0; i < evaluators.size(); i++) {
            evaluators.get(i).parameter(parameter, value);
        }
    }

    /** The state, followed by the delayed values. */
    double[] inputs(double time, double[] state) {
        return history == null ? state : history.inputs(time, state);
    }

    Moment moment(double time, double[] state) {
        return new Moment(dynamics.extended, time, inputs(time, state), parameters);
    }

    @Override
    public int size() {
        return dynamics.size;
    }

    @Override
    public void rates(double time, double[] state, double[] out) {
        if (plain) {
            rates.evaluate(time, state, out);
        } else {
            switchedRates(time, inputs(time, state), out);
        }
    }

    private void switchedRates(double time, double[] inputs, double[] out) {
        if (sliding.isActive()) {
            sliding.rates(time, inputs, out);
        } else {
            rates.evaluate(time, inputs, out);
        }
        double poison = 0;
        for (int i = 0; i < dynamics.size; i++) {
            poison += 0 * out[i];
        }
        if (Double.isNaN(poison)) {
            // A held branch may be undefined beyond its switch, as in sqrt(max(x, 0)), and a step must get there.
            if (free == null) {
                free = evaluator(dynamics.freeRates.get());
            }
            free.evaluate(time, inputs, out);
        }
    }

    /** Delays and slides are read at the time; the clock may differ from it by a rounding. */
    void observe(double time, double clock, double[] state, double[] out) {
        double[] inputs = inputs(time, state);
        if (sliding.isActive()) {
            sliding.observe(clock, inputs, out);
            return;
        }
        if (observed == null) {
            observed = evaluator(dynamics.observed.get());
        }
        observed.evaluate(clock, inputs, out);
        UndefinedTests.Suspects suspects = dynamics.suspects.get();
        if (suspects.sides() != null) {
            if (sides == null) {
                sides = evaluator(suspects.sides());
            }
            suspects.blank(sides, this, clock, inputs, out);
        }
    }

    @Override
    public Optional<Linearisation> linearisation() {
        Evaluator entries = evaluator(dynamics.jacobian.get().kernel());
        Sparsity sparsity = dynamics.sparsity.get();
        return Optional.of(new Linearisation(sparsity, (time, state, out) -> {
            entries.evaluate(time, inputs(time, state), out);
            sliding.pinRows(sparsity, out);
        }));
    }

    @Override
    public boolean isPopulation(int component) {
        return dynamics.populations[component];
    }

    @Override
    public void noise(double time, double[] state, double[] out) {
        if (noise == null) {
            noise = evaluator(dynamics.noise.get());
        }
        noise.evaluate(time, inputs(time, state), out);
    }

    @Override
    public int landmarks() {
        return dynamics.landmarkCount;
    }

    @Override
    public void landmarks(double time, double[] state, double[] out) {
        if (landmarks == null) {
            landmarks = evaluator(dynamics.landmarks.get());
        }
        landmarks.evaluate(time, inputs(time, state), out);
    }
}
