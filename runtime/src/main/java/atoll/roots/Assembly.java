package atoll.roots;

import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Newton;
import atoll.dynamics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Looks for the equilibria that matter in a model too large to search: where it settles from many starts, and after
 * losses.
 */
final class Assembly {
    private final Field field;
    private final Finds finds;
    private final Budget budget;
    private int starts;

    private Assembly(Field field, Finds finds, Budget budget) {
        this.field = field;
        this.finds = finds;
        this.budget = budget;
    }

    /** Adds what it finds, and gives the number of starts that it made. */
    static int search(Field field, Finds finds, Budget budget) {
        Assembly assembly = new Assembly(field, finds, budget);
        int size = field.size();
        double[] initial = field.scenario().initial();
        double[] full = new double[size];
        Arrays.setAll(full, at -> initial[at] == 0 ? field.scale(at) : initial[at]);
        Newton.solve(field, initial, Newton.Mode.NEAR).ifPresent(finds::add);
        Newton.solve(field, new double[size], Newton.Mode.NEAR).ifPresent(finds::add);
        double[] settled = assembly.relax(initial).orElse(full);
        for (double factor : new double[] {1, 30, 0.01}) {
            assembly.attempt(Vectors.times(factor, full));
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < Math.max(size, 100) && !budget.isSpent(); round++) {
            if (round < size && settled[round] != 0 && field.growsPerHead(round)) {
                assembly.attempt(Vectors.with(settled, round, 0));
            }
            double lost = round % 3 == 2 ? random.nextDouble() : 0;
            double spread = 1 + round % 4;
            double[] scattered = full.clone();
            Arrays.setAll(
                    scattered,
                    at -> field.growsPerHead(at) && random.nextDouble() < lost
                            ? 0
                            : full[at] * Math.exp(spread * random.nextGaussian()));
            assembly.attempt(scattered);
        }
        return assembly.starts;
    }

    private void attempt(double[] start) {
        if (!budget.isSpent()) {
            Arrays.setAll(
                    start,
                    at -> Math.max(
                            field.range(at).low(), Math.min(field.range(at).high(), start[at])));
            int known = finds.count();
            relax(start);
            budget.spend(20 * Budget.newtonStep(field));
            Newton.solve(field, start, Newton.Mode.ON_FACE).ifPresent(finds::add);
            budget.spend((finds.count() - known) * Budget.spectrum(field));
        }
    }

    /**
     * Implicit Euler steps that lengthen until they are Newton's (pseudo-transient continuation: Kelley and Keyes,
     * 1998).
     */
    private Optional<double[]> relax(double[] start) {
        starts++;
        double[] x = start.clone();
        double span = Double.NaN;
        for (int iteration = 0; iteration < 150; iteration++) {
            budget.spend(Budget.newtonStep(field));
            Linearisation local = field.at(x);
            Linearisation.Conditions conditions = local.conditions();
            if (!local.isFinite() || conditions.error() < 1e-7) {
                break;
            }
            double[] units = field.units(x, 1e-9);
            span = Double.isNaN(span)
                    ? 0.2 / Vectors.distance(local.rates(), new double[x.length], field.units(x, 0.01))
                    : span;
            for (int at = 0; at < x.length; at++) {
                // A longer step would drive a rare species that is growing to extinction.
                span = field.growsPerHead(at) && local.rates()[at] * x[at] > 0
                        ? Math.min(span, 0.7 * x[at] / local.rates()[at])
                        : span;
            }
            for (int at = 0; at < x.length; at++) {
                conditions.matrix()[at][at] -= conditions.absent()[at] ? 0 : 1 / span;
            }
            for (int at : conditions.replaced()) {
                conditions.matrix()[at][at] += conditions.absent()[at] ? 0 : 1 / span;
            }
            Linearisation.Conditions scaled = conditions.scaled(units);
            double[] step = new Lu(scaled.matrix()).solve(scaled.residual());
            boolean overshot = false;
            for (int at = 0; at < x.length; at++) {
                double next = x[at] - step[at] * units[at];
                overshot |= next < -0.1 * units[at] && field.range(at).low() >= 0 && x[at] > 1e-4 * field.scale(at);
                x[at] = field.range(at).low() >= 0 ? Math.max(next, 0.05 * x[at]) : next;
                x[at] = Math.abs(x[at]) < 1e-13 * field.scale(at) && local.rates()[at] <= 0 ? 0 : x[at];
            }
            span *= overshot ? 0.5 : 2.5;
        }
        Optional<double[]> root = Newton.polish(field, x).filter(field::admits);
        root.ifPresent(finds::add);
        return root;
    }
}
