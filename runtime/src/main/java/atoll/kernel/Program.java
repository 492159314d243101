package atoll.kernel;

/**
 * Compiled code and its data.
 *
 * @param memory what a workspace starts as: room for the parameters, then constants and intermediate values
 * @param setup computes what depends on parameters alone
 * @param body computes the rest
 */
record Program(double[] memory, Block[] setup, Block[] body) {}
