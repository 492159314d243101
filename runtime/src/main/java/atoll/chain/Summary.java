package atoll.chain;

import atoll.expression.Ref;
import atoll.result.TableBuilder;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The law of one quantity at one time, in brief.
 *
 * @param quantiles at the {@link #LEVELS}: each is the least value with that much probability at or below it
 * @param atZero the probability that it is exactly zero
 */
public record Summary(double mean, double sd, double[] quantiles, double atZero) {
    public static final List<Double> LEVELS = List.of(0.025, 0.25, 0.5, 0.75, 0.975);

    /** Of a quantity that is undefined in some outcome. */
    public static final Summary UNDEFINED = new Summary(
            Double.NaN,
            Double.NaN,
            new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN},
            Double.NaN);

    /** What the columns are, for a kind's help. */
    public static final String COLUMNS =
            "for each x that is shown: x_mean, x_sd, x_q025, x_q25, x_median, x_q75 and x_q975, and for a compartment x_extinct, the probability that it is zero";

    private static final List<String> SUFFIXES = List.of("_mean", "_sd", "_q025", "_q25", "_median", "_q75", "_q975");

    /** The quantiles of some ascending values with their weights. */
    public static double[] quantiles(double[] values, double[] weights) {
        double total = DoubleStream.of(weights).sum();
        double[] found = new double[LEVELS.size()];
        double below = 0;
        int level = 0;
        for (int k = 0; k < values.length; k++) {
            below += weights[k];
            for (; level < found.length && below >= LEVELS.get(level) * total * (1 - 1e-12); level++) {
                found[level] = values[k];
            }
        }
        return found;
    }

    public static boolean isCompartment(Quantity quantity) {
        return quantity.value() instanceof Ref ref && ref.kind() == Ref.Kind.COMPARTMENT;
    }

    /** Declares the columns of some quantities. */
    public static TableBuilder declare(TableBuilder table, List<Quantity> shown) {
        for (Quantity quantity : shown) {
            SUFFIXES.forEach(suffix -> table.numbers(quantity.name() + suffix, quantity.unit()));
            if (isCompartment(quantity)) {
                table.numbers(quantity.name() + "_extinct", Unit.NONE);
            }
        }
        return table;
    }

    public void addTo(TableBuilder table, Quantity quantity) {
        table.add(mean, sd).add(quantiles);
        if (isCompartment(quantity)) {
            table.add(atZero);
        }
    }
}
