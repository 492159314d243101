package atoll.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.apache.commons.math3.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.apache.commons.math3.ode.nonstiff.HighamHall54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Steps with one of Commons Math's integrators. They cannot be asked for one step, so each runs ahead for a batch of
 * steps, which are then handed out in turn. Where one cannot start or go on (over a span of a few roundings, or at an
 * undefined rate), Atoll's explicit method takes that step or names the fault.
 */
final class CommonsStepper implements Stepper, StepHandler, FirstOrderDifferentialEquations {
    private static final int BATCH = 64;

    private final Method method;
    private final Probe ode;
    private final Step step;
    private final Tolerance tolerance;
    private final DormandPrince fallback;
    private final Deque<StepInterpolator> ahead = new ArrayDeque<>();
    private @Nullable StepInterpolator current;

    CommonsStepper(Method method, Probe ode, Step step, Tolerance tolerance) {
        this.method = method;
        this.ode = ode;
        this.step = step;
        this.tolerance = tolerance;
        fallback = new DormandPrince(ode, step, tolerance);
    }

    @Override
    public void restart() {
        ahead.clear();
    }

    @Override
    public void take(double limit) {
        if (ahead.isEmpty()) {
            runAhead(limit);
        }
        StepInterpolator taken = ahead.poll();
        current = taken;
        if (taken == null) {
            fallback.restart();
            fallback.begin(limit);
            fallback.take(limit);
            return;
        }
        double end = taken.getCurrentTime();
        if (end >= limit - 4 * Math.ulp(limit)) {
            end = limit;
            ahead.clear();
        } else {
            step.proposal = end - step.start;
        }
        step.end = end;
        interpolate(end, step.after);
        ode.rates(end, step.after, step.ratesAfter);
    }

    private void runAhead(double limit) {
        double span = limit - step.start;
        double shortest = 1e4 * Math.ulp(Math.max(Math.abs(step.start), Math.abs(limit)));
        if (span <= 10 * shortest) {
            return;
        }
        double[] absolute = new double[ode.size()];
        double[] relative = new double[ode.size()];
        for (int i = 0; i < absolute.length; i++) {
            // These integrators square the errors, and have no way out of an empty compartment.
            double trace = step.before[i] == 0 ? 1e-6 * tolerance.relative * tolerance.typical(i) : 1e-140;
            absolute[i] = Math.max(tolerance.allowed(i, 0, 0), trace);
            relative[i] = tolerance.relative;
        }
        AdaptiveStepsizeIntegrator integrator =
                switch (method) {
                    case DOPRI5 -> new DormandPrince54Integrator(shortest, span, absolute, relative);
                    case HIGHAM_HALL -> new HighamHall54Integrator(shortest, span, absolute, relative);
                    case BULIRSCH_STOER -> new GraggBulirschStoerIntegrator(shortest, span, absolute, relative);
                    case ADAMS -> new AdamsMoultonIntegrator(4, shortest, span / 8, absolute, relative);
                    default -> new DormandPrince853Integrator(shortest, span, absolute, relative);
                };
        integrator.setInitialStepSize(Math.max(shortest, Math.min(span, step.proposal)));
        integrator.addStepHandler(this);
        integrator.setMaxEvaluations(1000 * BATCH);
        try {
            integrator.integrate(this, step.start, step.before, limit, new double[ode.size()]);
        } catch (Enough | MathIllegalArgumentException | MathIllegalStateException stopped) {
            // The steps up to here stand.
        }
    }

    @Override
    public void interpolate(double time, double[] out) {
        if (current == null) {
            fallback.interpolate(time, out);
        } else {
            current.setInterpolatedTime(time);
            System.arraycopy(current.getInterpolatedState(), 0, out, 0, ode.size());
        }
    }

    @Override
    public int getDimension() {
        return ode.size();
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] out) {
        ode.rates(time, state, out);
        if (ode.firstUndefined(out) >= 0) {
            throw new Enough();
        }
    }

    @Override
    public void init(double start, double[] state, double end) {}

    @Override
    public void handleStep(StepInterpolator interpolator, boolean last) {
        if (interpolator.getCurrentTime()
                > (ahead.isEmpty() ? step.start : ahead.getLast().getCurrentTime())) {
            ahead.add(interpolator.copy());
        }
        if (ahead.size() >= BATCH) {
            throw new Enough();
        }
    }

    /** Ends a batch. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Enough() {
            super(null, null, false, false);
        }
    }
}
