package atoll.solver;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Takes the uneventful decisions for the run in one lane, and tells the run of them afterwards. A run's own objects lie
 * all over the heap, and visiting them at each attempt would cost as much as the attempt's arithmetic.
 */
final class Cruise {
    /** So that a run still notices when it is cancelled. */
    private static final int LONGEST = 256;

    private final Step step = new Step(0);
    private final Pace pace = new Pace(step, true);
    private final Attempts attempts;
    private final int lane;
    private @Nullable SwitchingStepper switching;
    private double quietUntil;
    private double watchedSteps;
    private int mostSteps;
    private int mostRejections;
    private int steps;
    private int rejections;
    private boolean turnedStiff;

    Cruise(Attempts attempts, int lane) {
        this.attempts = attempts;
        this.lane = lane;
    }

    /**
     * Takes over a run whose method has aimed an attempt.
     *
     * @param quiet the time up to which nobody needs to hear of steps that keep inside the ranges
     */
    void board(Simulation simulation, DormandPrince method, double quiet) {
        attempts.pose(lane, simulation, method);
        pace.copy(method.pace);
        switching = simulation.integrator().switching();
        watchedSteps = switching == null ? Double.POSITIVE_INFINITY : switching.fewestSteps();
        quietUntil = quiet;
        mostSteps = method.wasForced()
                ? 0
                : (int) Math.min(LONGEST, simulation.integrator().quietSteps());
        mostRejections = method.tolerance.quietRejections();
        steps = 0;
        rejections = 0;
        turnedStiff = false;
    }

    /** Judges the lane's attempt and aims the next, if the run need not look. Says whether it did. */
    boolean judge() {
        double error = attempts.error(lane);
        if (!pace.hasRoom()) {
            return false;
        } else if (error <= 1) {
            return step.end < quietUntil && steps < mostSteps && attempts.isUneventful(lane) && accept();
        } else if (!Double.isFinite(error)
                || rejections >= mostRejections
                || pace.rejections() + 1 >= Tolerance.REJECTIONS_IN_A_ROW) {
            return false;
        }
        rejections++;
        pace.shorten(attempts.root(lane));
        attempts.rewind(lane);
        attempts.aim(lane, step);
        return true;
    }

    private boolean accept() {
        double growth = pace.growth(attempts.root(lane));
        pace.propose(growth, growth);
        steps++;
        if (SwitchingStepper.mayRepay(step, pace.limit(), watchedSteps)
                && requireNonNull(switching).isDue()) {
            turnedStiff = switching.watch(step, attempts.stiffness(lane), pace.limit());
            watchedSteps = switching.fewestSteps();
        }
        step.start = step.end;
        pace.begin(pace.limit());
        attempts.aim(lane, step);
        return !turnedStiff;
    }

    /** Whether the last attempt was accepted after all, and the run must go on by the stiff method. */
    boolean turnedStiff() {
        return turnedStiff;
    }

    /**
     * Brings the run up to date.
     *
     * @param judged whether the lane's last attempt is over and done with
     */
    void alight(Simulation simulation, DormandPrince method, boolean judged) {
        method.pace.copy(pace);
        method.tolerance.passed(steps, rejections);
        if (steps > 0) {
            attempts.restore(lane, judged, simulation, method);
            simulation.passed(steps);
        }
        if (turnedStiff) {
            requireNonNull(switching).begin(pace.limit());
        }
    }
}
