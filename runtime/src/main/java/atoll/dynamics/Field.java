package atoll.dynamics;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Compartment;
import atoll.model.Interval;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.tape.Evaluation;
import atoll.tape.Faces;
import atoll.tape.Tape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's rates of change as a function of a point: the compartments, followed by the parameters that a study
 * varies. For one thread.
 */
public final class Field {
    private final Scenario scenario;
    private final List<Ref> free;
    private final Tape tape;
    private final Evaluation evaluation;
    private final int size;
    private final double[] scale;
    private final double[] low;
    private final double[] high;
    private final Totals totals;
    private final boolean weightsVary;
    private final boolean rangesVary;
    private boolean @Nullable [] perHead;

    private Field(Scenario scenario, List<Ref> free, Tape tape, @Nullable Totals held) {
        this.scenario = scenario;
        this.free = free;
        this.tape = tape;
        evaluation = new Evaluation(tape);
        size = tape.outputs();
        double[] initial = scenario.initial();
        scale = new double[size];
        low = new double[size];
        high = new double[size];
        for (int at = 0; at < size; at++) {
            Interval range = scenario.range(Ref.compartment(at));
            low[at] = range.low();
            high[at] = range.high();
            scale[at] = initial[at] != 0 ? Math.abs(initial[at]) : range.isFinite() ? (high[at] - low[at]) / 4 : 0;
        }
        double usual = Math.exp(Arrays.stream(scale)
                .filter(value -> value > 0)
                .map(Math::log)
                .average()
                .orElse(0));
        Arrays.setAll(scale, at -> scale[at] > 0 && Double.isFinite(scale[at]) ? scale[at] : usual);
        // A total that holds only at special values of the free parameters is no total of the family.
        totals = held != null ? held : Totals.find(generic(0.0731), initial);
        weightsVary =
                !free.isEmpty() && totals.count() > 0 && !totals.hasWeightsOf(Totals.find(generic(0.1379), initial));
        rangesVary = !free.isEmpty()
                && scenario.model().compartments().stream()
                        .map(Compartment::bounds)
                        .anyMatch(bounds ->
                                !(bounds.low() instanceof Expr.Constant && bounds.high() instanceof Expr.Constant));
    }

    private Tape generic(double shift) {
        return free.isEmpty()
                ? tape
                : tape.fixing(free.stream()
                        .mapToDouble(scenario::value)
                        .map(value -> value == 0 ? shift : value * (1 - shift))
                        .toArray());
    }

    /**
     * The field of a scenario.
     *
     * @throws Fault if the model is forced, has delays, is too large or is undefined
     */
    public static Field of(Scenario scenario, Ref... varied) {
        Model model = scenario.model();
        Autonomy.checkSize(model);
        Autonomy.refuseRepeatingEvents(model);
        List<Ref> free = List.of(varied);
        Tape tape = Tape.of(scenario, free, model.rates());
        Optional<Diagnostic> obstacle = Autonomy.obstacle(scenario, free, tape);
        if (obstacle.isPresent()) {
            throw new Fault(obstacle.get());
        }
        Field field = new Field(scenario, free, tape, null);
        field.checkDefined();
        return field;
    }

    /** A rate with no value anywhere would pass for one with no root. */
    private void checkDefined() {
        double[] parameters = free.stream().mapToDouble(scenario::value).toArray();
        boolean[] defined = new boolean[size];
        SplittableRandom random = new SplittableRandom(1);
        int missing = 0;
        for (int trial = 0; trial < 50 && missing >= 0; trial++) {
            double[] point = Vectors.join(scenario.initial(), parameters);
            for (int at = 0; at < point.length && trial > 0; at++) {
                point[at] = (at < size ? scale[at] : point[at] == 0 ? 1 : point[at])
                        * Math.exp(random.nextGaussian() * trial / 10);
            }
            double[] rates = evaluation.at(point).values();
            missing = -1;
            for (int at = size - 1; at >= 0; at--) {
                defined[at] |= Double.isFinite(rates[at]);
                missing = defined[at] ? missing : at;
            }
        }
        if (missing >= 0) {
            Compartment culprit = model().compartments().get(missing);
            throw new Fault(
                    AnalysisCodes.UNDEFINED,
                    culprit.equation() == null
                            ? culprit.symbol().span()
                            : culprit.equation().span(),
                    "With these settings the rate of change of '" + name(missing)
                            + "' has no value, at the start or in any other state that was tried.",
                    "Look for a division by 0, or a root or logarithm of a negative number. 'simulate' names the expression.");
        }
    }

    /** This field with numbers for its free parameters. */
    public Field fixing(double... values) {
        return new Field(scenarioAt(Vectors.join(scale, values)), List.of(), tape.fixing(values), null);
    }

    /** This field with the totals of another state. It must have no free parameters. */
    public Field holdingTotalsOf(double[] state) {
        return new Field(scenario, free, tape, totals.startingAt(state));
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The scenario with a point's values for the free parameters. */
    public Scenario scenarioAt(double[] point) {
        Map<Ref, Double> values = new LinkedHashMap<>();
        free.forEach(ref -> values.put(ref, point[size + values.size()]));
        return free.isEmpty() ? scenario : scenario.with(values);
    }

    public Model model() {
        return scenario.model();
    }

    public List<Ref> free() {
        return free;
    }

    public Tape tape() {
        return tape;
    }

    /** The number of compartments. */
    public int size() {
        return size;
    }

    /** A compartment's order of magnitude, guessed from its initial value. It guides searches and decides no result. */
    public double scale(int compartment) {
        return scale[compartment];
    }

    /** Units in which to measure moves from a point: each compartment's own size, plus a share of its scale. */
    public double[] units(double[] point, double share) {
        double[] units = new double[size];
        Arrays.setAll(units, at -> Math.abs(point[at]) + share * scale[at]);
        return units;
    }

    public Interval range(int compartment) {
        return new Interval(low[compartment], high[compartment]);
    }

    /** The compartments' ranges, at a point's values of the free parameters. */
    public Interval[] ranges(double[] point) {
        Scenario there = rangesVary ? scenarioAt(point) : scenario;
        Interval[] ranges = new Interval[size];
        Arrays.setAll(ranges, at -> rangesVary ? there.range(Ref.compartment(at)) : range(at));
        return ranges;
    }

    /** Whether a point is in the compartments' ranges. */
    public boolean admits(double[] point) {
        Interval[] ranges = ranges(point);
        for (int at = 0; at < size; at++) {
            if (!ranges[at].admits(point[at])) {
                return false;
            }
        }
        return true;
    }

    /** Whether a compartment's rate is proportional to its own size, so that it can neither reach zero nor leave it. */
    public boolean growsPerHead(int compartment) {
        if (perHead == null) {
            perHead = Faces.proportional(tape, row -> row);
        }
        return perHead[compartment];
    }

    public Totals totals() {
        return totals;
    }

    /** The totals at a point's values of the free parameters. */
    public Totals totals(double[] point) {
        if (free.isEmpty() || totals.count() == 0) {
            return totals;
        }
        double[] initial = scenarioAt(point).initial();
        Totals found =
                weightsVary ? Totals.find(tape.fixing(Arrays.copyOfRange(point, size, point.length)), initial) : totals;
        return (found.count() == totals.count() ? found : totals).startingAt(initial);
    }

    /** The rates at a point. Where they exist only as a limit at zero, they are that limit. */
    public double[] rates(double[] point) {
        double[] rates = evaluation.at(point).values();
        return Vectors.isFinite(rates) ? rates : at(point).rates();
    }

    /** The rates and their slopes at a point. */
    public Linearisation at(double[] point) {
        Linearisation plain = evaluate(point, point);
        if ((plain.isFinite() && !evaluation.isOnCorner())
                || Arrays.stream(point, 0, size).noneMatch(value -> value == 0)) {
            return plain;
        }
        // Approach the point along two paths. What shrinks on the way is zero, and slopes that disagree do not exist.
        Linearisation far = evaluate(point, nudged(point, 1e-50, 0.7));
        Linearisation near = evaluate(point, nudged(point, 1e-100, -0.4));
        boolean smooth = true;
        for (int row = 0; row < size; row++) {
            double rate = limit(far.rates()[row], near.rates()[row]);
            // A rate that is switched off at exactly zero jumps there.
            boolean jumps = Math.abs(rate - plain.rates()[row]) > 1e-9 * near.magnitudes()[row];
            near.rates()[row] = jumps && Double.isFinite(plain.rates()[row]) ? plain.rates()[row] : rate;
            smooth &= !jumps;
            for (int column = 0; column < point.length; column++) {
                double before = far.jacobian()[row][column];
                double slope = limit(before, near.jacobian()[row][column]);
                near.jacobian()[row][column] = slope;
                smooth &= slope == 0 || Math.abs(slope - before) <= 1e-9 * Math.abs(slope);
            }
        }
        return new Linearisation(this, point, near.rates(), near.jacobian(), near.magnitudes(), smooth);
    }

    private static double limit(double far, double near) {
        return Math.abs(near) < 1e-3 * Math.abs(far) ? 0 : near;
    }

    private double[] nudged(double[] point, double trace, double tilt) {
        double[] result = point.clone();
        for (int at = 0; at < size; at++) {
            if (point[at] == 0) {
                result[at] = trace * scale[at] * Math.pow(1 + at, tilt);
            }
        }
        return result;
    }

    private Linearisation evaluate(double[] point, double[] where) {
        evaluation.at(where);
        return new Linearisation(
                this, point, evaluation.values(), evaluation.jacobian(), evaluation.magnitudes(), true);
    }

    /** Whether a point lies exactly on a corner of the rates, other than one at zero. */
    public boolean isOnCorner(double[] point) {
        return evaluation.at(nudged(point, 1e-100, 0.7)).isOnCorner();
    }

    /** The size of the terms in each rate. */
    public double[] magnitudes(double[] point) {
        return evaluation.at(point).magnitudes();
    }

    /** A state in words: "prey = 0.37, predator = 0.42". */
    public String describe(double[] state) {
        StringJoiner text = new StringJoiner(", ");
        for (int at = 0; at < Math.min(size, size > 6 ? 4 : 6); at++) {
            text.add(name(at) + " = " + Words.number(state[at], 4));
        }
        return text + (size > 6 ? ", …" : "");
    }

    public String name(int compartment) {
        return model().compartments().get(compartment).symbol().name();
    }
}
