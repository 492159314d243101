package atoll.phase;

import atoll.diagnostic.Fault;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Spectrum;
import atoll.dynamics.Vectors;
import atoll.settling.LongRun;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Trajectories in the plane, and the basins that they reveal. */
record Motion(Field field, List<Equilibrium> equilibria, Monitor monitor) {
    /** Basins are found on a grid of this many cells a side, refined from every sixteenth line only where they meet. */
    static final int CELLS = 192;

    static final int UNSETTLED = -1;

    private static final int UNKNOWN = -2;
    private static final int COARSE = 16;
    private static final int MOST_STEPS = 1500;

    /** Long enough to settle or to show a cycle. */
    double duration() {
        double longest = 0;
        for (Equilibrium equilibrium : equilibria) {
            for (Spectrum.Mode mode : equilibrium.spectrum().modes()) {
                double fading = mode.trend() == 0 ? Double.POSITIVE_INFINITY : 7 / Math.abs(mode.real());
                double time = mode.oscillates()
                        ? Math.min(
                                mode.trend() > 0 ? Double.POSITIVE_INFINITY : fading,
                                16 * Math.PI / Math.abs(mode.imaginary()))
                        : fading;
                longest = Double.isFinite(time) ? Math.max(longest, time) : longest;
            }
        }
        double[] initial = field.scenario().initial();
        return Math.max(2 * longest, 50 * LongRun.timeScale(field, initial));
    }

    /** States, each followed by its time, until the end or until a test stops it. One that breaks down ends there. */
    List<double[]> trajectory(double[] start, double until, Predicate<double[]> stop) {
        List<double[]> points = new ArrayList<>(List.of(Vectors.join(start, 0)));
        follow(start, until, 1e-9, run -> {
            for (int part = 1; part <= 5 && !run.jumped(); part++) {
                double time = part == 5 ? run.time() : run.stepStart() + (run.time() - run.stepStart()) * part / 5;
                double[] state = new double[start.length];
                run.stateAt(time, state);
                points.add(Vectors.join(state, time));
            }
            return stop.test(run.state());
        });
        return points;
    }

    private void follow(double[] start, double until, double rtol, Predicate<Simulation> done) {
        try {
            Simulation run = Dynamics.of(field.model())
                    .start(field.scenario(), start, 0, until, new Accuracy(rtol, Double.NaN, Method.AUTO), monitor);
            boolean over = false;
            for (int step = 0; step < MOST_STEPS && !over && run.step(); step++) {
                over = done.test(run);
            }
        } catch (Fault fault) {
            // The starts are arbitrary points of the window, so one where the model has no value is no mistake of the
            // user's.
            monitor.checkpoint();
        }
    }

    /**
     * For each corner of the grid, by row and column, the place in the list of the stable equilibrium that it reaches.
     */
    int[][] basins(Window window) {
        int[][] owners = new int[CELLS + 1][CELLS + 1];
        Arrays.stream(owners).forEach(row -> Arrays.fill(row, UNKNOWN));
        // A singular point can attract from some directions though it is unstable.
        double[] radii = new double[equilibria.size()];
        Arrays.setAll(
                radii,
                at -> !equilibria.get(at).isStable()
                        ? (equilibria.get(at).type().equals(Equilibrium.SINGULAR) ? 1e-20 : -1)
                        : equilibria.stream()
                                .filter(other -> !other.equals(equilibria.get(at)))
                                .mapToDouble(other -> 0.02
                                        * Vectors.distance(
                                                other.state(),
                                                equilibria.get(at).state(),
                                                window.widths()))
                                .reduce(0.002, Math::min));
        double until = 1e3 * duration();
        for (int gap = COARSE; gap >= 1; gap /= 2) {
            for (int row = 0; row <= CELLS; row += gap) {
                for (int column = 0; column <= CELLS; column += gap) {
                    if (owners[row][column] == UNKNOWN) {
                        int agreed = gap == COARSE ? UNKNOWN : consensus(owners, row, column, 2 * gap);
                        owners[row][column] =
                                agreed != UNKNOWN ? agreed : owner(centre(window, row, column), window, radii, until);
                    }
                }
            }
        }
        return owners;
    }

    static double[] centre(Window window, int row, int column) {
        return window.at((column + 0.5) / (CELLS + 1), (row + 0.5) / (CELLS + 1));
    }

    /** What the corners of the coarser cells round a point all say, if they agree. */
    private static int consensus(int[][] owners, int row, int column, int gap) {
        int first = owners[row / gap * gap][column / gap * gap];
        for (int up = Math.max(0, row - 1) / gap * gap; up <= Math.min(CELLS, row / gap * gap + gap); up += gap) {
            for (int across = Math.max(0, column - 1) / gap * gap;
                    across <= Math.min(CELLS, column / gap * gap + gap);
                    across += gap) {
                if (owners[up][across] != first) {
                    return UNKNOWN;
                }
            }
        }
        return first;
    }

    private int owner(double[] start, Window window, double[] radii, double until) {
        int[] found = {UNSETTLED};
        double[] widths = window.widths();
        follow(start, until, 1e-6, run -> {
            for (int at = 0; at < radii.length; at++) {
                found[0] =
                        Vectors.distance(run.state(), equilibria.get(at).state(), widths) < radii[at] ? at : found[0];
            }
            return found[0] != UNSETTLED || window.excess(run.state()) > 1e6;
        });
        return found[0];
    }
}
