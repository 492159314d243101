package atoll.distribution;

import atoll.chain.Summary;
import atoll.diagnostic.Words;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of compartments' laws: a row gives one value of one compartment, and leaves the others empty. */
final class LawTable {
    private static final double SMALLEST = 1e-12;
    private static final int MOST_CELLS = 20_000_000;

    private final TableBuilder table;
    private final List<Quantity> shown;
    private final int[] compartments;
    private final boolean throughTime;
    private long cells;

    /** With a unit of time it is a table through time, and without it has a cumulative column. */
    LawTable(String name, List<Quantity> shown, @Nullable Unit time) {
        this.shown = shown;
        compartments = IntStream.range(0, shown.size())
                .filter(k -> Summary.isCompartment(shown.get(k)))
                .toArray();
        throughTime = time != null;
        table = time != null ? new TableBuilder(name).numbers("time", time) : new TableBuilder(name);
        IntStream.of(compartments)
                .forEach(k -> table.numbers(shown.get(k).name(), shown.get(k).unit()));
        table.numbers("probability", Unit.NONE);
        if (!throughTime) {
            table.numbers("cumulative", Unit.NONE);
        }
    }

    void add(double time, List<Marginal> marginals) {
        double[] row = new double[compartments.length];
        for (int column = 0; column < row.length && cells <= MOST_CELLS; column++) {
            Arrays.fill(row, Double.NaN);
            Marginal marginal = marginals.get(compartments[column]);
            double cumulative = 0;
            for (int k = 0; k < marginal.values().length; k++) {
                double probability = marginal.probabilities()[k];
                cumulative += probability;
                if (probability >= SMALLEST) {
                    row[column] = marginal.values()[k];
                    cells += row.length + 2;
                    if (throughTime) {
                        table.add(time).add(row).add(probability);
                    } else {
                        table.add(row).add(probability, Math.min(1, cumulative));
                    }
                }
            }
        }
    }

    /** The table; or nothing, with a note, if it grew too large. */
    Optional<Table> build(List<String> notes) {
        Table built = table.build();
        if (cells > MOST_CELLS) {
            notes.add("The table '" + built.name() + "' is left out: it would have more than "
                    + Words.count(MOST_CELLS, "cell") + ". Make 'every' longer, or name fewer of the " + shown.size()
                    + " values with 'show'.");
            return Optional.empty();
        }
        return Optional.of(built);
    }
}
