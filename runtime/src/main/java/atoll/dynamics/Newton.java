package atoll.dynamics;

import java.util.Optional;

/** Newton's method for a state of rest, with any free parameters held. Absent compartments stay exactly zero. */
public final class Newton {
    /** How to step. */
    public enum Mode {
        /** From close by. A compartment that heads for zero gets there. */
        NEAR,
        /** From anywhere on a face, by rates per head, so that no compartment changes sign or dies out. */
        ON_FACE,
        /** By the shortest way, which is what finds a point on a line of equilibria (Levenberg and Marquardt). */
        SHORTEST
    }

    private static final int ITERATIONS = 60;

    private Newton() {}

    /** The state of rest that the method reaches, in the compartments' ranges or not. */
    public static Optional<double[]> solve(Field field, double[] start, Mode mode) {
        double[] x = start.clone();
        double previous = Double.POSITIVE_INFINITY;
        int setbacks = 0;
        for (int iteration = 0; iteration < ITERATIONS && setbacks < (mode == Mode.ON_FACE ? 25 : 6); iteration++) {
            Linearisation local = field.at(x);
            Linearisation.Conditions conditions = local.conditions();
            double error = conditions.error();
            if (error <= 1e-16 || (error <= 1e-14 && error > previous / 2)) {
                return local.isAtRest() ? Optional.of(x) : Optional.empty();
            }
            setbacks += error < 0.9 * previous ? 0 : 1;
            previous = error;
            if (!local.isFinite() || !advance(local, conditions, x, mode)) {
                break;
            }
        }
        return field.at(x).isAtRest() ? Optional.of(x) : Optional.empty();
    }

    private static boolean advance(Linearisation local, Linearisation.Conditions conditions, double[] x, Mode mode) {
        Field field = local.field();
        int size = field.size();
        double[] units = field.units(x, mode == Mode.SHORTEST ? 1e-3 : 0);
        for (int at = 0; at < size; at++) {
            units[at] = units[at] == 0 ? field.scale(at) : units[at];
            boolean perHead = mode == Mode.ON_FACE && x[at] != 0 && field.growsPerHead(at);
            if (perHead && !contains(conditions.replaced(), at)) {
                conditions.matrix()[at][at] -= conditions.residual()[at] / x[at];
            }
        }
        double[] step = null;
        if (mode != Mode.SHORTEST) {
            Linearisation.Conditions scaled = conditions.scaled(units);
            Lu lu = new Lu(scaled.matrix());
            step = lu.smallestPivot() > 1e-15 ? lu.solve(scaled.residual()) : null;
        }
        if (step == null) {
            step = shortest(conditions.scaled(units));
        }
        for (int at = 0; at < size; at++) {
            double next = x[at] - step[at] * units[at];
            if (mode == Mode.ON_FACE) {
                x[at] *= x[at] == 0 ? 0 : Math.max(0.1, Math.min(100, next / x[at]));
            } else if (!conditions.absent()[at]) {
                x[at] = Math.abs(next) < 1e-8 * Math.abs(x[at]) ? 0 : next;
            }
        }
        return Vectors.isFinite(x);
    }

    private static boolean contains(int[] places, int place) {
        for (int at : places) {
            if (at == place) {
                return true;
            }
        }
        return false;
    }

    private static double[] shortest(Linearisation.Conditions scaled) {
        double[][] rows = scaled.matrix();
        int size = rows.length;
        double[][] products = new double[size][size];
        double damping = 1e-13 + 1e-2 * Math.min(1e-2, Vectors.largest(scaled.residual()));
        for (int row = 0; row < size; row++) {
            for (int other = 0; other <= row; other++) {
                products[row][other] = Vectors.dot(rows[row], rows[other]);
                products[other][row] = products[row][other];
            }
            products[row][row] += damping;
        }
        double[] weights = new Lu(products).solve(scaled.residual());
        double[] step = new double[size];
        for (int row = 0; row < size; row++) {
            step = Vectors.plus(step, weights[row], rows[row]);
        }
        return step;
    }

    /** Solves from a state that is close to rest, and prefers exact zeros for whatever has all but died out. */
    public static Optional<double[]> polish(Field field, double[] near) {
        double[] rates = field.rates(near);
        double[] cleared = near.clone();
        for (int at = 0; at < field.size(); at++) {
            if (Math.abs(near[at]) < 1e-7 * field.scale(at) && near[at] * rates[at] < 0) {
                cleared[at] = 0;
            }
        }
        Optional<double[]> plain = solve(field, near, Mode.NEAR);
        return plain.filter(field::admits)
                .or(() -> solve(field, cleared, Mode.NEAR))
                .or(() -> plain);
    }
}
