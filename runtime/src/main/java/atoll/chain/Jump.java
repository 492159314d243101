package atoll.chain;

import atoll.expression.Expr;

/**
 * One way in which a flow can fire.
 *
 * @param flow the flow's place in the model
 * @param rate how often it happens
 * @param changes what it adds to each of {@code compartments}, in individuals
 */
public record Jump(int flow, Expr rate, int[] compartments, double[] changes) {}
