package atoll.solver;

import java.util.Optional;

/** A smooth system of differential equations. */
public interface Ode {
    int size();

    /** Writes the rates of change. An undefined one is NaN or infinite. */
    void rates(double time, double[] state, double[] out);

    /** The derivatives of the rates, asked for only if the system proves stiff. Without them, differences are used. */
    default Optional<Linearisation> linearisation() {
        return Optional.empty();
    }

    /** Whether a component is never negative, unless its rate at zero is. */
    default boolean isPopulation(int component) {
        return false;
    }

    /** Writes how far rounding can move each rate, if that is known. No more accuracy than this is then attempted. */
    default void noise(double time, double[] state, double[] out) {}

    /** The number of functions at whose zeros the rates may have a pulse. */
    default int landmarks() {
        return 0;
    }

    /** Writes the values of those functions. */
    default void landmarks(double time, double[] state, double[] out) {}
}
