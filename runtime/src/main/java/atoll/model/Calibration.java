package atoll.model;

import atoll.expression.Ref;
import java.io.Serializable;
import java.util.List;

/**
 * A numerical step that computes some parameters from others, as a web's balance does. The outputs are declared as the
 * numbers that it gives for the declared inputs, and a {@link Scenario} that sets an input takes the step again. No
 * input depends on an output.
 */
public interface Calibration extends Serializable {
    List<Ref> inputs();

    List<Ref> outputs();

    /**
     * Reads the inputs among a model's parameters, and writes the outputs.
     *
     * @throws atoll.diagnostic.Fault if there is no solution
     */
    void solve(double[] parameters);
}
