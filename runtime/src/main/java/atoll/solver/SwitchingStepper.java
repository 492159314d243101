package atoll.solver;

import org.jspecify.annotations.Nullable;

/** Steps explicitly until stability, not accuracy, sets the pace; then implicitly until that no longer pays. */
final class SwitchingStepper implements Stepper {
    private static final int EXPLICIT_CHECKS = 4;
    private static final int IMPLICIT_CHECKS = 16;
    private static final int SMALL = 20;

    private final Probe ode;
    private final Step step;
    private final Tolerance tolerance;
    private final DormandPrince explicit;
    private @Nullable Linearisation linearisation;
    private @Nullable Radau implicit;

    /** The method of the step in hand, and that of the next. */
    private AdaptiveStepper current;

    private AdaptiveStepper next;

    /**
     * The step's length times the fastest rate, above which stiffness is suspected: twice what following that rate
     * would need. At tight tolerances the explicit method stalls far inside its limit of stability, which is 6.1.
     */
    private final double suspicious;

    /** The same product where the explicit method last stalled, which the implicit one must beat. */
    private double stalled;

    /** The length of the last few explicit steps. */
    private double pace;

    private double horizon;
    private double cost = 1;
    private int steps;
    private int evidence;
    private int patience = 4;

    SwitchingStepper(Probe ode, Step step, Tolerance tolerance) {
        this.ode = ode;
        this.step = step;
        this.tolerance = tolerance;
        explicit = new DormandPrince(ode, step, tolerance);
        suspicious = Math.min(2.5, 60 * Math.pow(tolerance.relative, 3.0 / 16));
        current = explicit;
        next = explicit;
    }

    /** Says how far the run will go, since a switch does not pay for a few steps. */
    void aimFor(double time) {
        horizon = time;
    }

    boolean hasBeenStiff() {
        return implicit != null;
    }

    @Override
    public void restart() {
        next.restart();
    }

    @Override
    public AdaptiveStepper begin(double limit) {
        current = next;
        return current.begin(limit);
    }

    @Override
    public void take(double limit) {
        current.take(limit);
        if (current instanceof Radau radau) {
            if (++steps == 1) {
                stalled = Math.max(suspicious, Math.min(6, radau.stiffness() * pace / step.length()));
            } else if (steps % IMPLICIT_CHECKS == 0) {
                evidence = radau.stiffness() < cost * stalled ? evidence + 1 : 0;
                if (evidence >= 2) {
                    patience = steps <= 4 * IMPLICIT_CHECKS ? Math.min(2 * patience, 64 * (int) cost) : 4;
                    change(explicit);
                }
            }
        } else if (mayRepay(step, Math.max(horizon, limit), fewestSteps()) && isDue()) {
            watch(step, explicit.stiffness(), Math.max(horizon, limit));
        }
    }

    /** The fewest explicit steps still to come that repay a switch. */
    double fewestSteps() {
        // A large Jacobian is slow to compile, but once that is done a shorter stretch repays the switch.
        // A small model's explicit steps are so cheap, above all in lanes, that it takes several hundred to repay it.
        return cost * (ode.size() > SMALL ? (linearisation == null ? 1000 : 100) : 500);
    }

    /** Whether that many are to come, at the length that a step proposes. If not, stiffness is not looked for. */
    static boolean mayRepay(Step taken, double end, double fewest) {
        return end - taken.end >= fewest * taken.proposal;
    }

    /** Counts an explicit step that may repay a switch, and says whether to {@link #watch} it. */
    boolean isDue() {
        return ++steps % EXPLICIT_CHECKS == 0;
    }

    /** Weighs an explicit step's length times the fastest rate. Says whether the next step is to be implicit. */
    boolean watch(Step taken, double stiffness, double end) {
        pace = evidence == 0 ? taken.length() : (pace + taken.length()) / 2;
        evidence = stiffness > suspicious ? evidence + 1 : Math.max(0, evidence - 1);
        if (evidence < patience) {
            return false;
        }
        if (linearisation == null) {
            linearisation = Integrator.linearise(ode.ode());
            cost = linearisation.sparsity().fits() ? linearisation.sparsity().relativeCost() : Double.POSITIVE_INFINITY;
        }
        if (!mayRepay(taken, end, fewestSteps())) {
            return false;
        }
        if (implicit == null) {
            implicit = new Radau(ode, step, tolerance, linearisation);
        }
        change(implicit);
        return true;
    }

    private void change(AdaptiveStepper method) {
        next = method;
        method.restart();
        steps = 0;
        evidence = 0;
    }

    @Override
    public void interpolate(double time, double[] out) {
        current.interpolate(time, out);
    }
}
