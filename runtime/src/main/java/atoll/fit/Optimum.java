package atoll.fit;

import atoll.model.Scenario;
import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** The best fit, and the statistics that follow from it. */
record Optimum(Misfit misfit, Misfit.Point point, Curvature curvature, boolean converged) {
    /** A fit has converged if a further step would move it by less than a hundredth of a standard error. */
    private static final double SETTLED = 1e-4;

    /** Descends from a place as far as the solver's accuracy allows. */
    static Optimum near(Misfit misfit, Misfit.Point start, int iterations) {
        Misfit.Point point = Descent.from(misfit, start, new Descent.Plan(iterations, 1e-11, -1, 0));
        double[][] free = misfit.columns(point, -1);
        for (int at = 0; at < free.length; at++) {
            if (Descent.presses(misfit, point, free[at], at)) {
                Arrays.fill(free[at], 0);
            }
        }
        Optimum found = new Optimum(misfit, point, curvature(misfit, misfit.information(point)), true);
        double gain = curvature(misfit, free).gain(free, point.residuals());
        return gain <= SETTLED * found.variance() + found.blur()
                ? found
                : new Optimum(misfit, point, found.curvature, false);
    }

    private static Curvature curvature(Misfit misfit, double[][] columns) {
        boolean exact = misfit.predictor().isExact();
        return new Curvature(columns, (exact ? 1e-11 : 1e-7) * misfit.magnitude(), exact ? 1e-7 : 1e-5);
    }

    /** The deviance that the solver's own error could account for. */
    double blur() {
        return Math.pow(1e3 * misfit.care().rtol() * misfit.magnitude(), 2);
    }

    int freedom() {
        return misfit.count() - curvature.rank();
    }

    /** The variance of an observation of weight 1, with no bias. */
    double variance() {
        return misfit.scatter().hasVariance() ? point.deviance() / freedom() : 1;
    }

    /** How many standard errors wide an interval is on each side: Student's quantile if the variance is estimated. */
    double quantile(double level) {
        return (misfit.scatter().hasVariance()
                        ? new TDistribution(null, freedom())
                        : new NormalDistribution(null, 0, 1))
                .inverseCumulativeProbability(0.5 + level / 2);
    }

    /** How much worse another fit is, in variances. */
    double rise(Misfit.Point other) {
        return (other.deviance() - point.deviance()) / Math.max(variance(), Double.MIN_NORMAL);
    }

    Unknown unknown(int at) {
        return misfit.unknowns().get(at);
    }

    double estimate(int at) {
        return unknown(at).value(point.place()[at]);
    }

    /** The standard error of an unknown's coordinate. */
    double spread(int at) {
        return Math.sqrt(variance()) * curvature.error(at);
    }

    double standardError(int at) {
        return spread(at) * unknown(at).stretch(point.place()[at]);
    }

    Scenario scenario() {
        return misfit.predictor().scenario(misfit.values(point.place()));
    }

    /** The unknowns, and the variance if that is estimated. */
    int parameters() {
        return misfit.size() + (misfit.scatter().hasVariance() ? 1 : 0);
    }

    double logLikelihood() {
        return misfit.scatter().logLikelihood(misfit.data().points(), Math.max(point.deviance(), Double.MIN_NORMAL));
    }

    double aic() {
        return 2 * (parameters() - logLikelihood());
    }

    /** Hurvich and Tsai's (1989) correction for few observations. */
    double aicc() {
        double spare = misfit.count() - parameters() - 1.0;
        return spare > 0 ? aic() + 2.0 * parameters() * (parameters() + 1) / spare : Double.NaN;
    }
}
