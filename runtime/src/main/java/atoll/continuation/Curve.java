package atoll.continuation;

import atoll.dynamics.Linearisation;
import atoll.model.Interval;

/** A curve, given by one equation fewer than it has coordinates. */
interface Curve {
    /** The residuals at a point and their slopes, with the columns in the given units and each row of size 1. */
    Linearisation.Conditions at(double[] point, double[] units);

    /** The length that counts as a long move in each coordinate, near a point. */
    double[] units(double[] point);

    /** The range of each coordinate, near a point. */
    Interval[] limits(double[] point);

    /** The cost of {@link #at} and of solving its system, in the units of a budget. */
    double cost();
}
