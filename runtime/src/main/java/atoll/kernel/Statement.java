package atoll.kernel;

/**
 * A small tree of operations whose value is kept.
 *
 * @param shape its operations in postfix order, one char each; {@link Op#PARAMETER} stands for any value in memory
 * @param leaves the nodes that it reads, in that order
 * @param output its place among the results, or -1 if it goes to memory
 */
record Statement(int node, String shape, int[] leaves, int output) {
    boolean isLike(Statement other) {
        return shape.equals(other.shape) && (output < 0) == (other.output < 0);
    }
}
