package atoll.ensemble;

import atoll.chain.Summary;
import atoll.diagnostic.Diagnostic;
import java.util.List;

/**
 * What all the runs gave.
 *
 * @param finals for each quantity, its last value in the first runs
 * @param bins the most that a histogram has
 */
record Tally(
        Plan plan, Moments moments, Histogram[] histograms, double[][] finals, int bins, List<Diagnostic> warnings) {
    Histogram histogram(int row, int quantity) {
        return histograms[row * plan.scales().length + quantity];
    }

    Summary summary(int row, int quantity) {
        int cell = row * plan.scales().length + quantity;
        double scale = plan.scales()[quantity];
        if (!Double.isFinite(moments.mean(cell))) {
            return Summary.UNDEFINED;
        }
        return new Summary(
                scale * moments.mean(cell),
                scale * moments.sd(cell),
                Summary.quantiles(histograms[cell].values(scale), histograms[cell].weights()),
                moments.shareAtZero(cell));
    }
}
