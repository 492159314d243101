package atoll.solver;

import org.jspecify.annotations.Nullable;

/** One method's way of taking a {@link Step}. */
interface Stepper {
    /**
     * Gets ready for a step. Gives the method whose first attempt is now aimed, if it makes its attempts one by one.
     */
    default @Nullable AdaptiveStepper begin(double limit) {
        return null;
    }

    /** Fills in the end of the step that was begun, which is no later than the limit. */
    void take(double limit);

    /** The state at a time within the step. */
    void interpolate(double time, double[] out);

    /** Forgets what earlier steps have shown, because the state or the equations have jumped. */
    default void restart() {}
}
