package atoll.continuation;

import atoll.dynamics.Vectors;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** A point of a curve, with the curve's direction there. */
record Station(double[] point, double[] tangent) {
    Station reversed() {
        return new Station(point, Vectors.times(-1, tangent));
    }

    /** Where a function changes sign on the cubic between this station and the next; the nearer end, if it does not. */
    Station zeroBefore(Station next, double[] units, ToDoubleFunction<Station> function) {
        DoubleUnaryOperator along = share -> function.applyAsDouble(towards(next, share, units));
        double start = along.applyAsDouble(0);
        double end = along.applyAsDouble(1);
        double share = start * end < 0
                ? new BrentSolver(0, 1e-10, 0)
                        .solve(5000, each -> each == 0 ? start : each == 1 ? end : along.applyAsDouble(each), 0, 1)
                : Math.abs(start) < Math.abs(end) ? 0 : 1;
        return towards(next, share, units);
    }

    /** Where the tangents of this station and the next meet, if they differ. */
    double[] cornerBefore(Station next, double[] units) {
        double overlap = Vectors.dot(tangent, next.tangent, units) / Vectors.dot(next.tangent, next.tangent, units);
        double[] across = Vectors.plus(tangent, -overlap, next.tangent);
        double square = Vectors.dot(across, across, units);
        return square < 1e-6
                ? point
                : Vectors.plus(point, Vectors.dot(Vectors.minus(next.point, point), across, units) / square, tangent);
    }

    /** The cubic through this station and the next, at a share of the way. Its error goes as the gap's fourth power. */
    Station towards(Station next, double share, double[] units) {
        double[] chord = Vectors.minus(next.point, point);
        double length = Vectors.length(chord, units);
        double[] first = Vectors.plus(Vectors.times(length / Vectors.length(tangent, units), tangent), -1, chord);
        double[] last =
                Vectors.plus(Vectors.times(length / Vectors.length(next.tangent, units), next.tangent), -1, chord);
        double rest = 1 - share;
        double[] between = new double[point.length];
        double[] direction = new double[point.length];
        for (int at = 0; at < point.length; at++) {
            between[at] = point[at] + share * (chord[at] + rest * (rest * first[at] - share * last[at]));
            direction[at] =
                    (chord[at] + rest * (1 - 3 * share) * first[at] + share * (3 * share - 2) * last[at]) / length;
        }
        return new Station(between, direction);
    }
}
