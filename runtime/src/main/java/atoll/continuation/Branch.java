package atoll.continuation;

import atoll.dynamics.Stability;
import java.util.List;

/** A curve of equilibria. */
public record Branch(List<Stop> stops) {
    /**
     * One equilibrium. A bifurcation is neutral, and stands between the stretches that it divides.
     *
     * @param point the compartments, and then the parameter
     * @param leading the largest real part of an eigenvalue
     */
    public record Stop(double[] point, Stability stability, double leading) {}
}
