package atoll.model;

import static java.util.Objects.requireNonNull;

import atoll.expression.Expr;
import atoll.expression.Interpreter;
import atoll.expression.Ref;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model with numbers for its parameters and initial values. What was set keeps its number; everything else follows
 * its declaration. It is immutable, and cheap enough to make for each point of a sweep.
 */
public final class Scenario implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Model model;
    private final Map<Ref, Double> settings;
    private final double[] parameters;
    private final double[] initial;

    private Scenario(Model model, Map<Ref, Double> settings) {
        this.model = model;
        this.settings = Collections.unmodifiableMap(settings);
        Plan plan = model.derived(Plan.class, Plan::of);
        parameters = plan.parameters().clone();
        initial = plan.initial().clone();
        settings.forEach((ref, value) -> numbers(ref)[ref.index()] = value);
        compute(plan.computed(), true);
        Calibration calibration = model.heading().calibration();
        if (calibration != null && settings.keySet().stream().anyMatch(model::feedsCalibration)) {
            calibration.solve(parameters);
            calibration.outputs().forEach(ref -> settings.put(ref, parameters[ref.index()]));
            compute(plan.computed(), true);
        }
    }

    /** The model as it is declared. */
    public static Scenario of(Model model) {
        return new Scenario(model, Map.of());
    }

    /**
     * This scenario with a parameter or an initial value set.
     *
     * @throws atoll.diagnostic.Fault if the model's {@link Calibration} has no solution there
     */
    public Scenario with(Ref target, double value) {
        return with(Map.of(target, value));
    }

    public Scenario with(Map<Ref, Double> values) {
        Map<Ref, Double> merged = new LinkedHashMap<>(settings);
        merged.putAll(values);
        return new Scenario(model, merged);
    }

    /** This scenario after an event has set some parameters. Snapshots keep the values that they had at the start. */
    public Scenario afterEvent(Map<Ref, Double> values) {
        Map<Ref, Double> merged = new LinkedHashMap<>();
        model.snapshots().forEach(ref -> merged.put(ref, parameters[ref.index()]));
        merged.putAll(values);
        return with(merged);
    }

    public Model model() {
        return model;
    }

    /** What was set or calibrated anew, and so no longer follows its declaration. */
    public Map<Ref, Double> settings() {
        return settings;
    }

    /** A copy of the parameters' values. */
    public double[] parameters() {
        return parameters.clone();
    }

    /** A copy of the initial state. */
    public double[] initial() {
        return initial.clone();
    }

    /** The value of any expression at the start, with the clock at zero. */
    public double value(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return constant.value();
        }
        if (expr instanceof Ref ref && ref.kind() != Ref.Kind.DEFINITION) {
            return numbers(ref)[ref.index()];
        }
        return Interpreter.evaluate(expr, compute(Dependencies.ordered(model, List.of(expr)), false));
    }

    public Interval range(Ref ref) {
        Bounds bounds = model.bounds(ref);
        return new Interval(value(bounds.low()), value(bounds.high()));
    }

    private double[] numbers(Ref ref) {
        return ref.kind() == Ref.Kind.PARAMETER ? parameters : initial;
    }

    private Interpreter.Values compute(List<Ref> order, boolean inputsToo) {
        Map<Ref, Double> definitions = new HashMap<>();
        Interpreter.Values values = new Interpreter.Values() {
            @Override
            public double of(Expr input) {
                if (input instanceof Ref ref) {
                    return ref.kind() == Ref.Kind.DEFINITION
                            ? requireNonNull(definitions.get(ref))
                            : numbers(ref)[ref.index()];
                }
                return input instanceof Expr.Delay delay ? Interpreter.evaluate(delay.value(), this) : 0;
            }
        };
        for (Ref ref : order) {
            if (ref.kind() == Ref.Kind.DEFINITION) {
                definitions.put(ref, Interpreter.evaluate(model.declared(ref), values));
            } else if (inputsToo && !settings.containsKey(ref)) {
                numbers(ref)[ref.index()] = Interpreter.evaluate(model.declared(ref), values);
            }
        }
        return values;
    }

    /** The values that are plain numbers, and the order in which to compute the others. */
    private record Plan(double[] parameters, double[] initial, List<Ref> computed) {
        static Plan of(Model model) {
            List<Ref> roots = new ArrayList<>();
            double[] parameters = constants(model, Ref.Kind.PARAMETER, roots);
            double[] initial = constants(model, Ref.Kind.COMPARTMENT, roots);
            List<Ref> computed = Dependencies.ordered(model, roots, ref -> true).stream()
                    .filter(ref -> ref.kind() == Ref.Kind.DEFINITION || !(model.declared(ref) instanceof Expr.Constant))
                    .toList();
            return new Plan(parameters, initial, computed);
        }

        private static double[] constants(Model model, Ref.Kind kind, List<Ref> others) {
            List<Ref> refs = model.refs(kind);
            double[] values = new double[refs.size()];
            for (Ref ref : refs) {
                if (model.declared(ref) instanceof Expr.Constant constant) {
                    values[ref.index()] = constant.value();
                } else {
                    others.add(ref);
                }
            }
            return values;
        }
    }
}
