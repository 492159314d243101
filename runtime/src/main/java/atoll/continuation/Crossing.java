package atoll.continuation;

import atoll.continuation.Landmark.Kind;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The other branch through a branch point.
 *
 * @param seeds points on it, close by; none if it is a line of equilibria at a single value of the parameter
 */
record Crossing(Kind kind, List<double[]> seeds) {
    /** Steps off at right angles to the known branch, along the system's second null vector. */
    static Crossing at(RestCurve curve, Tracer tracer, double[] point, double[] tangent) {
        int last = point.length - 1;
        double[] units = curve.units(point);
        Linearisation.Conditions here =
                curve.field().at(point).conditions(point, new boolean[last]).scaled(units);
        // A row that vanishes at the branch point is sized as it is nearby, lest its rounding error pass for an
        // equation.
        double[] nearby = Vectors.plus(point, 1e-2, units);
        double[] sizes = curve.field()
                .at(nearby)
                .conditions(point, new boolean[last])
                .scaled(units)
                .magnitudes();
        double[][] matrix = new double[last + 1][last + 1];
        for (int at = 0; at < last; at++) {
            matrix[at] = Vectors.times(
                    sizes[at] > here.magnitudes()[at] ? here.magnitudes()[at] / sizes[at] : 1, here.matrix()[at]);
            matrix[at][at] += 1e-13;
        }
        Arrays.setAll(matrix[last], at -> tangent[at] / units[at]);
        Lu lu = new Lu(matrix);
        double[] across =
                lu.solve(new SplittableRandom(1).doubles(last + 1, 0.5, 1).toArray());
        double largest = Vectors.largest(across);
        Arrays.setAll(
                across,
                at -> point[at] == 0 && at < last && Math.abs(across[at]) < 1e-6 * largest
                        ? 0
                        : across[at] / largest * units[at]);
        List<double[]> seeds = new ArrayList<>();
        Kind kind = Kind.TRANSCRITICAL;
        for (int way : new int[] {1, -1}) {
            for (double length : new double[] {1e-3, 1e-5}) {
                Station far = tracer.correct(Vectors.plus(point, way * length, across), across, units);
                Station near = tracer.correct(Vectors.plus(point, way * length / 2, across), across, units);
                if (far != null && near != null && Vectors.distance(far.point(), point, units) < 0.05) {
                    double moved = far.point()[last] - point[last];
                    if (Math.abs(far.tangent()[last]) > 1e-11 * units[last]) {
                        // The parameter moves in proportion to the step across a transcritical point, and as its square
                        // at a pitchfork.
                        kind = moved / (near.point()[last] - point[last]) > 3.5 ? Kind.PITCHFORK : Kind.TRANSCRITICAL;
                        seeds.add(far.point());
                    }
                    break;
                }
            }
        }
        return new Crossing(kind, seeds);
    }
}
