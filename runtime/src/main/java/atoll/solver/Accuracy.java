package atoll.solver;

import java.io.Serializable;

/**
 * How closely to follow a solution.
 *
 * @param rtol the error allowed in one step, as a share of each value
 * @param atol the error that is allowed however small the value is; NaN keeps the error relative at any scale
 */
public record Accuracy(double rtol, double atol, Method method) implements Serializable {
    /** Leaves room for the errors of thousands of oscillations to add up to less than 1e-6. */
    public static final Accuracy DEFAULT = new Accuracy(1e-11, Double.NaN, Method.AUTO);
}
