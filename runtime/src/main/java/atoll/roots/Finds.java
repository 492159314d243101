package atoll.roots;

import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The distinct roots and continua that a search has met. */
final class Finds {
    /** A multiple of a compartment's scale. */
    static final double HORIZON = 1e9;

    private final Field field;
    private final Budget budget;
    private final List<double[]> roots = new ArrayList<>();
    private final List<Continuum> continua = new ArrayList<>();

    private boolean metHorizon;

    Finds(Field field, Budget budget) {
        this.field = field;
        this.budget = budget;
    }

    int count() {
        return roots.size() + continua.size();
    }

    List<double[]> roots() {
        return roots;
    }

    /** Takes in a state of rest, if it is in the ranges. Says whether it lies on a continuum. */
    boolean add(double[] root) {
        if (!field.admits(root)) {
            return false;
        }
        Arrays.setAll(
                root,
                at -> Math.max(field.range(at).low(), Math.min(field.range(at).high(), root[at])) + 0.0);
        budget.spend(roots.size() / 4.0);
        for (int at = 0; at < roots.size(); at++) {
            if (same(field, roots.get(at), root)) {
                roots.set(at, zeros(root) > zeros(roots.get(at)) ? root : roots.get(at));
                return false;
            }
        }
        budget.spend(Budget.newtonStep(field));
        if (Continuum.freedoms(field, root, 1e-12).isEmpty()
                && Continuum.freedoms(field, root, 0.05).isEmpty()) {
            roots.add(root);
            return false;
        }
        budget.spend(100 * Budget.newtonStep(field));
        if (isFar(root)) {
            // Far enough out, a rate that only tends to zero looks like a line of equilibria.
            metHorizon = true;
            return false;
        }
        if (continua.stream().anyMatch(continuum -> continuum.contains(field, root))) {
            return true;
        }
        Optional<Continuum> continuum = Continuum.through(field, root);
        continuum.ifPresentOrElse(continua::add, () -> roots.add(root));
        return continuum.isPresent();
    }

    boolean isFar(double[] state) {
        return IntStream.range(0, state.length).anyMatch(at -> Math.abs(state[at]) > HORIZON * field.scale(at));
    }

    /** Whether rates could not be told from zero beyond the horizon. */
    boolean metHorizon() {
        return metHorizon;
    }

    private static long zeros(double[] state) {
        return Arrays.stream(state).filter(value -> value == 0).count();
    }

    /** Two roots are one if nothing between them can be told from rest. */
    static boolean same(Field field, double[] a, double[] b) {
        boolean equal = true;
        for (int at = 0; at < a.length; at++) {
            double gap = Math.abs(a[at] - b[at]);
            double size = Math.max(Math.abs(a[at]), Math.abs(b[at]));
            if (gap > 1e-3 * Math.max(size, field.scale(at))) {
                return false;
            }
            equal &= gap <= 1e-9 * size;
        }
        double allowed =
                4e-16 + (equal ? 0 : Math.max(field.at(a).error(), field.at(b).error()));
        return equal
                || (field.at(Vectors.between(a, b, 0.5)).error() <= 2 * allowed
                        && field.at(Vectors.between(a, b, 0.29)).error() <= 2 * allowed);
    }

    /** Everything, classified: by the number of compartments that are present, and then by value. */
    List<Equilibrium> classify() {
        List<Continuum> kept = new ArrayList<>();
        continua.sort(Comparator.comparingInt(Continuum::dimension).reversed());
        for (Continuum continuum : continua) {
            double[] middle = continuum.points().get(continuum.points().size() / 2);
            if (kept.stream().noneMatch(other -> other.contains(field, middle))) {
                kept.add(continuum);
            }
        }
        List<Equilibrium> all = new ArrayList<>();
        for (double[] root : roots) {
            budget.monitor().checkpoint();
            if (kept.stream().noneMatch(continuum -> continuum.contains(field, root))) {
                all.add(Equilibrium.at(field, root));
            }
        }
        kept.forEach(continuum -> all.add(continuum.representative(field)));
        all.sort(Comparator.comparingInt(Equilibrium::occupied).thenComparing(Equilibrium::state, Finds::compare));
        return all;
    }

    /** Orders states by their first entry that differs by more than rounding. */
    private static int compare(double[] a, double[] b) {
        for (int at = 0; at < a.length; at++) {
            int order = Float.compare((float) a[at], (float) b[at]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
