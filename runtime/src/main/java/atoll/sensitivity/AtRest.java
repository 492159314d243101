package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.dynamics.Autonomy;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Newton;
import atoll.dynamics.Readout;
import atoll.dynamics.Totals;
import atoll.dynamics.Vectors;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.settling.Fate;
import atoll.settling.LongRun;
import atoll.settling.RestingState;
import atoll.study.Monitor;
import atoll.study.Quantity;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A quantity at the stable equilibrium. Its slopes come from the implicit function theorem, all at once by one adjoint
 * solve.
 */
final class AtRest implements Response {
    private final Field field;
    private final Quantity target;
    private final RestingState rest;
    private final Monitor monitor;
    private final Span span;

    AtRest(Scenario scenario, Quantity target, Span span, Monitor monitor) {
        try {
            field = Field.of(scenario);
        } catch (Fault fault) {
            Diagnostic why = fault.diagnostic();
            throw new Fault(
                    why.code(), why.span(), why.message(), "Give 'at', for the sensitivity at a time. " + why.advice());
        }
        this.target = target;
        this.monitor = monitor;
        this.span = span;
        rest = RestingState.find(field, span, monitor);
    }

    @Override
    public double value() {
        return Readout.of(field, List.of(target)).at(rest.state())[0];
    }

    @Override
    public double[] slopes(List<Ref> inputs) {
        Scenario scenario = field.scenario();
        int size = field.size();
        double[] state = rest.state();
        double[] direct = gradient(List.of(target.value()), new double[] {1});
        Linearisation local = field.at(state);
        double[] units = field.units(state, 1e-9);
        Linearisation.Conditions conditions =
                local.conditions(state, local.smooth() && local.isFinite() ? new boolean[size] : local.absent());
        Linearisation.Conditions scaled = conditions.scaled(units);
        double[] weights = new Lu(scaled.matrix())
                .solveTransposed(IntStream.range(0, size)
                        .mapToDouble(at -> conditions.absent()[at] ? 0 : direct[at] * units[at])
                        .toArray());
        Arrays.setAll(weights, at -> conditions.absent()[at] ? 0 : weights[at] / scaled.magnitudes()[at]);
        double[] onTotals = Arrays.stream(conditions.replaced())
                .mapToDouble(row -> weights[row])
                .toArray();
        Arrays.stream(conditions.replaced()).forEach(row -> weights[row] = 0);
        double[] throughRates = gradient(field.model().rates(), weights);
        double[] throughStart = new Evaluation(Tape.ofInitialState(scenario))
                .at(new double[direct.length])
                .gradient(combined(field.totals(), onTotals));
        boolean weightsMove =
                onTotals.length > 0 && !totals(scenario.with(nudged(inputs))).hasWeightsOf(field.totals());
        double[] slopes = new double[inputs.size()];
        for (int at = 0; at < slopes.length; at++) {
            Ref input = inputs.get(at);
            boolean parameter = input.kind() == Ref.Kind.PARAMETER;
            int place = input.index() + (parameter ? size : 0);
            slopes[at] = throughStart[place] + (parameter ? direct[place] - throughRates[place] : 0);
            slopes[at] -= parameter && weightsMove ? throughWeights(input, onTotals) : 0;
        }
        return slopes;
    }

    /** The slopes of a weighted sum of expressions at the equilibrium, in each compartment and then each parameter. */
    private double[] gradient(List<Expr> expressions, double[] weights) {
        Tape tape = Tape.withShifts(field.scenario(), expressions);
        double[] point = Arrays.copyOf(rest.state(), tape.inputs());
        double[] gradient = new Evaluation(tape).at(point).gradient(weights);
        if (Vectors.isFinite(gradient)) {
            return gradient;
        }
        for (int at = 0; at < field.size(); at++) {
            point[at] = point[at] == 0 ? 1e-100 * field.scale(at) : point[at];
        }
        return new Evaluation(tape).at(point).gradient(weights);
    }

    private Map<Ref, Double> nudged(List<Ref> inputs) {
        SplittableRandom random = new SplittableRandom(1);
        Map<Ref, Double> values = new LinkedHashMap<>();
        inputs.forEach(input -> values.put(input, field.scenario().value(input) * random.nextDouble(0.99, 0.999)));
        return values;
    }

    private static Totals totals(Scenario scenario) {
        return Field.of(scenario).totals();
    }

    /** The weights of one sum of the totals, each in the form that the conditions for rest use. */
    private double[] combined(Totals totals, double[] shares) {
        double[][] rows = Arrays.stream(totals.rows()).map(double[]::clone).toArray(double[][]::new);
        Totals.reduce(
                rows,
                Arrays.stream(rest.state())
                        .map(value -> Math.abs(value) + Double.MIN_NORMAL)
                        .toArray());
        double[] sum = new double[field.size()];
        for (int law = 0; law < shares.length; law++) {
            sum = Vectors.plus(sum, shares[law], rows[law]);
        }
        return sum;
    }

    /** A total's weights may hold a parameter, such as a yield. NaN if a change in it would break the conservation. */
    private double throughWeights(Ref parameter, double[] shares) {
        double value = field.scenario().value(parameter);
        double step = value == 0 ? 1e-9 : 1e-5 * value;
        Totals after = totals(field.scenario().with(parameter, value + step));
        Totals before = totals(field.scenario().with(parameter, value - step));
        if (after.count() != shares.length || before.count() != shares.length) {
            return Double.NaN;
        }
        double[] change = Vectors.minus(combined(after, shares), combined(before, shares));
        return Vectors.dot(change, Vectors.minus(rest.state(), field.scenario().initial())) / (2 * step);
    }

    /** The model starts at its old equilibrium, and goes wherever the change takes it. */
    @Override
    public double valueIn(Scenario other) {
        Field changed = Field.of(other);
        return read(changed, stateIn(changed));
    }

    double read(Field changed, double[] state) {
        return Readout.of(changed, List.of(target)).at(state)[0];
    }

    double[] stateIn(Field changed) {
        Equilibrium found = Newton.solve(changed, rest.state(), Newton.Mode.NEAR)
                .filter(root -> changed.admits(root)
                        && Vectors.distance(root, rest.state(), field.units(rest.state(), 0)) < 0.3)
                .map(root -> Equilibrium.at(changed, root))
                .filter(Equilibrium::isStable)
                .orElse(null);
        if (found == null
                && changed.totals().count() == 0
                && LongRun.from(changed, rest.state(), monitor) instanceof Fate.Rests rests
                && rests.equilibrium().isStable()
                && changed.admits(rests.equilibrium().state())) {
            found = rests.equilibrium();
        }
        return found == null ? RestingState.find(changed, span, monitor).state() : found.state();
    }

    @Override
    public String place() {
        return "at the equilibrium";
    }

    @Override
    public List<String> notes() {
        return List.of(rest.note());
    }

    @Override
    public List<Diagnostic> warnings() {
        return Autonomy.ignoredEvents(field.model());
    }
}
