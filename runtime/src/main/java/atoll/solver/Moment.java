package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.expression.Expr;
import atoll.expression.Interpreter;
import atoll.expression.Ref;
import atoll.model.Model;
import java.util.HashMap;
import java.util.Map;

/** A model's values at one time, for the interpreter. */
final class Moment implements Interpreter.Values {
    private final Model model;
    private final double time;
    private final double[] state;
    private final double[] parameters;
    private final Map<Ref, Double> definitions = new HashMap<>();

    Moment(Model model, double time, double[] state, double[] parameters) {
        this.model = model;
        this.time = time;
        this.state = state;
        this.parameters = parameters;
    }

    Model model() {
        return model;
    }

    double time() {
        return time;
    }

    double value(Expr expr) {
        return value(Formula.of(model, expr));
    }

    double value(Formula formula) {
        for (Ref ref : formula.definitions()) {
            if (!definitions.containsKey(ref)) {
                define(ref);
            }
        }
        return Interpreter.evaluate(formula.expr(), this);
    }

    /** Computes a definition whose own inputs are known. */
    void define(Ref definition) {
        definitions.put(definition, Interpreter.evaluate(model.declared(definition), this));
    }

    @Override
    public double of(Expr input) {
        if (input instanceof Ref ref) {
            return switch (ref.kind()) {
                case COMPARTMENT -> state[ref.index()];
                case PARAMETER -> parameters[ref.index()];
                case DEFINITION -> requireNonNull(definitions.get(ref));
            };
        }
        return input instanceof Expr.Delay delay ? Interpreter.evaluate(delay.value(), this) : time;
    }
}
