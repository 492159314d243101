package atoll.solver;

import org.jspecify.annotations.Nullable;

/** A method that makes attempts at a step, each aimed by its {@link Pace}, until one is good enough. */
abstract class AdaptiveStepper implements Stepper {
    private static final int MOST_FORCED = 100;

    final Probe ode;
    final Step step;
    final Tolerance tolerance;
    final Pace pace;
    private final @Nullable Pulses pulses;

    /** The component with the largest error in the last attempt. */
    int worst;

    private int forced;
    private boolean taken;

    AdaptiveStepper(Probe ode, Pace pace, Tolerance tolerance) {
        this.ode = ode;
        this.pace = pace;
        this.tolerance = tolerance;
        step = pace.step;
        pulses = ode.ode().landmarks() == 0 ? null : new Pulses(ode.ode(), step, tolerance);
    }

    /** Computes the state at the step's end. Gives the error as a share of what is allowed, or NaN for a failure. */
    abstract double attempt(double h);

    /** The error to the power of one over its order. */
    abstract double root(double error);

    /** Learns of an accepted step, and may adjust the factor by which the next is longer. */
    double accepted(double factor) {
        return factor;
    }

    @Override
    public void restart() {
        pace.forgetTrend();
    }

    @Override
    public final AdaptiveStepper begin(double end) {
        taken = false;
        pace.begin(end);
        return this;
    }

    @Override
    public final void take(double end) {
        while (!taken) {
            double error = attempt(step.length());
            boolean fine = error <= 1 || (isCornered() && isNegligible(error));
            if (fine) {
                ode.rates(step.end, step.after, step.ratesAfter);
                fine = ode.firstUndefined(step.ratesAfter) < 0 && !missedPulse();
                error = fine ? error : Double.NaN;
            }
            if (fine) {
                accept(error, root(error));
            } else {
                reject(root(error));
            }
        }
    }

    /** Whether the attempt in hand, whose rates at the end are known, must be shorter in spite of its error. */
    final boolean missedPulse() {
        return pulses != null && !isCornered() && pulses.missed();
    }

    /** Whether no shorter step can be tried. */
    final boolean isCornered() {
        return pace.isCornered();
    }

    /** Whether steps that were too short to judge are still being counted. */
    final boolean wasForced() {
        return forced > 0;
    }

    /** Ends the step with the attempt in hand, whose rates at the end are known. */
    final void accept(double error, double root) {
        forced = error <= 1 && pace.hasRoom() ? 0 : forced;
        if (error > 1) {
            tolerance.measureNoise(ode.ode(), step.end, step.after);
        }
        double growth = pace.growth(root);
        pace.propose(growth, accepted(growth));
        taken = true;
    }

    /** Aims a shorter attempt, after one whose error had this root. */
    final void reject(double root) {
        double h = step.length();
        if (isCornered() && !extinguish()) {
            throw breakdown(h);
        }
        pace.shorten(root);
        tolerance.rejected(ode.ode(), step, pace.rejections());
    }

    /** The shortest step that the clock can tell may cross a corner in the rates, if next to nothing happens in it. */
    private boolean isNegligible(double error) {
        boolean negligible = !Double.isNaN(error) && ++forced <= MOST_FORCED;
        for (int i = 0; negligible && i < ode.size(); i++) {
            negligible = Math.abs(step.after[i] - step.before[i]) <= 1e-7 * tolerance.typical(i);
        }
        return negligible;
    }

    /**
     * Empties the populations that are dying out in a finite time, as under x' = -sqrt(x). Says whether there were any.
     */
    private boolean extinguish() {
        double[] emptied = step.after;
        boolean any = false;
        for (int i = 0; i < emptied.length; i++) {
            double value = step.before[i];
            boolean dying = ode.ode().isPopulation(i)
                    && value > 0
                    && value < 1e-9 * tolerance.peak(i)
                    && value < -1e4 * Math.ulp(step.start) * step.ratesBefore[i];
            emptied[i] = dying ? 0 : value;
            any |= dying;
        }
        ode.rates(step.start, emptied, step.ratesAfter);
        for (int i = 0; any && i < emptied.length; i++) {
            any = Double.isFinite(step.ratesAfter[i]) && (emptied[i] == step.before[i] || step.ratesAfter[i] >= 0);
        }
        if (any) {
            System.arraycopy(emptied, 0, step.before, 0, emptied.length);
            System.arraycopy(step.ratesAfter, 0, step.ratesBefore, 0, emptied.length);
            restart();
        }
        return any;
    }

    private Breakdown breakdown(double h) {
        int culprit = worst;
        double largest = 0;
        for (int i = 0; i < ode.size(); i++) {
            largest = Math.max(largest, Math.abs(step.before[i]));
            culprit = largest > 1e100 && largest == Math.abs(step.before[i]) ? i : culprit;
        }
        if (largest <= 1e100) {
            ode.strict(true);
            attempt(h);
            ode.rates(step.end, step.after, step.ratesAfter);
            ode.strict(false);
        }
        return new Breakdown(Breakdown.Reason.TOO_FAST, step.start, step.before, culprit);
    }
}
