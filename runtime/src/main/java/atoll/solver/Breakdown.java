package atoll.solver;

/** Says that an integrator cannot go on. A {@link Simulation} turns it into a message about the model. */
public final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What stopped it. */
    public enum Reason {
        /** A rate is NaN or infinite. */
        UNDEFINED,
        /** No step is short enough, as when a solution goes to infinity. */
        TOO_FAST,
        TOO_MANY_STEPS,
        /** The stiff method was asked for, and its matrix would not fit. */
        TOO_LARGE
    }

    private final Reason reason;
    private final double time;
    private final double[] state;
    private final int component;

    Breakdown(Reason reason, double time, double[] state, int component) {
        super(reason + " at time " + time, null, false, false);
        this.reason = reason;
        this.time = time;
        this.state = state.clone();
        this.component = component;
    }

    public Reason reason() {
        return reason;
    }

    public double time() {
        return time;
    }

    public double[] state() {
        return state.clone();
    }

    /** The component that is most to blame. */
    public int component() {
        return component;
    }
}
