package atoll.fit;

import static java.util.Objects.requireNonNull;

import atoll.dynamics.Vectors;
import atoll.model.Interval;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalStateException;

/**
 * One side of one unknown's interval. The unknown is held further and further from its estimate while the others are
 * fitted again, until the fit is too poor (Bates and Watts, 1988, chapter 6).
 */
final class Profile {
    /**
     * Where an interval ends.
     *
     * @param open whether the data set no limit, so that this is the end of the range
     * @param path the best fits on the way
     */
    record End(double value, boolean open, List<Misfit.Point> path) {}

    /** A factor of a million, beyond which an interval counts as endless. */
    private static final double FURTHEST = 14;

    /** Within so small a move the likelihood is a parabola, and a profile would trace only the solver's noise. */
    private static final double SLIGHT = 1e-5;

    private static final int MOST_STRIDES = 40;

    private final Optimum optimum;
    private final int held;
    private final int side;
    private final double quantile;
    private final TreeMap<Double, Misfit.Point> path = new TreeMap<>();

    private Profile(Optimum optimum, int held, int side, double quantile) {
        this.optimum = optimum;
        this.held = held;
        this.side = side;
        this.quantile = quantile;
        path.put(0.0, optimum.point());
    }

    /** The lower end for side -1, and the upper for 1. */
    static End end(Optimum optimum, int held, int side, double level) {
        double quantile = optimum.quantile(level);
        return !optimum.curvature().hasEffect(held) || !(optimum.spread(held) < SLIGHT)
                ? new Profile(optimum, held, side, quantile).trace()
                : wald(optimum, held, side, level);
    }

    /** The same from the standard error alone. */
    static End wald(Optimum optimum, int at, int side, double level) {
        Interval range = optimum.unknown(at).range();
        double value = optimum.estimate(at) + side * optimum.quantile(level) * optimum.standardError(at);
        return range.admits(value)
                ? new End(value, false, List.of())
                : new End(side < 0 ? range.low() : range.high(), true, List.of());
    }

    private End trace() {
        Unknown unknown = optimum.unknown(held);
        double centre = optimum.point().place()[held];
        double room = Math.abs((side < 0 ? unknown.lowest() : unknown.highest()) - centre);
        double reach = Math.min(room, FURTHEST + (side * centre < 0 ? 2 * Math.abs(centre) : 0));
        double stride = optimum.spread(held) < 0.5 ? 0.4 * quantile * optimum.spread(held) : 0.3;
        double inside = 0;
        double before = 0;
        for (int strides = 0; inside < reach; strides++) {
            double outside = strides < MOST_STRIDES ? Math.min(reach, inside + stride) : reach;
            double height = height(outside);
            if (height >= quantile) {
                double value = unknown.value(centre + side * crossing(inside, outside));
                // Along a flat valley, it is only the arithmetic that gives out so near to 0.
                if (!Double.isFinite(optimum.standardError(held))
                        && side < 0
                        && unknown.range().low() == 0
                        && value < 1e-4 * optimum.estimate(held)) {
                    break;
                }
                return new End(value, false, List.copyOf(path.values()));
            }
            stride = Math.min(2, stride * Math.min(2.5, 0.4 * quantile / Math.max(height - before, 1e-9)));
            inside = outside;
            before = height;
        }
        return new End(side < 0 ? unknown.range().low() : unknown.range().high(), true, List.copyOf(path.values()));
    }

    private double crossing(double inside, double outside) {
        try {
            return new BrentSolver(1e-6, 1e-5 * (outside - inside), 1e-5)
                    .solve(40, distance -> Math.min(height(distance), 10 * quantile) - quantile, inside, outside);
        } catch (MathIllegalStateException ragged) {
            return outside;
        }
    }

    /** The root of the rise, which grows in a straight line where the likelihood is a parabola. */
    private double height(double distance) {
        if (!path.containsKey(distance)) {
            path.put(distance, refit(distance));
        }
        return Math.sqrt(Math.max(0, optimum.rise(requireNonNull(path.get(distance)))));
    }

    /** Starts from the last fit on the inner side, or from where the path so far points, whichever is better. */
    private Misfit.Point refit(double distance) {
        Misfit misfit = optimum.misfit();
        Map.Entry<Double, Misfit.Point> last = requireNonNull(path.lowerEntry(distance));
        Map.Entry<Double, Misfit.Point> earlier = path.lowerEntry(last.getKey());
        double[] place = last.getValue().place().clone();
        double[] ahead = earlier == null
                ? Vectors.plus(place, side * distance, optimum.curvature().valley(held))
                : Vectors.plus(
                        place,
                        (distance - last.getKey()) / (last.getKey() - earlier.getKey()),
                        Vectors.minus(place, earlier.getValue().place()));
        place[held] = optimum.point().place()[held] + side * distance;
        ahead[held] = place[held];
        Misfit.Point near = misfit.at(place);
        Misfit.Point far = misfit.at(ahead);
        Misfit.Point start = far.deviance() < near.deviance() ? far : near;
        double tolerance = 1e-4 * optimum.variance() / Math.max(optimum.point().deviance(), optimum.variance());
        return misfit.size() == 1
                ? start
                : Descent.from(misfit, start, new Descent.Plan(50, Math.max(tolerance, 1e-12), held, 0));
    }
}
