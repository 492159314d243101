package atoll.fit;

import atoll.study.Observed;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Gamma;

/** A law of errors, as residuals whose sum of squares is least where the likelihood is greatest. */
enum Scatter {
    NORMAL,
    LOGNORMAL,
    /** Its residuals are those of the deviance (McCullagh and Nelder, 1989). */
    POISSON;

    /** Stands for a mean of zero or less, where the law needs a positive one, so that a search can go on. */
    private static final double TINY = 1e-280;

    static Scatter named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    String word() {
        return this == POISSON ? "Poisson" : name().toLowerCase(Locale.ROOT);
    }

    /** Whether the variance is estimated from the residuals, and not fixed by the mean. */
    boolean hasVariance() {
        return this != POISSON;
    }

    /** Whether a mean could give this observation at all. */
    boolean allows(double observed, double mean) {
        return this == NORMAL || mean > TINY || (this == POISSON && observed == 0 && mean >= 0);
    }

    double residual(double observed, double mean) {
        double positive = Math.max(mean, TINY);
        return switch (this) {
            case NORMAL -> observed - mean;
            case LOGNORMAL -> Math.log(observed) - Math.log(positive);
            case POISSON -> Math.signum(observed - positive) * Math.sqrt(deviance(observed, positive));
        };
    }

    private static double deviance(double observed, double mean) {
        double excess = (mean - observed) / observed;
        return observed == 0
                ? 2 * mean
                : 2 * observed * Math.max(0, excess - (excess > -0.5 ? Math.log1p(excess) : Math.log(mean / observed)));
    }

    /** How fast the residual falls as the mean rises. */
    double slope(double observed, double mean) {
        return this == POISSON && mean > TINY && Math.abs(observed - mean) > 1e-6 * mean
                ? (observed / mean - 1) / residual(observed, mean)
                : precision(mean);
    }

    /** The root of the information that one observation holds about its mean, for a variance of 1. */
    double precision(double mean) {
        return this == NORMAL ? 1 : mean <= TINY ? 0 : 1 / (this == LOGNORMAL ? mean : Math.sqrt(mean));
    }

    /** The log-likelihood of the observations as they are, so that different laws can be compared. */
    double logLikelihood(List<Observed.Point> points, double deviance) {
        int count = points.size();
        double sum = hasVariance() ? -0.5 * count * (Math.log(2 * Math.PI * deviance / count) + 1) : -0.5 * deviance;
        for (Observed.Point point : points) {
            double y = point.value();
            sum += switch (this) {
                case NORMAL -> 0.5 * Math.log(point.weight());
                case LOGNORMAL -> 0.5 * Math.log(point.weight()) - Math.log(y);
                case POISSON -> y == 0 ? 0 : point.weight() * (y * Math.log(y) - y - Gamma.logGamma(y + 1));
            };
        }
        return sum;
    }
}
