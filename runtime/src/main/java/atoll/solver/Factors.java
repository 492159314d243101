package atoll.solver;

/**
 * The triangular factors of {@code s I - J} for one real and one complex shift, in a fixed sparse pattern. Libraries
 * offer no complex sparse factors, and they exchange rows. Here the pivots stay on the diagonal, so that no rounding
 * error of a large compartment lands in one that is tiny or empty. A poor pivot only makes Newton's iteration fail, and
 * the shorter step that follows has a heavier diagonal.
 */
interface Factors {
    static Factors of(Sparsity pattern) {
        return pattern.unrolled
                .get()
                .<Factors>map(UnrolledLu::new)
                .orElseGet(() -> pattern.isHeavy() ? new PanelLu(pattern) : new ShiftedLu(pattern));
    }

    /** The shifts are gamma and alpha + i beta. */
    void factor(double[] jacobian, double gamma, double alpha, double beta);

    /** Solves the real system in place. The vector has room for the totals. */
    void solve(double[] x);

    /** Solves the complex system in place. */
    void solve(double[] x, double[] y);

    /** Along a chain a disturbance dwindles into subnormal numbers, which never reach zero and are very slow. */
    static double flush(double value) {
        return Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
    }
}
