package atoll.sensitivity;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** An index with its 95% confidence interval. */
record Estimate(double value, double lower, double upper) {
    static final Estimate ZERO = new Estimate(0, 0, 0);

    /** The mean of some terms, with Student's interval. */
    static Estimate mean(double[] terms) {
        return around(terms.length == 0 ? Double.NaN : StatUtils.mean(terms), terms, 1);
    }

    /** The ratio of two means, with the interval of the delta method. */
    static Estimate ratio(double[] above, double[] below) {
        double scale = StatUtils.mean(below);
        double value = StatUtils.mean(above) / scale;
        double[] residuals = new double[above.length];
        Arrays.setAll(residuals, at -> above[at] - value * below[at]);
        return around(value + 0.0, residuals, scale);
    }

    private static Estimate around(double value, double[] terms, double scale) {
        double half = terms.length < 2
                ? Double.NaN
                : new TDistribution(terms.length - 1).inverseCumulativeProbability(0.975)
                        * Math.sqrt(StatUtils.variance(terms) / terms.length)
                        / scale;
        return new Estimate(value, value - half, value + half);
    }

    double[] cells() {
        return new double[] {lower, upper};
    }
}
