package atoll.model;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import java.io.Serializable;

/** A declared range, whose ends may depend on parameters. It bounds searches and warns when left; it never clamps. */
public record Bounds(Expr low, Expr high) implements Serializable {
    /** The range of a compartment that declares none. */
    public static final Bounds NON_NEGATIVE = new Bounds(Algebra.ZERO, Algebra.constant(Double.POSITIVE_INFINITY));

    /** The range of a parameter that declares none. */
    public static final Bounds ANY =
            new Bounds(Algebra.constant(Double.NEGATIVE_INFINITY), Algebra.constant(Double.POSITIVE_INFINITY));
}
