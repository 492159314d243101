package atoll.cycles;

import atoll.dynamics.Eigenvalues;
import atoll.dynamics.Lu;
import atoll.dynamics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;

/**
 * The equations of a closed orbit at the Gauss points of a mesh, linearised, with each piece's inner nodes eliminated
 * (Doedel, Keller and Kernévez, 1991).
 */
final class Collocation {
    private static final int DEGREE = Mesh.DEGREE;
    private static final double[][] VALUE = new double[DEGREE][DEGREE + 1];
    private static final double[][] SLOPE = new double[DEGREE][DEGREE + 1];

    static {
        for (int point = 0; point < DEGREE; point++) {
            for (int node = 0; node <= DEGREE; node++) {
                VALUE[point][node] = Mesh.basis(node, Mesh.POINTS[point]);
                SLOPE[point][node] = Mesh.basisSlope(node, Mesh.POINTS[point]);
            }
        }
    }

    private final Coordinates coordinates;
    private final Mesh mesh;
    private final double[] orbit;
    private final int size;
    /**
     * For each piece: how its later nodes move with each coordinate of its first, with the period, the parameter, and
     * alone.
     */
    private final double[][][] responses;

    private final Lu whole;
    private final double[] offsets = new double[2];
    private double divergence;

    /** Linearises round an orbit. Corrections keep its phase, and move a chosen amount in the direction of a normal. */
    Collocation(Coordinates coordinates, Mesh mesh, double[] orbit, double[] normal) {
        this.coordinates = coordinates;
        this.mesh = mesh;
        this.orbit = orbit;
        size = mesh.size();
        coordinates.parameter(orbit[mesh.period() + 1]);
        responses = new double[mesh.pieces()][][];
        Arrays.setAll(responses, this::condense);
        int last = mesh.pieces() * size;
        double[][] matrix = new double[last + 2][last + 2];
        for (int piece = 0; piece < responses.length; piece++) {
            for (int at = 0; at < size; at++) {
                double[] row = matrix[piece * size + at];
                for (int cause = 0; cause < size + 2; cause++) {
                    row[column(piece, cause)] = -responses[piece][cause][(DEGREE - 1) * size + at];
                }
                row[(piece + 1) % responses.length * size + at] += 1;
            }
        }
        double[] phase = new double[orbit.length];
        for (int at = 0; at < mesh.period(); at++) {
            phase[at] = orbit[(at + size) % mesh.period()] - orbit[(at + mesh.period() - size) % mesh.period()];
        }
        offsets[0] = constrain(phase, matrix[last]);
        offsets[1] = constrain(normal, matrix[last + 1]);
        whole = new Lu(matrix);
    }

    private int column(int piece, int cause) {
        return cause < size ? piece * size + cause : mesh.pieces() * size + cause - size;
    }

    private double[][] condense(int piece) {
        double span = mesh.width(piece) * Math.exp(orbit[mesh.period()]);
        double[][] inner = new double[DEGREE * size][DEGREE * size];
        double[][] right = new double[size + 3][DEGREE * size];
        double[][] slopes = new double[size][size + 1];
        for (int point = 0; point < DEGREE; point++) {
            double[] z = new double[size];
            double[] speed = new double[size];
            for (int node = 0; node <= DEGREE; node++) {
                int place = mesh.place(piece * DEGREE + node);
                for (int at = 0; at < size; at++) {
                    z[at] += VALUE[point][node] * orbit[place + at];
                    speed[at] += SLOPE[point][node] * orbit[place + at];
                }
            }
            double[] rates = coordinates.rates(z, slopes);
            for (int at = 0; at < size; at++) {
                int row = point * size + at;
                for (int other = 0; other < size; other++) {
                    double slope = span * slopes[at][other];
                    right[other][row] = slope * VALUE[point][0] - (other == at ? SLOPE[point][0] : 0);
                    for (int node = 1; node <= DEGREE; node++) {
                        inner[row][(node - 1) * size + other] =
                                (other == at ? SLOPE[point][node] : 0) - slope * VALUE[point][node];
                    }
                }
                right[size][row] = span * rates[at];
                right[size + 1][row] = span * slopes[at][size];
                right[size + 2][row] = span * rates[at] - speed[at];
                divergence += Mesh.WEIGHTS[point] * span * slopes[at][at];
            }
        }
        Lu lu = new Lu(inner);
        Arrays.setAll(right, cause -> lu.solve(right[cause]));
        return right;
    }

    /** Writes a linear condition on all nodes as one on the first of each piece, and gives its constant part. */
    private double constrain(double[] weights, double[] row) {
        double offset = 0;
        for (int piece = 0; piece < responses.length; piece++) {
            int first = piece * DEGREE * size;
            double[] inner = Arrays.copyOfRange(weights, first + size, first + DEGREE * size);
            for (int cause = 0; cause < size + 2; cause++) {
                row[column(piece, cause)] +=
                        Vectors.dot(inner, responses[piece][cause]) + (cause < size ? weights[first + cause] : 0);
            }
            offset += Vectors.dot(inner, responses[piece][size + 2]);
        }
        row[row.length - 2] += weights[mesh.period()];
        row[row.length - 1] += weights[mesh.period() + 1];
        return offset;
    }

    /** Newton's step towards a true orbit. */
    double[] correction() {
        double[] right = new double[responses.length * size + 2];
        for (int piece = 0; piece < responses.length; piece++) {
            System.arraycopy(responses[piece][size + 2], (DEGREE - 1) * size, right, piece * size, size);
        }
        right[right.length - 2] = -offsets[0];
        right[right.length - 1] = -offsets[1];
        return expand(right, 1);
    }

    /** The direction of the family of orbits. */
    double[] tangent() {
        int count = responses.length * size + 2;
        return expand(Vectors.with(new double[count], count - 1, 1), 0);
    }

    /** Where a second family crosses this one, its direction, by one step of inverse iteration. */
    double[] crossing() {
        return expand(
                new SplittableRandom(1)
                        .doubles((long) responses.length * size + 2, -1, 1)
                        .toArray(),
                0);
    }

    private double[] expand(double[] right, double constant) {
        double[] firsts = whole.solve(right);
        double[] result = new double[orbit.length];
        for (int piece = 0; piece < responses.length; piece++) {
            int first = piece * DEGREE * size;
            System.arraycopy(firsts, piece * size, result, first, size);
            for (int cause = 0; cause < size + 3; cause++) {
                double amount = cause < size + 2 ? firsts[column(piece, cause)] : constant;
                for (int at = 0; at < (DEGREE - 1) * size; at++) {
                    result[first + size + at] += amount * responses[piece][cause][at];
                }
            }
        }
        System.arraycopy(firsts, firsts.length - 2, result, mesh.period(), 2);
        for (int at = 0; at < mesh.period(); at++) {
            result[at] = coordinates.isAbsent(at % size) ? 0 : result[at];
        }
        return result;
    }

    /**
     * The Floquet multipliers, largest first, without the trivial one. That is removed piece by piece, by turning the
     * first axis along the orbit; in a plane, Liouville's formula gives the other however stiff the orbit is.
     */
    List<Complex> multipliers() {
        if (size == 2) {
            return List.of(new Complex(Math.exp(Math.min(600, divergence))));
        }
        coordinates.parameter(orbit[mesh.period() + 1]);
        double[][] product = new double[size - 1][size];
        for (int at = 1; at < size; at++) {
            product[at - 1][at] = 1;
        }
        double[] mirror = mirror(0);
        for (int piece = 0; piece < responses.length; piece++) {
            double[] next = mirror(piece + 1);
            for (int column = 0; column < size - 1; column++) {
                double[] start = reflect(product[column], mirror);
                double[] end = new double[size];
                for (int cause = 0; cause < size; cause++) {
                    for (int at = 0; at < size; at++) {
                        end[at] += start[cause] * responses[piece][cause][(DEGREE - 1) * size + at];
                    }
                }
                product[column] = reflect(end, next);
                product[column][0] = 0;
            }
            mirror = next;
        }
        List<Complex> values = Eigenvalues.of(Arrays.stream(product)
                .map(row -> Arrays.copyOfRange(row, 1, size))
                .toArray(double[][]::new));
        values.sort(Comparator.comparingDouble(Complex::abs).reversed());
        return values;
    }

    /** The Householder vector that swaps the first axis with the direction of motion at the start of a piece. */
    private double[] mirror(int piece) {
        int place = mesh.place(piece * DEGREE);
        double[] motion = coordinates.rates(Arrays.copyOfRange(orbit, place, place + size), new double[size][size + 1]);
        motion[0] += Math.copySign(Math.sqrt(Vectors.dot(motion, motion)), motion[0]);
        return motion;
    }

    private static double[] reflect(double[] vector, double[] mirror) {
        return Vectors.plus(vector, -2 * Vectors.dot(vector, mirror) / Vectors.dot(mirror, mirror), mirror);
    }
}
