package atoll.dynamics;

import atoll.diagnostic.Words;
import atoll.model.Model;
import atoll.tape.Tape;
import atoll.tape.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weighted sums of compartments that no rate changes, held at their initial values.
 *
 * @param rows for each, a weight for every compartment, and then the total
 */
public record Totals(double[][] rows) {
    /** Finds the totals of rates whose only inputs are the compartments. */
    public static Totals find(Tape rates, double[] initial) {
        double[][] weights = Terms.relations(rates).toArray(double[][]::new);
        // The echelon form is the same for every basis, so totals at nearby parameter values can be compared.
        double[] earliestFirst = new double[initial.length];
        Arrays.fill(earliestFirst, Double.NaN);
        reduce(weights, earliestFirst);
        return new Totals(weights).startingAt(initial);
    }

    /** The same sums, held at their values in another state. */
    public Totals startingAt(double[] state) {
        return new Totals(Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row, state.length))
                .map(row -> Vectors.join(row, Vectors.dot(row, state)))
                .toArray(double[][]::new));
    }

    public int count() {
        return rows.length;
    }

    /** Whether two sets of totals sum the compartments alike. */
    public boolean hasWeightsOf(Totals other) {
        for (int law = 0; law < rows.length && count() == other.count(); law++) {
            for (int at = 0; at < rows[law].length - 1; at++) {
                if (Terms.add(rows[law][at], -other.rows[law][at]) != 0) {
                    return false;
                }
            }
        }
        return count() == other.count();
    }

    /**
     * Combines rows in place, so that each can be solved for one compartment that the others lack, and gives those
     * compartments. The largest is chosen, as it loses least to rounding; where sizes are NaN, the earliest.
     */
    public static int[] reduce(double[][] rows, double[] sizes) {
        int[] pivots = new int[rows.length];
        for (int law = 0; law < rows.length; law++) {
            int bestRow = law;
            double best = -1;
            for (int at = 0; at < sizes.length; at++) {
                for (int row = law; row < rows.length; row++) {
                    double merit = Double.isNaN(sizes[at]) ? 1 : Math.abs(rows[row][at] * sizes[at]);
                    if (rows[row][at] != 0 && merit > best) {
                        best = merit;
                        bestRow = row;
                        pivots[law] = at;
                    }
                }
            }
            double[] pivot = Vectors.times(1 / rows[bestRow][pivots[law]], rows[bestRow]);
            rows[bestRow] = rows[law];
            rows[law] = pivot;
            for (double[] row : rows) {
                double factor = row[pivots[law]];
                for (int at = 0; at < row.length && row != pivot && factor != 0; at++) {
                    row[at] = Terms.add(row[at], -factor * pivot[at]);
                }
            }
        }
        return pivots;
    }

    /** Each total as an equation, such as "N + P + Z = 4". */
    public List<String> describe(Model model) {
        List<String> equations = new ArrayList<>();
        for (double[] row : rows) {
            StringBuilder text = new StringBuilder();
            int terms = 0;
            for (int at = 0; at < row.length - 1; at++) {
                if (row[at] != 0 && ++terms <= 8) {
                    String weight = Words.number(Math.abs(row[at]));
                    text.append(terms == 1 ? "" : row[at] < 0 ? " - " : " + ")
                            .append(weight.equals("1") ? "" : weight + " ")
                            .append(model.compartments().get(at).symbol().name());
                }
            }
            equations.add(
                    text + (terms > 8 ? " + … (" + terms + " terms)" : "") + " = " + Words.number(row[row.length - 1]));
        }
        return equations;
    }
}
