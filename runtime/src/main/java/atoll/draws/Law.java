package atoll.draws;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.study.Spread;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One input's distribution, truncated to its declared range.
 *
 * @param quantile the value that has a given share of the draws below it
 * @param note what a user should know of the truncation, or empty
 */
record Law(DoubleUnaryOperator quantile, String note) {
    /** With less than this inside the range, the distribution or the range is a mistake. */
    private static final double LEAST_INSIDE = 1e-6;

    private static final double WORTH_A_NOTE = 1e-3;

    /** Keeps a normal quantile finite. */
    private static final double EDGE = 1e-15;

    static Law of(Spread spread, Scenario scenario) {
        String name = "'" + scenario.model().symbol(spread.input()).name() + "'";
        Interval range = scenario.range(spread.input());
        boolean declared = spread.shape() == Spread.Shape.RANGE;
        if (declared && !range.isFinite()) {
            throw new Fault(
                    DrawCodes.NO_RANGE,
                    spread.span(),
                    name + " has no finite range to draw from.",
                    "Declare one after its value, as in: in 0.5 .. 2");
        }
        double[] given = declared
                ? new double[] {range.low(), range.high()}
                : spread.arguments().stream().mapToDouble(scenario::value).toArray();
        String need = unmet(spread.shape(), given);
        if (!need.isEmpty()) {
            throw new Fault(
                    DrawCodes.BAD_DISTRIBUTION,
                    spread.span(),
                    "The distribution of " + name + " cannot have the values "
                            + Words.list(
                                    DoubleStream.of(given)
                                            .mapToObj(Words::number)
                                            .toList(),
                                    "and") + ".",
                    "It needs " + need + ".");
        }
        boolean logarithmic = spread.shape() == Spread.Shape.LOGNORMAL;
        DoubleUnaryOperator scale = logarithmic ? value -> Math.log(Math.max(0, value)) : value -> value;
        RealDistribution whole = distribution(spread.shape(), given);
        double below = whole == null ? 0 : whole.cumulativeProbability(scale.applyAsDouble(range.low()));
        double inside = whole == null
                ? (range.admits(given[0]) ? 1 : 0)
                : whole.cumulativeProbability(scale.applyAsDouble(range.high())) - below;
        if (!(inside >= LEAST_INSIDE)) {
            throw new Fault(
                    DrawCodes.BAD_DISTRIBUTION,
                    spread.span(),
                    "The distribution of " + name + " lies outside its range, " + range + ".",
                    "Check its numbers and their units, or widen the range.");
        }
        if (whole == null) {
            return new Law(share -> given[0], "");
        }
        double negative =
                spread.shape() == Spread.Shape.NORMAL && given[0] > 0 && range.low() == Double.NEGATIVE_INFINITY
                        ? whole.cumulativeProbability(0)
                        : 0;
        String note = 1 - inside > WORTH_A_NOTE
                ? "The range of " + name + ", " + range + ", cuts off " + Draws.percent(1 - inside)
                        + " of its distribution."
                : negative > WORTH_A_NOTE
                        ? Draws.percent(negative) + " of the distribution of " + name
                                + " is below 0. A declared range would cut that off."
                        : "";
        double edge = whole instanceof NormalDistribution ? EDGE : 0;
        return new Law(
                share -> {
                    double value = whole.inverseCumulativeProbability(
                            Math.max(edge, Math.min(1 - edge, below + share * inside)));
                    return Math.max(range.low(), Math.min(range.high(), logarithmic ? Math.exp(value) : value));
                },
                note);
    }

    private static String unmet(Spread.Shape shape, double[] given) {
        if (!DoubleStream.of(given).allMatch(Double::isFinite)) {
            return "finite numbers";
        }
        return switch (shape) {
            case RANGE, UNIFORM -> given[0] <= given[1] ? "" : "its low end first";
            case NORMAL -> given[1] >= 0 ? "" : "an sd of 0 or more";
            case LOGNORMAL -> given[0] > 0 && given[1] >= 0 ? "" : "a median above 0, and a cv of 0 or more";
            case TRIANGULAR -> given[0] <= given[1] && given[1] <= given[2] ? "" : "low, mode and high in rising order";
        };
    }

    /** A lognormal's is that of its logarithm. There is none where the width is zero. */
    private static @Nullable RealDistribution distribution(Spread.Shape shape, double[] given) {
        return switch (shape) {
            case RANGE, UNIFORM -> given[0] == given[1] ? null : new UniformRealDistribution(given[0], given[1]);
            case NORMAL -> given[1] == 0 ? null : new NormalDistribution(given[0], given[1]);
            case LOGNORMAL ->
                given[1] * given[1] == 0
                        ? null
                        : new NormalDistribution(Math.log(given[0]), Math.sqrt(Math.log1p(given[1] * given[1])));
            case TRIANGULAR -> given[0] == given[2] ? null : new TriangularDistribution(given[0], given[1], given[2]);
        };
    }
}
