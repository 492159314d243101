package atoll.cycles;

import atoll.continuation.Landmark;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Totals;
import atoll.dynamics.Vectors;
import atoll.tape.Evaluation;
import java.util.Arrays;

/**
 * A field in the coordinates that suit a cycle. A population that can never reach zero is its logarithm, so that it may
 * fall by many orders of magnitude. Conserved totals are made to attract, so that cycles are isolated.
 */
final class Coordinates {
    private final Field field;
    private final Evaluation evaluation;
    private final int size;
    private final boolean[] logarithmic;
    private final boolean[] absent;
    private final double[] units;
    private final double[] priority;
    private final double pull;
    private final double[] point;
    private final double[][] jacobian;
    private double[][] totals = new double[0][];
    private double[][] drift = new double[0][];
    private int[] pulled = new int[0];

    Coordinates(Field field, Landmark hopf, double[] floors) {
        this.field = field;
        evaluation = new Evaluation(field.tape());
        size = field.size();
        point = hopf.point().clone();
        absent = field.at(hopf.point()).absent();
        logarithmic = new boolean[size];
        units = new double[size];
        priority = new double[size];
        for (int at = 0; at < size; at++) {
            logarithmic[at] = point[at] > 0 && field.growsPerHead(at);
            units[at] = Math.abs(point[at]) + floors[at];
            priority[at] = Math.abs(point[at]) * (logarithmic[at] ? 1e-6 : 1);
            // A coordinate that stays at zero on the branch, like both of an oscillator's, need not be absent from its
            // cycles.
            absent[at] &= field.range(at).low() >= 0;
        }
        pull = 2 * hopf.frequency();
        jacobian = new double[size][size + 1];
        parameter(hopf.parameter());
    }

    int size() {
        return size;
    }

    boolean isLogarithmic(int at) {
        return logarithmic[at];
    }

    boolean isAbsent(int at) {
        return absent[at];
    }

    /** Moves to a value of the parameter. */
    void parameter(double value) {
        point[size] = value;
        if (field.totals().count() > 0) {
            double step = value == 0 ? 1e-9 : 1e-7 * Math.abs(value);
            totals = Arrays.stream(field.totals(point).rows())
                    .map(double[]::clone)
                    .toArray(double[][]::new);
            drift = Arrays.stream(field.totals(Vectors.with(point, size, value + step))
                            .rows())
                    .map(double[]::clone)
                    .toArray(double[][]::new);
            pulled = Totals.reduce(totals, priority);
            Totals.reduce(drift, priority);
            Arrays.setAll(drift, law -> Vectors.times(1 / step, Vectors.minus(drift[law], totals[law])));
        }
    }

    double[] fromState(double[] state) {
        double[] z = new double[size];
        Arrays.setAll(z, at -> logarithmic[at] ? Math.log(state[at]) : state[at] / units[at]);
        return z;
    }

    /** The compartments at some coordinates, followed by the parameter. */
    double[] toPoint(double[] z) {
        for (int at = 0; at < size; at++) {
            point[at] = logarithmic[at] ? Math.exp(z[at]) : z[at] * units[at];
        }
        return point;
    }

    /** The coordinates' rates of change, and (in the matrix) their slopes in the coordinates and the parameter. */
    double[] rates(double[] z, double[][] slopes) {
        double[] rates = evaluation.at(toPoint(z)).values();
        evaluation.jacobian(jacobian);
        double[][] plain = jacobian;
        if (!Vectors.isFinite(rates)) {
            Linearisation limit = field.at(point);
            rates = limit.rates();
            plain = limit.jacobian();
        }
        for (int law = 0; law < totals.length; law++) {
            double[] state = Vectors.with(point, size, -1);
            rates[pulled[law]] -= pull * Vectors.dot(totals[law], state);
            for (int at = 0; at <= size; at++) {
                plain[pulled[law]][at] -= pull * (at < size ? totals[law][at] : Vectors.dot(drift[law], state));
            }
        }
        for (int row = 0; row < size; row++) {
            double stretch = logarithmic[row] ? point[row] : units[row];
            rates[row] /= stretch;
            for (int at = 0; at <= size; at++) {
                slopes[row][at] = plain[row][at] * (at == size ? 1 : logarithmic[at] ? point[at] : units[at]) / stretch;
            }
            slopes[row][row] -= logarithmic[row] ? rates[row] : 0;
        }
        return rates;
    }
}
