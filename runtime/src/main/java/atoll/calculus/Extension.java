package atoll.calculus;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Definition;
import atoll.model.Model;
import atoll.model.Parameter;
import atoll.model.Symbol;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model that is being given unnamed helper values. Whatever refers to the original holds for the extended one too.
 */
public final class Extension {
    private static final Symbol HELPER = Symbol.named("");

    private final Model original;
    private final List<Compartment> compartments;
    private final List<Parameter> parameters;
    private final List<Definition> definitions;
    private @Nullable Model built;

    public Extension(Model original) {
        this.original = original;
        compartments = new ArrayList<>(original.compartments());
        parameters = new ArrayList<>(original.parameters());
        definitions = new ArrayList<>(original.definitions());
        built = original;
    }

    /** A short expression with the same value, so that using it many times makes nothing large or deep. */
    public Expr define(Expr value) {
        if (value instanceof Ref || value instanceof Expr.Constant || value instanceof Expr.Time) {
            return value;
        }
        built = null;
        definitions.add(new Definition(HELPER, Definition.Role.LET, value));
        return Ref.definition(definitions.size() - 1);
    }

    /** A new input that seldom changes. */
    public Ref addParameter() {
        built = null;
        parameters.add(new Parameter(HELPER, Algebra.ZERO, Bounds.ANY));
        return Ref.parameter(parameters.size() - 1);
    }

    /** A new input that changes all the time. */
    public Ref addCompartment() {
        built = null;
        compartments.add(new Compartment(HELPER, Algebra.ZERO, Bounds.ANY, null));
        return Ref.compartment(compartments.size() - 1);
    }

    /** The model with everything added so far. */
    public Model model() {
        Model model = built;
        if (model == null) {
            model = new Model(
                    original.heading(), compartments, parameters, definitions, original.flows(), original.events());
            built = model;
        }
        return model;
    }
}
