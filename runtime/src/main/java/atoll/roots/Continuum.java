package atoll.roots;

import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Newton;
import atoll.dynamics.Spectrum;
import atoll.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * Equilibria that form a line or a surface.
 *
 * @param points in order along the line, or along one path across the surface
 */
record Continuum(List<double[]> points, int dimension) {
    private static final double STEP = 0.08;
    private static final int MOST_STEPS = 300;

    /** The continuum through a root, if it lies on one. */
    static Optional<Continuum> through(Field field, double[] root) {
        boolean resolved = IntStream.range(0, root.length)
                .allMatch(at -> root[at] == 0 || Math.abs(root[at]) > 1e-12 * field.scale(at));
        for (double floor : resolved ? new double[] {0.05, 1e-12} : new double[] {0.05}) {
            List<double[]> free = freedoms(field, root, floor);
            for (double[] direction : free) {
                List<double[]> points = walk(field, root, Vectors.times(-1, direction), floor);
                Collections.reverse(points);
                points.remove(points.size() - 1);
                points.addAll(walk(field, root, direction, floor));
                if (points.size() > 3) {
                    int dimension = freedoms(field, points.get(points.size() / 2), floor)
                            .size();
                    return Optional.of(new Continuum(points, Math.max(1, dimension)));
                }
            }
        }
        return Optional.empty();
    }

    /** The directions in which the conditions for rest do not change. */
    static List<double[]> freedoms(Field field, double[] root, double floor) {
        Linearisation local = field.at(root);
        double[] units = field.units(root, floor);
        int size = root.length;
        if (!local.isFinite() || new Lu(local.conditions().scaled(units).matrix()).smallestPivot() > 1e-9) {
            return List.of();
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(size, size, false, true, false);
        List<double[]> directions = new ArrayList<>();
        if (svd.decompose(new DMatrixRMaj(local.conditions().scaled(units).matrix()))) {
            DMatrixRMaj vectors = svd.getV(null, true);
            for (int row = 0; row < size; row++) {
                if (svd.getSingularValues()[row] < 1e-12) {
                    double[] direction = new double[size];
                    for (int at = 0; at < size; at++) {
                        direction[at] = Math.abs(vectors.get(row, at)) < 1e-12 ? 0 : vectors.get(row, at) * units[at];
                    }
                    directions.add(direction);
                }
            }
        }
        return directions;
    }

    private static List<double[]> walk(Field field, double[] root, double[] heading, double floor) {
        List<double[]> points = new ArrayList<>(List.of(root));
        double[] x = root;
        double[] direction = heading;
        double step = STEP;
        for (int count = 0; count < MOST_STEPS && step > 1e-3; count++) {
            double[] units = field.units(x, floor);
            double[] aim =
                    Vectors.plus(x, room(field, x, direction, step / Vectors.length(direction, units)), direction);
            for (int at = 0; at < aim.length; at++) {
                aim[at] = Math.abs(aim[at]) < 1e-12 * Math.abs(x[at]) ? 0 : aim[at];
            }
            double moved = Vectors.distance(x, aim, units);
            double[] next = project(field, aim, 0.3 * moved, units);
            if (moved < 1e-6) {
                break;
            }
            if (next == null) {
                step /= 2;
                continue;
            }
            direction = Vectors.minus(next, x);
            x = next;
            points.add(x);
            step = STEP;
        }
        return points;
    }

    /** How far, up to a limit, a point can move in a direction within the ranges. */
    private static double room(Field field, double[] x, double[] direction, double limit) {
        double room = limit;
        for (int at = 0; at < x.length; at++) {
            if (direction[at] != 0) {
                double end = direction[at] > 0
                        ? Math.min(field.range(at).high(), 1e3 * field.scale(at) + Math.abs(x[at]) / 2)
                        : Math.max(field.range(at).low(), -1e3 * field.scale(at) - Math.abs(x[at]) / 2);
                room = Math.max(0, Math.min(room, (end - x[at]) / direction[at]));
            }
        }
        return room;
    }

    private static double @Nullable [] project(Field field, double[] aim, double reach, double[] units) {
        return Newton.solve(field, aim, Newton.Mode.SHORTEST)
                .filter(root -> field.admits(root) && Vectors.distance(root, aim, units) <= reach)
                .orElse(null);
    }

    /**
     * Whether a root belongs here: whether one can walk from it to these points without ever leaving a state of rest.
     */
    boolean contains(Field field, double[] root) {
        double[] x = root;
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] from = x;
            double[] units = field.units(x, 0.05);
            double[] goal =
                    Collections.min(points, Comparator.comparingDouble(point -> Vectors.distance(from, point, units)));
            double distance = Vectors.distance(x, goal, units);
            if (distance < 1e-9) {
                return true;
            }
            double share = Math.min(0.5, 2 * STEP / distance);
            x = project(field, Vectors.between(x, goal, share), 0.3 * share * distance, units);
            if (x == null || distance < STEP) {
                return x != null;
            }
        }
        return false;
    }

    /** One equilibrium to stand for all: the middle of the part that attracts, or of the whole if none does. */
    Equilibrium representative(Field field) {
        int stride = 1 + points.size() * field.size() / 2000;
        List<double[]> attracting = IntStream.range(0, points.size())
                .filter(at -> at % stride == 0)
                .mapToObj(points::get)
                .filter(point -> spectrum(field, point).count(1) == 0)
                .toList();
        List<double[]> choice = attracting.isEmpty() ? points : attracting;
        double[] units = field.units(field.scenario().initial(), 1);
        double[] centre = Vectors.between(choice.get(0), choice.get(choice.size() - 1), 0.5);
        double[] aim = Vectors.distance(centre, field.scenario().initial(), units) > 100
                ? field.scenario().initial()
                : centre;
        double[] state = Collections.min(
                choice, Comparator.comparingDouble(point -> Vectors.length(Vectors.minus(point, aim), units)));
        Spectrum spectrum = spectrum(field, state);
        return new Equilibrium(state, spectrum, spectrum.stability(), dimension == 1 ? "line" : "surface", points);
    }

    /** The eigenvalues, of which one for each dimension is known to be zero. */
    private Spectrum spectrum(Field field, double[] point) {
        List<Spectrum.Mode> modes = new ArrayList<>(Spectrum.of(field.at(point)).modes());
        modes.sort(Comparator.comparingDouble(mode -> Math.hypot(mode.real(), mode.imaginary())));
        for (int at = 0; at < Math.min(dimension, modes.size()); at++) {
            modes.set(at, new Spectrum.Mode(0, 0, 0));
        }
        modes.sort(Comparator.comparingDouble(Spectrum.Mode::real).reversed());
        return new Spectrum(modes);
    }
}
