package atoll.solver;

import atoll.kernel.Evaluator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the modes of the switches that depend on the state, and says how far each is from changing. */
final class StateSwitches {
    /** Two sides that agree to this share of their size may differ by rounding alone. */
    private static final double ROUNDING = 1e-14;

    private final Equations equations;
    private final List<Switch> switches;
    private final Evaluator evaluator;
    private final double[] sides;
    private final double[] gaps;

    /** Each gap when its mode was last decided. The mode stands until the gap changes, whatever rounding says. */
    private final double[] decided;

    private final boolean[] slides;

    /** Where each switch came from in this jump, or NaN; and the step in which it last changed. */
    private final double[] former;

    private final long[] changedAt;
    private @Nullable Switch latest;
    private double firstSlide = Double.NaN;

    StateSwitches(Equations equations) {
        this.equations = equations;
        switches = equations.dynamics.stateSwitches;
        evaluator = equations.evaluator(equations.dynamics.sides.get());
        int count = switches.size();
        sides = new double[2 * count];
        gaps = new double[count];
        decided = new double[count];
        slides = new boolean[count];
        former = new double[count];
        changedAt = new long[count];
        Arrays.fill(former, Double.NaN);
        Arrays.fill(changedAt, -100);
    }

    int count() {
        return gaps.length;
    }

    /** The switch that was crossed last. */
    @Nullable
    Switch latest() {
        return latest;
    }

    double firstSlide() {
        return firstSlide;
    }

    /** Writes each switch's gap, or its share if it slides. */
    void measure(double time, double[] state, double[] out) {
        double[] inputs = equations.inputs(time, state);
        measureGaps(time, inputs, out);
        if (equations.sliding.isActive()) {
            equations.sliding.shares(time, inputs, out);
        }
    }

    private void measureGaps(double time, double[] inputs, double[] out) {
        evaluator.evaluate(time, inputs, sides);
        for (int j = 0; j < out.length; j++) {
            out[j] = Switch.gap(sides[2 * j], sides[2 * j + 1]);
        }
    }

    /** How far inside its mode a measure is; negative if it is outside. */
    double margin(int j, double measure) {
        double mode = mode(j);
        if (Double.isNaN(mode) || Double.isNaN(measure)) {
            return Double.isNaN(mode) == Double.isNaN(measure) ? Double.MAX_VALUE : -Double.MAX_VALUE;
        } else if (slides[j]) {
            return Math.min(measure, 1 - measure);
        } else if (switches.get(j).counts()) {
            return measure == mode ? 0 : Math.min(measure - mode, mode + 1 - measure);
        }
        return mode == 0 ? -Math.abs(measure) : mode * measure;
    }

    /** How much of the last measure may be rounding. */
    double blur(int j) {
        double size = slides[j] ? 100 : Math.abs(sides[2 * j]) + Math.abs(sides[2 * j + 1]);
        return Double.isFinite(size) ? ROUNDING * size : 0;
    }

    /** Whether a measure is exactly on the edge of a mode that does not include its edge. */
    boolean touches(int j, double measure) {
        return !slides[j] && margin(j, measure) == 0 && switches.get(j).modeAt(measure) != mode(j);
    }

    private double mode(int j) {
        return equations.parameters[switches.get(j).mode()];
    }

    /**
     * Changes the modes that have been left by the end of a stretch. A compartment that has reached a level is put
     * exactly on it.
     *
     * @param located the switch that ended the stretch, or -1
     * @param moved whether time has passed, by more than a rounding
     */
    void cross(double time, double[] state, int located, boolean moved) {
        measure(time, state, gaps);
        for (int j = 0; j < gaps.length; j++) {
            Switch surface = switches.get(j);
            double margin = margin(j, gaps[j]);
            if (!(margin < (j == located ? 0 : -blur(j)) || (moved && touches(j, gaps[j])))) {
                continue;
            }
            latest = surface;
            if (slides[j]) {
                slides[j] = false;
                equations.sliding.release(j);
                continue;
            }
            double old = mode(j);
            double mode = surface.modeAt(gaps[j]);
            former[j] = old;
            // Passing a level makes an equality true for an instant.
            equations.set(surface.mode(), surface.equality() && j == located && mode == -old ? 0 : mode);
            if (surface.pin() >= 0 && Double.isFinite(old + mode + sides[2 * j + 1])) {
                state[surface.pin()] = sides[2 * j + 1];
            }
        }
    }

    /** Accepts the present gaps as those of the present modes, after {@link #cross}. */
    void accept(double time, double[] state, double[] parametersBefore) {
        evaluator.parameters(parametersBefore);
        measureGaps(time, equations.inputs(time, state), decided);
        evaluator.parameters(equations.parameters);
    }

    /** Makes the next {@link #settle} decide anew the switches on a compartment's level; for -1, all switches. */
    void doubt(int compartment) {
        for (int j = 0; j < decided.length; j++) {
            if (compartment < 0 || switches.get(j).pin() == compartment) {
                decided[j] = Double.MAX_VALUE;
            }
        }
    }

    /** Gives a new mode to each switch whose gap has jumped. Says whether any changed. */
    boolean settle(double time, double[] state) {
        measureGaps(time, equations.inputs(time, state), gaps);
        boolean changed = false;
        for (int j = 0; j < gaps.length; j++) {
            if (Double.compare(gaps[j], decided[j]) != 0) {
                decided[j] = gaps[j];
                former[j] = Double.NaN;
                if (slides[j]) {
                    slides[j] = false;
                    equations.sliding.end(j);
                }
                double mode = switches.get(j).modeAt(gaps[j]);
                if (Double.compare(mode, mode(j)) != 0) {
                    equations.set(switches.get(j).mode(), mode);
                    changed = true;
                }
            }
        }
        return changed;
    }

    private boolean isOn(int j) {
        return !slides[j] && Math.abs(decided[j]) <= 100 * blur(j);
    }

    /** Ends a jump. A switch that has been crossed twice within a few steps may have begun to slide. */
    boolean trap(double time, double[] state, long step) {
        boolean trapped = false;
        for (int j = 0; j < former.length; j++) {
            if (Double.isNaN(former[j])) {
                continue;
            }
            Switch surface = switches.get(j);
            double lower = surface.counts() ? Math.min(former[j], mode(j)) : -1;
            double upper = surface.counts() ? lower + 1 : 1;
            if (surface.jumps()
                    && step - changedAt[j] <= 3
                    && equations.sliding.begin(j, lower, upper, time, equations.inputs(time, state), this::isOn)) {
                slides[j] = true;
                trapped = true;
                firstSlide = Double.isNaN(firstSlide) ? time : firstSlide;
            }
            changedAt[j] = step;
            former[j] = Double.NaN;
        }
        return trapped;
    }
}
