package atoll.model;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import java.io.Serializable;
import java.util.List;

/**
 * Moves something between compartments. It keeps its stoichiometry, so that it is both a term of a differential
 * equation and a jump of a Markov chain.
 *
 * @param rate the definition that holds its name and its rate; for feeding, what the prey loses
 */
public record Flow(Ref rate, List<Transfer> transfers) implements Serializable {
    /** A compartment's part in a flow. */
    public enum Role {
        /** On the left of the arrow, or the prey. */
        SOURCE,
        /** On the right of the arrow. */
        TARGET,
        /** The eater, whose amount is the efficiency. */
        CONSUMER,
        /** Where the rest of the meal goes. */
        WASTE
    }

    /**
     * What one unit of the flow does to one compartment.
     *
     * @param amount the coefficient as written, without a sign
     * @param conversion turns the flow's unit of amount into the compartment's unit
     */
    public record Transfer(int compartment, Role role, Expr amount, double conversion) implements Serializable {
        /** The signed change of the compartment per unit of the flow. */
        public Expr change() {
            return Algebra.times(role == Role.SOURCE ? -conversion : conversion, amount);
        }
    }
}
