package atoll.solver;

/** One method's way of taking a {@link Step}. */
interface Stepper {
    /** Fills in the step's end, which is no later than the limit. */
    void take(double limit);

    /** The state at a time within the step. */
    void interpolate(double time, double[] out);

    /** Forgets what earlier steps have shown, because the state or the equations have jumped. */
    default void restart() {}
}
