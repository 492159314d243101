package atoll.continuation;

import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.model.Interval;
import atoll.roots.Budget;
import java.util.List;
import java.util.stream.Stream;

/**
 * The equilibria of a field, as its free parameters change.
 *
 * @param floors for each compartment, the size below which moves are measured absolutely
 * @param ranges the range of each free parameter
 */
record RestCurve(Field field, double[] floors, List<Interval> ranges) implements Curve {
    @Override
    public Linearisation.Conditions at(double[] point, double[] units) {
        return field.at(point).conditions().scaled(units);
    }

    @Override
    public double[] units(double[] point) {
        double[] units = new double[point.length];
        for (int at = 0; at < units.length; at++) {
            if (at < floors.length) {
                units[at] = 3 * Math.abs(point[at]) + floors[at];
            } else {
                Interval range = ranges.get(at - floors.length);
                double width = range.high() - range.low();
                // A range of several decades is walked by factors, so that its low end is not stepped over.
                units[at] = range.low() < 0
                        ? width
                        : Math.min(width, 8 * Math.abs(point[at]) + (range.low() > 0 ? 0 : width / 20));
            }
        }
        return units;
    }

    @Override
    public Interval[] limits(double[] point) {
        return Stream.concat(Stream.of(field.ranges(point)), ranges.stream()).toArray(Interval[]::new);
    }

    @Override
    public double cost() {
        return Budget.newtonStep(field);
    }
}
