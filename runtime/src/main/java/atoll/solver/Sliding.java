package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.kernel.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Motion along switches that push back from both sides, as when fishing starts above a threshold and stops below it.
 * The rates are then the mixture of the two sides that stays on the switch (Filippov, 1988).
 */
final class Sliding {
    private final Equations equations;
    private final Dynamics dynamics;
    private final List<Slide> slides = new ArrayList<>();
    private @Nullable Evaluator speeds;
    private @Nullable Evaluator observed;
    private double[] base = {};
    private double[] seen = {};
    private double[][] system = {};

    private record Twin(int mode, double lower, double upper) {}

    private static final class Slide {
        final int index;
        final Switch surface;
        final double lower;
        final double upper;

        /** What going from the lower side to the upper adds to the rates and speeds. */
        final double[] change;

        /** The upper side's share in the mixture. */
        double share;

        /** Other switches that are the same threshold in other words, each with its modes on the two sides. */
        final List<Twin> twins = new ArrayList<>();

        Slide(int index, Switch surface, double lower, double upper, int size) {
            this.index = index;
            this.surface = surface;
            this.lower = lower;
            this.upper = upper;
            change = new double[size];
        }
    }

    Sliding(Equations equations) {
        this.equations = equations;
        this.dynamics = equations.dynamics;
    }

    boolean isActive() {
        return !slides.isEmpty();
    }

    /**
     * Begins to slide between two modes of a state switch, if both sides push towards it.
     *
     * @param touching says which other switches the state is on
     */
    boolean begin(int index, double lower, double upper, double time, double[] inputs, IntPredicate touching) {
        int mode = dynamics.stateSwitches.get(index).mode();
        if (slides.stream().flatMap(slide -> slide.twins.stream()).anyMatch(twin -> twin.mode() == mode)) {
            return false;
        }
        if (speeds == null) {
            speeds = equations.evaluator(dynamics.speeds.get());
            base = new double[dynamics.speeds.get().size()];
        }
        Slide slide = new Slide(index, dynamics.stateSwitches.get(index), lower, upper, base.length);
        slides.add(slide);
        if (system.length < slides.size()) {
            system = new double[2 * slides.size()][2 * slides.size() + 1];
        }
        mix(time, inputs);
        findTwins(slide, touching);
        mix(time, inputs);
        boolean traps = slide.change[dynamics.size + index] < 0 && slide.share > 0 && slide.share < 1;
        if (traps) {
            equations.set(slide.surface.mode(), slide.surface.counts() ? upper : 0);
        } else {
            end(index);
        }
        return traps;
    }

    /** A twin's gap changes in proportion to the slide's own, on both sides. */
    private void findTwins(Slide slide, IntPredicate touching) {
        int own = dynamics.size + slide.index;
        for (int j = 0; j < dynamics.stateSwitches.size(); j++) {
            Switch other = dynamics.stateSwitches.get(j);
            double ratio = slide.change[dynamics.size + j] / slide.change[own];
            if (j != slide.index
                    && !other.counts()
                    && touching.test(j)
                    && Math.abs(base[dynamics.size + j] / base[own] - ratio) < 1e-9 * Math.abs(ratio)) {
                slide.twins.add(new Twin(other.mode(), -Math.signum(ratio), Math.signum(ratio)));
            }
        }
    }

    /** Ends a slide, and leaves the switch in the mode of the side that now has most of the mixture. */
    void release(int index) {
        for (Slide slide : slides) {
            if (slide.index == index) {
                equations.set(slide.surface.mode(), slide.share > 0.5 ? slide.upper : slide.lower);
            }
        }
        end(index);
    }

    void end(int index) {
        slides.removeIf(slide -> slide.index == index);
        requireNonNull(speeds).parameters(equations.parameters);
        if (observed != null) {
            observed.parameters(equations.parameters);
        }
    }

    /** Writes each slide's share at the place of its switch. A slide lasts while that is between 0 and 1. */
    void shares(double time, double[] inputs, double[] out) {
        mix(time, inputs);
        for (int k = 0; k < slides.size(); k++) {
            out[slides.get(k).index] = slides.get(k).share;
        }
    }

    void rates(double time, double[] inputs, double[] out) {
        mix(time, inputs);
        System.arraycopy(base, 0, out, 0, dynamics.size);
        for (int k = 0; k < slides.size(); k++) {
            Slide slide = slides.get(k);
            for (int i = 0; i < dynamics.size; i++) {
                out[i] += slide.share * slide.change[i];
            }
        }
        for (int k = 0; k < slides.size(); k++) {
            if (slides.get(k).surface.pin() >= 0) {
                out[slides.get(k).surface.pin()] = 0;
            }
        }
    }

    /** A compartment that is held at a level does not respond to anything. */
    void pinRows(Sparsity sparsity, double[] entries) {
        for (int k = 0; k < slides.size(); k++) {
            int row = slides.get(k).surface.pin();
            if (row >= 0) {
                Arrays.fill(entries, sparsity.rowStart[row], sparsity.rowStart[row + 1], 0);
            }
        }
    }

    /** The same mixture of the observed values, so that the flows that are reported are those that act. */
    void observe(double time, double[] inputs, double[] out) {
        int count = dynamics.lockedObserved.get().size();
        if (observed == null) {
            observed = equations.evaluator(dynamics.lockedObserved.get());
            seen = new double[2 * count];
        }
        mix(time, inputs);
        lowerAll(observed);
        observed.evaluate(time, inputs, out);
        System.arraycopy(out, 0, seen, count, count);
        for (Slide slide : slides) {
            raised(observed, slide, time, inputs, seen);
            for (int i = 0; i < count; i++) {
                out[i] += seen[i] == seen[count + i] ? 0 : slide.share * (seen[i] - seen[count + i]);
            }
        }
    }

    private void lowerAll(Evaluator evaluator) {
        for (int k = 0; k < slides.size(); k++) {
            side(evaluator, slides.get(k), false);
        }
    }

    private static void raised(Evaluator evaluator, Slide slide, double time, double[] inputs, double[] out) {
        side(evaluator, slide, true);
        evaluator.evaluate(time, inputs, out);
        side(evaluator, slide, false);
    }

    private static void side(Evaluator evaluator, Slide slide, boolean upper) {
        evaluator.parameter(slide.surface.mode(), upper ? slide.upper : slide.lower);
        for (int k = 0; k < slide.twins.size(); k++) {
            Twin twin = slide.twins.get(k);
            evaluator.parameter(twin.mode(), upper ? twin.upper() : twin.lower());
        }
    }

    private void mix(double time, double[] inputs) {
        Evaluator evaluator = requireNonNull(speeds);
        int count = slides.size();
        lowerAll(evaluator);
        evaluator.evaluate(time, inputs, base);
        for (int k = 0; k < count; k++) {
            double[] change = slides.get(k).change;
            raised(evaluator, slides.get(k), time, inputs, change);
            for (int i = 0; i < base.length; i++) {
                change[i] -= base[i];
            }
            for (int row = 0; row < count; row++) {
                system[row][k] = change[dynamics.size + slides.get(row).index];
            }
            system[k][count] = -base[dynamics.size + slides.get(k).index];
        }
        // Each switch pushes back on itself, so the diagonal serves for pivots.
        for (int k = 0; k < count; k++) {
            for (int row = k + 1; row < count; row++) {
                double factor = system[row][k] == 0 ? 0 : system[row][k] / system[k][k];
                for (int column = k; factor != 0 && column <= count; column++) {
                    system[row][column] -= factor * system[k][column];
                }
            }
        }
        for (int k = count - 1; k >= 0; k--) {
            double rest = system[k][count];
            for (int column = k + 1; column < count; column++) {
                rest -= system[k][column] * slides.get(column).share;
            }
            slides.get(k).share = system[k][k] == 0 ? (rest < 0 ? 2 : -1) : rest / system[k][k];
        }
    }
}
