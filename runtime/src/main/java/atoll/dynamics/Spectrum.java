package atoll.dynamics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The eigenvalues at a state of rest, for moves that keep the conserved totals, by falling real part. */
public record Spectrum(List<Mode> modes) {
    /**
     * One eigenvalue.
     *
     * @param noise how far rounding may have moved it
     */
    public record Mode(double real, double imaginary, double noise) {
        /** Whether it grows (1), decays (-1), or does neither as far as arithmetic can tell (0). */
        public int trend() {
            return real > noise ? 1 : real < -noise ? -1 : 0;
        }

        /** Rounding splits a double real eigenvalue into a pair, by about the square root of its precision. */
        public boolean oscillates() {
            return Math.abs(imaginary) > Math.max(noise, 1e-7 * Math.abs(real));
        }
    }

    public static Spectrum of(Linearisation local) {
        return of(local, local.reduced(false));
    }

    public static Spectrum of(Linearisation local, Linearisation.Reduced reduced) {
        double[] turnover = turnover(local);
        List<Mode> modes = new ArrayList<>();
        for (int[] members : Eigenvalues.blocks(reduced.matrix())) {
            double[][] block = Eigenvalues.balanced(reduced.matrix(), members);
            double size = 0;
            for (int at = 0; at < members.length; at++) {
                size = Math.max(
                        size, Math.max(Vectors.largest(block[at]), turnover[reduced.compartments()[members[at]]]));
            }
            double noise = 1e-14 * (2 + Math.sqrt(members.length)) * size;
            for (Complex value : Eigenvalues.ofBalanced(block)) {
                modes.add(new Mode(
                        value.getReal(), value.getImaginary(), noise + 1e-11 * Math.abs(value.getImaginary())));
            }
        }
        modes.sort(Comparator.comparingDouble(Mode::real)
                .thenComparingDouble(Mode::imaginary)
                .reversed());
        return new Spectrum(modes);
    }

    /** The gross rate per head of each compartment: the terms that cancel in its slopes are about this large. */
    private static double[] turnover(Linearisation local) {
        Field field = local.field();
        double[] point = local.point().clone();
        boolean anyEmpty = false;
        for (int at = 0; at < field.size(); at++) {
            anyEmpty |= point[at] == 0;
            point[at] = point[at] == 0 ? 1e-12 * field.scale(at) : point[at];
        }
        double[] magnitudes = anyEmpty ? field.magnitudes(point) : local.magnitudes();
        double[] turnover = new double[field.size()];
        for (int at = 0; at < turnover.length; at++) {
            boolean own = field.growsPerHead(at);
            turnover[at] = magnitudes[at] / Math.max(Math.abs(point[at]), own ? 0 : field.scale(at));
            turnover[at] = Double.isFinite(turnover[at]) ? turnover[at] : 0;
        }
        return turnover;
    }

    /** How many eigenvalues have this {@link Mode#trend}. */
    public int count(int trend) {
        int count = 0;
        for (Mode mode : modes) {
            count += mode.trend() == trend ? 1 : 0;
        }
        return count;
    }

    public Stability stability() {
        return count(1) > 0 ? Stability.UNSTABLE : count(0) > 0 ? Stability.NEUTRAL : Stability.STABLE;
    }

    /** The largest real part. */
    public double leading() {
        return modes.isEmpty()
                ? Double.NaN
                : modes.get(0).trend() == 0 && !Double.isNaN(modes.get(0).real())
                        ? 0
                        : modes.get(0).real();
    }

    /** Saddle, focus, node or centre; or degenerate, where an eigenvalue is zero and so none of these applies. */
    public String type() {
        if (count(1) > 0 && count(-1) > 0) {
            return "saddle";
        }
        if (modes.stream().anyMatch(mode -> mode.trend() == 0 && !mode.oscillates())) {
            return "degenerate";
        }
        return stability() == Stability.NEUTRAL
                ? "centre"
                : modes.stream().anyMatch(Mode::oscillates) ? "focus" : "node";
    }
}
