package atoll.cycles;

import atoll.dynamics.Readout;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** A closed orbit on its mesh, with the direction of its family. */
record Orbit(Mesh mesh, double[] values, double[] tangent, List<Complex> multipliers) {
    /** Multipliers nearer than this to the unit circle count as on it. */
    static final double MARGIN = 1e-7;

    double parameter() {
        return values[mesh.period() + 1];
    }

    double logPeriod() {
        return values[mesh.period()];
    }

    double slope() {
        return tangent[mesh.period() + 1];
    }

    int growing() {
        return (int)
                multipliers.stream().filter(value -> value.abs() > 1 + MARGIN).count();
    }

    Orbit on(Mesh other) {
        return new Orbit(other, other.take(mesh, values, 1), other.take(mesh, tangent, 1), multipliers);
    }

    /** The mean square of each coordinate's departure from where it is half a period later. */
    double[] swings() {
        double[] squares = new double[mesh.size()];
        for (int node = 0; node < mesh.nodes(); node += 2) {
            double[] opposite = mesh.at(values, mesh.time(node) + 0.5);
            for (int at = 0; at < squares.length; at++) {
                double gap = (values[mesh.place(node) + at] - opposite[at]) / 2;
                squares[at] += gap * gap * mesh.width(node / Mesh.DEGREE) / 2;
            }
        }
        return squares;
    }

    /**
     * How far it is from repeating itself twice in a period. This is zero at a Hopf point, and at the birth of a
     * doubled cycle.
     */
    double amplitude() {
        return Math.sqrt(
                Arrays.stream(swings()).map(square -> square / (1 + square)).sum());
    }

    /** The weight of each value in the squared length of a move. */
    double[] metric(double parameterUnit) {
        double[] swings = swings();
        double[] weights = new double[values.length];
        for (int at = 0; at < mesh.period(); at++) {
            weights[at] = mesh.width(at / mesh.size() / Mesh.DEGREE) / Mesh.DEGREE / (1 + 2 * swings[at % mesh.size()]);
        }
        weights[mesh.period()] = 1;
        weights[mesh.period() + 1] = 1 / (parameterUnit * parameterUnit);
        return weights;
    }

    /** Its summary, with extremes refined between the nodes by successive parabolas. */
    Cycle describe(Coordinates coordinates, Readout readout) {
        coordinates.parameter(parameter());
        List<double[]> samples = new ArrayList<>();
        for (int node = 0; node < mesh.nodes(); node++) {
            samples.add(readout.at(
                    coordinates.toPoint(Arrays.copyOfRange(values, mesh.place(node), mesh.place(node) + mesh.size()))));
        }
        double[][] extremes = new double[2][readout.quantities().size()];
        for (int at = 0; at < extremes[0].length; at++) {
            int quantity = at;
            double[] column = Vectors.column(samples, at);
            for (int side = 0; side < 2; side++) {
                double sign = 2 * side - 1;
                int best = 0;
                for (int node = 1; node < column.length; node++) {
                    best = sign * column[node] > sign * column[best] ? node : best;
                }
                DoubleUnaryOperator along =
                        time -> sign * readout.at(coordinates.toPoint(mesh.at(values, time)))[quantity];
                extremes[side][at] =
                        sign * climb(along, mesh.time(best), mesh.width(best / Mesh.DEGREE) / Mesh.DEGREE) + 0.0;
            }
        }
        blankUnresolved(extremes, samples, coordinates, readout);
        for (int at = 0; at < mesh.size(); at++) {
            // A trough that only the orbit's own error takes below zero is at zero.
            extremes[0][at] = extremes[0][at] < 0 && extremes[0][at] > -1e-7 * extremes[1][at] ? 0 : extremes[0][at];
        }
        double largest = multipliers.isEmpty() ? 1 : multipliers.get(0).abs();
        Stability stability =
                largest > 1 + MARGIN ? Stability.UNSTABLE : largest < 1 - MARGIN ? Stability.STABLE : Stability.NEUTRAL;
        return new Cycle(
                Math.exp(logPeriod()),
                extremes[0],
                extremes[1],
                largest,
                stability,
                "",
                coordinates.toPoint(values).clone());
    }

    /**
     * Empties the extremes of an output that the orbit's own error would move, like a ratio whose divisor is all but
     * zero.
     */
    private void blankUnresolved(
            double[][] extremes, List<double[]> samples, Coordinates coordinates, Readout readout) {
        double[] sizes = new double[extremes[0].length];
        Arrays.setAll(sizes, at -> Math.max(-extremes[0][at], extremes[1][at]));
        for (int node = 0; node < mesh.nodes() && sizes.length > mesh.size(); node++) {
            int place = mesh.place(node);
            double[] moved = new double[mesh.size()];
            Arrays.setAll(moved, at -> values[place + at] + (coordinates.isAbsent(at) ? 0 : 1e-6));
            double[] there = readout.at(coordinates.toPoint(moved));
            for (int at = mesh.size(); at < sizes.length; at++) {
                if (!(Math.abs(there[at] - samples.get(node)[at]) <= 0.01 * sizes[at])) {
                    extremes[0][at] = Double.NaN;
                    extremes[1][at] = Double.NaN;
                }
            }
        }
    }

    private static double climb(DoubleUnaryOperator function, double start, double spacing) {
        double time = start;
        double best = function.applyAsDouble(time);
        for (double step : new double[] {spacing, spacing / 16}) {
            double before = function.applyAsDouble(time - step);
            double after = function.applyAsDouble(time + step);
            double vertex = time + step * (after - before) / (2 * (2 * best - before - after));
            double value = Math.abs(vertex - time) < 4 * step ? function.applyAsDouble(vertex) : best;
            time = value > best ? vertex : time;
            best = Math.max(best, value);
        }
        return best;
    }
}
