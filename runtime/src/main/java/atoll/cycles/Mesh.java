package atoll.cycles;

import atoll.dynamics.Vectors;
import java.util.Arrays;

/**
 * A division of one period, from 0 to 1, with a polynomial of degree four on each piece. A closed orbit on it is an
 * array: the coordinates at four evenly spaced nodes of each piece, then the logarithm of the period, then the
 * parameter.
 *
 * @param size the number of coordinates at each node
 */
record Mesh(double[] edges, int size) {
    static final int DEGREE = 4;
    /** The Gauss–Legendre points of a piece, and their weights. */
    static final double[] POINTS = {0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262};

    static final double[] WEIGHTS = {0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692
    };

    private static final int FEWEST = 16;
    private static final int MOST = 240;

    static Mesh even(int size) {
        return new Mesh(Vectors.spaced(0, 1, FEWEST + 1), size);
    }

    int pieces() {
        return edges.length - 1;
    }

    int nodes() {
        return DEGREE * pieces();
    }

    /** The place of the period in an orbit. The parameter follows it. */
    int period() {
        return nodes() * size;
    }

    double width(int piece) {
        return edges[piece + 1] - edges[piece];
    }

    double time(int node) {
        return edges[node / DEGREE] + width(node / DEGREE) * (node % DEGREE) / DEGREE;
    }

    /** Where a node's coordinates start, counting round the orbit. */
    int place(int node) {
        return Math.floorMod(node, nodes()) * size;
    }

    /** The weight of one node's value at a share of the way along its piece. */
    static double basis(int node, double share) {
        double product = 1;
        for (int other = 0; other <= DEGREE; other++) {
            product *= other == node ? 1 : (share * DEGREE - other) / (node - other);
        }
        return product;
    }

    static double basisSlope(int node, double share) {
        double sum = 0;
        for (int other = 0; other <= DEGREE; other++) {
            sum += other == node ? 0 : DEGREE / (share * DEGREE - other);
        }
        return sum * basis(node, share);
    }

    /** An orbit's coordinates at any time. */
    double[] at(double[] orbit, double time) {
        double phase = time - Math.floor(time);
        int found = Arrays.binarySearch(edges, phase);
        int piece = Math.min(pieces() - 1, found < 0 ? -found - 2 : found);
        double[] result = new double[size];
        for (int node = 0; node <= DEGREE; node++) {
            double weight = basis(node, (phase - edges[piece]) / width(piece));
            int place = place(piece * DEGREE + node);
            for (int at = 0; at < size; at++) {
                result[at] += weight * orbit[place + at];
            }
        }
        return result;
    }

    /** An orbit of another mesh on this one, gone round some number of times. */
    double[] take(Mesh other, double[] orbit, int laps) {
        double[] result = new double[period() + 2];
        for (int node = 0; node < nodes(); node++) {
            System.arraycopy(other.at(orbit, laps * time(node)), 0, result, node * size, size);
        }
        System.arraycopy(orbit, other.period(), result, period(), 2);
        return result;
    }

    Mesh doubled() {
        double[] twice = new double[2 * pieces() + 1];
        Arrays.setAll(twice, at -> at <= pieces() ? edges[at] / 2 : (1 + edges[at - pieces()]) / 2);
        return new Mesh(twice, size);
    }

    /** A mesh that spreads an orbit's error evenly, with as many pieces as that needs (de Boor, 1974). */
    Mesh adaptedTo(double[] orbit) {
        int pieces = pieces();
        double[][] fourth = new double[pieces][size];
        for (int piece = 0; piece < pieces; piece++) {
            double[] binomial = {1, -4, 6, -4, 1};
            double factor = Math.pow(DEGREE / width(piece), DEGREE);
            for (int node = 0; node <= DEGREE; node++) {
                for (int at = 0; at < size; at++) {
                    fourth[piece][at] += factor * binomial[node] * orbit[place(piece * DEGREE + node) + at];
                }
            }
        }
        double[] density = new double[pieces];
        for (int piece = 0; piece < pieces; piece++) {
            int next = (piece + 1) % pieces;
            double fifth =
                    2 * Vectors.largest(Vectors.minus(fourth[next], fourth[piece])) / (width(piece) + width(next));
            density[piece] += Math.pow(fifth, 0.2) / 2;
            density[next] += Math.pow(fifth, 0.2) / 2;
        }
        double[] total = new double[pieces + 1];
        for (int piece = 0; piece < pieces; piece++) {
            total[piece + 1] = total[piece] + (density[piece] + 1) * width(piece);
        }
        int count = (int) Math.max(FEWEST, Math.min(MOST, Math.ceil(total[pieces] / 0.4)));
        double[] fresh = new double[count + 1];
        int piece = 0;
        for (int at = 1; at < count; at++) {
            double goal = total[pieces] * at / count;
            while (piece < pieces - 1 && total[piece + 1] < goal) {
                piece++;
            }
            fresh[at] = edges[piece] + (goal - total[piece]) / (density[piece] + 1);
        }
        fresh[count] = 1;
        return new Mesh(fresh, size);
    }
}
