package atoll.solver;

import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a smooth {@link Ode} forwards, one step at a time, with dense output. Its own methods allocate nothing in a
 * step, and asking for dense output changes no step. Not for several threads at once.
 */
public final class Integrator {
    private final Ode ode;
    private final Probe probe;
    private final int size;
    private final Monitor monitor;
    private final Step step;
    private final Tolerance tolerance;
    private final Stepper stepper;
    private final double[] spare;
    private final long mostSteps;
    private long steps;
    private double origin = Double.NaN;
    private double horizon = Double.NEGATIVE_INFINITY;
    private final List<Integer> underflowed = new ArrayList<>();

    public Integrator(Ode ode, Accuracy accuracy, Monitor monitor) {
        this.ode = ode;
        this.monitor = monitor;
        probe = new Probe(ode);
        size = ode.size();
        step = new Step(size);
        tolerance = new Tolerance(accuracy, size);
        spare = new double[size];
        mostSteps = mostSteps(size);
        stepper = switch (size == 0 ? Method.EXPLICIT : accuracy.method()) {
            case AUTO -> new SwitchingStepper(probe, step, tolerance);
            case EXPLICIT -> new DormandPrince(probe, step, tolerance);
            case STIFF -> stiff();
            default -> new CommonsStepper(accuracy.method(), probe, step, tolerance);
        };
    }

    /** The most steps in one run of a system of this size. */
    static long mostSteps(int size) {
        return Math.max(100_000, Math.min(200_000_000, 4_000_000_000L / Math.max(size, 1)));
    }

    static Linearisation linearise(Ode ode) {
        return ode.linearisation().orElseGet(() -> Linearisation.byDifferences(ode));
    }

    private Stepper stiff() {
        Linearisation linearisation = linearise(ode);
        if (!linearisation.sparsity().fits()) {
            throw new Breakdown(Breakdown.Reason.TOO_LARGE, 0, spare, 0);
        }
        return new Radau(probe, step, tolerance, linearisation);
    }

    /**
     * Starts, or starts again after a jump in the state or the equations.
     *
     * @throws Breakdown if a rate is undefined there
     */
    public void start(double time, double[] state) {
        origin = Double.isNaN(origin) ? time : origin;
        step.start = time;
        step.end = time;
        System.arraycopy(state, 0, step.after, 0, size);
        probe.rates(time, step.after, step.ratesAfter);
        probe.requireDefined(time, step.after, step.ratesAfter);
        tolerance.restart(step.after);
        stepper.restart();
    }

    /** Says how far the run will go, where that is further than the limits of its steps. */
    void aimFor(double time) {
        horizon = time;
        if (stepper instanceof SwitchingStepper switching) {
            switching.aimFor(time);
        }
    }

    /**
     * Takes one step, which ends at the limit or before it. The limit must be finite, and later than now.
     *
     * @throws Breakdown if it cannot
     */
    public void step(double limit) {
        begin(limit);
        complete(limit);
    }

    /** The first half of a step. Before the second, {@link Lanes} may make the attempts of the method that it gives. */
    @Nullable
    AdaptiveStepper begin(double limit) {
        spend(1);
        if ((steps & 15) == 0 || size > 100) {
            monitor.checkpoint();
        }
        step.turn();
        if (step.proposal == 0) {
            step.proposal = firstLength(Math.max(limit, horizon) - step.start);
        }
        return stepper.begin(limit);
    }

    void complete(double limit) {
        stepper.take(limit);
        for (int i = 0; i < size; i++) {
            if (step.after[i] < Tolerance.SMALLEST && isSuspect(i)) {
                mend();
                break;
            }
        }
        tolerance.accepted(ode, step);
    }

    /** How many steps whose state needs no attention may be taken for it elsewhere. */
    long quietSteps() {
        return Math.min(mostSteps / 20 - steps - 1, tolerance.quietSteps());
    }

    /** Learns of such steps. */
    void passed(int count) {
        steps += count;
        monitor.checkpoint();
    }

    @Nullable
    SwitchingStepper switching() {
        return stepper instanceof SwitchingStepper switching ? switching : null;
    }

    /** Steps up to a time. */
    public void advance(double end) {
        while (step.end < end) {
            step(end);
        }
    }

    /** Counts work against the limit on steps. */
    void spend(int count) {
        steps += count;
        if (steps > mostSteps / 20 && (steps > mostSteps || isHopeless())) {
            throw new Breakdown(Breakdown.Reason.TOO_MANY_STEPS, step.end, step.after, 0);
        }
    }

    /** Whether the pace so far would need a hundred times the limit. */
    private boolean isHopeless() {
        return steps * (horizon - origin) > 100.0 * mostSteps * (step.end - origin);
    }

    private double firstLength(double span) {
        double length = 1e-2 * span;
        for (int i = 0; i < size; i++) {
            if (step.before[i] != 0 && step.ratesBefore[i] != 0) {
                double typical = tolerance.allowed(i, step.before[i], 0) / tolerance.relative;
                length = Math.min(length, 0.1 * typical / Math.abs(step.ratesBefore[i]));
            }
        }
        return Math.max(length, 1e-12 * span);
    }

    private boolean isSuspect(int i) {
        double value = step.after[i];
        return value != 0 && (Math.abs(value) < Tolerance.SMALLEST || isOvershoot(i, value));
    }

    private boolean isOvershoot(int i, double value) {
        return value < 0
                && step.before[i] >= 0
                && ode.isPopulation(i)
                && -value <= 1000 * (tolerance.allowed(i, step.before[i], 0) + step.length() * tolerance.noise(i));
    }

    /** A population that fell below zero within the tolerance, though its rate at zero is not negative, is put back. */
    private void mend() {
        for (int i = 0; i < size; i++) {
            spare[i] = isSuspect(i) ? 0 : step.after[i];
        }
        probe.rates(step.end, spare, step.ratesAfter);
        for (int i = 0; i < size; i++) {
            double value = step.after[i];
            if (value != 0 && Math.abs(value) < Tolerance.SMALLEST) {
                if (Math.abs(step.before[i]) > Math.abs(value)) {
                    underflowed.add(i);
                }
                step.after[i] = 0;
            } else if (isOvershoot(i, value) && step.ratesAfter[i] >= 0) {
                step.after[i] = Math.min(-value, step.before[i]);
            }
        }
        probe.rates(step.end, step.after, step.ratesAfter);
        if (stepper instanceof CommonsStepper) {
            stepper.restart();
        }
    }

    public double stepStart() {
        return step.start;
    }

    /** The end of the last step. */
    public double time() {
        return step.end;
    }

    /** The state at {@link #time()}. The array is the integrator's own: read it before the next step. */
    public double[] state() {
        return step.after;
    }

    /** The rates of change at {@link #time()}, likewise. */
    public double[] rates() {
        return step.ratesAfter;
    }

    /** Writes the state at a time within the last step. */
    public void stateAt(double time, double[] out) {
        if (time >= step.end || time <= step.start) {
            System.arraycopy(time >= step.end ? step.after : step.before, 0, out, 0, size);
            return;
        }
        stepper.interpolate(time, out);
        for (int i = 0; i < size; i++) {
            if (out[i] < 0 && step.after[i] >= 0 && isOvershoot(i, out[i])) {
                out[i] = Math.min(-out[i], Math.max(step.before[i], step.after[i]));
            }
        }
    }

    /** The state inside the last step as the method has it, even where a population is a little below zero. */
    void interpolate(double time, double[] out) {
        stepper.interpolate(time, out);
    }

    /** The number of steps so far. */
    public long steps() {
        return steps;
    }

    /** Whether the stiff method has been used. */
    public boolean hasBeenStiff() {
        return stepper instanceof Radau || (stepper instanceof SwitchingStepper switching && switching.hasBeenStiff());
    }

    /** The components that have become too small to hold, and were made zero. The reader empties the list. */
    List<Integer> underflowed() {
        return underflowed;
    }

    Step lastStep() {
        return step;
    }

    Tolerance tolerance() {
        return tolerance;
    }
}
