package atoll.dynamics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A state of rest, classified.
 *
 * @param spectrum empty where the rates have no slopes
 * @param line if it is one of a continuum of equilibria, points along that; otherwise empty
 */
public record Equilibrium(double[] state, Spectrum spectrum, Stability stability, String type, List<double[]> line) {
    /** The type where the rates have no slopes. */
    public static final String SINGULAR = "singular";

    /** Classifies an isolated state of rest. */
    public static Equilibrium at(Field field, double[] state) {
        Linearisation local = field.at(state);
        if (!local.smooth() || !local.isFinite()) {
            return new Equilibrium(state, new Spectrum(List.of()), probe(local), SINGULAR, List.of());
        }
        Spectrum spectrum = allowForDoubleRoot(local, Spectrum.of(local));
        // With no eigenvalues every compartment is a conserved total, and so stays wherever it is put.
        return spectrum.modes().isEmpty()
                ? new Equilibrium(state, spectrum, Stability.NEUTRAL, "degenerate", List.of())
                : new Equilibrium(state, spectrum, spectrum.stability(), spectrum.type(), List.of());
    }

    public boolean isStable() {
        return stability == Stability.STABLE;
    }

    public boolean isLine() {
        return !line.isEmpty();
    }

    /** How many compartments are not empty. */
    public int occupied() {
        return (int) Arrays.stream(state).filter(value -> value != 0).count();
    }

    /**
     * A double root is known to only half the digits, so its zero eigenvalue comes out as a small number of either
     * sign.
     */
    private static Spectrum allowForDoubleRoot(Linearisation local, Spectrum spectrum) {
        Field field = local.field();
        Spectrum.Mode least = spectrum.modes().stream()
                .min(Comparator.comparingDouble(mode -> Math.hypot(mode.real(), mode.imaginary())))
                .orElse(null);
        if (least == null || least.trend() == 0 || least.oscillates() || Math.abs(least.real()) > 1e8 * least.noise()) {
            return spectrum;
        }
        double[] units = field.units(local.point(), 1e-12);
        Lu lu = new Lu(local.conditions().scaled(units).matrix());
        double[] rounding =
                new SplittableRandom(1).doubles(field.size(), 1e-15, 3e-15).toArray();
        double[] shift = lu.solve(rounding);
        Arrays.setAll(shift, at -> local.point()[at] == 0 ? 0 : shift[at] * units[at]);
        Lu moved = new Lu(field.at(Vectors.plus(local.point(), 1, shift))
                .conditions()
                .scaled(units)
                .matrix());
        if (moved.determinantSign() == lu.determinantSign()
                && Math.abs(moved.logDeterminant() - lu.logDeterminant()) < 0.3) {
            return spectrum;
        }
        return new Spectrum(spectrum.modes().stream()
                .map(mode -> mode.equals(least) ? new Spectrum.Mode(0, 0, mode.noise()) : mode)
                .toList());
    }

    /** Stability without slopes: traces of the absent compartments are added in many proportions, and followed. */
    private static Stability probe(Linearisation local) {
        Field field = local.field();
        int[] empty = IntStream.range(0, field.size())
                .filter(at -> local.point()[at] == 0)
                .toArray();
        Stability worst = empty.length == 0
                ? Stability.NEUTRAL
                : Spectrum.of(local, local.reduced(true)).stability();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < (empty.length > 1 ? 24 : empty.length) && worst != Stability.UNSTABLE; trial++) {
            double[] x = local.point().clone();
            for (int at : empty) {
                x[at] = field.scale(at) * Math.pow(10, random.nextDouble(-44, -38));
            }
            Stability outcome = follow(field, x, empty);
            worst = outcome.compareTo(worst) > 0 ? outcome : worst;
        }
        return worst;
    }

    private static Stability follow(Field field, double[] x, int[] empty) {
        for (int step = 0; step < 4000; step++) {
            double[] growth = field.rates(x);
            double fastest = 0;
            double largest = 0;
            for (int at : empty) {
                largest = Math.max(largest, x[at] / field.scale(at));
            }
            for (int at : empty) {
                boolean gone = x[at] < 1e-20 * largest * field.scale(at) && growth[at] < 0;
                growth[at] = gone ? 0 : growth[at] / x[at];
                fastest = Math.max(fastest, Math.abs(growth[at]));
            }
            if (largest > 1e-20 || largest < 1e-70) {
                return largest > 1e-20 ? Stability.UNSTABLE : Stability.STABLE;
            }
            for (int at : empty) {
                x[at] *= Math.exp(0.25 * growth[at] / fastest);
            }
        }
        return Stability.NEUTRAL;
    }
}
