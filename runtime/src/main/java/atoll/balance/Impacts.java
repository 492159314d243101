package atoll.balance;

import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.units.Unit;
import atoll.web.Balance;
import atoll.web.Budget;
import atoll.web.Listing;
import atoll.web.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Mixed trophic impacts (Ulanowicz and Puccia, 1990), with fleets as predators.
 *
 * @param values {@code values[i][j]} is the impact of i on j, direct and indirect
 */
record Impacts(List<Part> parts, double[][] values) {
    static Impacts of(Balance balance) {
        List<Part> parts = Stream.concat(balance.web().groups().stream(), balance.web().fleets().stream())
                .toList();
        double[][] direct = new double[parts.size()][parts.size()];
        for (int taker = 0; taker < parts.size(); taker++) {
            Part part = parts.get(taker);
            for (Part.Share food : part.list(Listing.EATS)) {
                if (!food.isOutside()) {
                    direct[food.group()][taker] += balance.number(food);
                    direct[taker][food.group()] -= toll(
                            balance.budget(food.group()), balance.budget(taker).consumption() * balance.number(food));
                }
            }
            double whole = balance.total(part, Listing.LANDS) + balance.total(part, Listing.DISCARDS);
            for (Map.Entry<Integer, Double> caught : balance.caught(part).entrySet()) {
                direct[caught.getKey()][taker] += whole > 0 ? caught.getValue() / whole : 0;
                direct[taker][caught.getKey()] -= toll(balance.budget(caught.getKey()), caught.getValue());
            }
        }
        return new Impacts(parts, series(direct));
    }

    /** A taker's share of all that predators and fleets take of a group. */
    private static double toll(Budget prey, double amount) {
        return amount > 0 ? amount / (prey.predation() + prey.caught()) : 0;
    }

    /** The sum of all powers of a matrix, from the first; undefined if there is none. */
    static double[][] series(double[][] matrix) {
        int size = matrix.length;
        double[][] complement = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                complement[row][column] = (row == column ? 1 : 0) - matrix[row][column];
            }
        }
        // This library's QR works along rows, and is several times quicker than its LU for a large matrix.
        DecompositionSolver solver =
                new QRDecomposition(new Array2DRowRealMatrix(complement, false), 1e-13).getSolver();
        if (!solver.isNonSingular()) {
            Stream.of(complement).forEach(row -> Arrays.fill(row, Double.NaN));
            return complement;
        }
        double[][] sum = solver.getInverse().getData();
        IntStream.range(0, size).forEach(at -> sum[at][at] -= 1);
        return sum;
    }

    Table table() {
        TableBuilder table =
                new TableBuilder("impacts").texts("impacting").texts("impacted").numbers("impact", Unit.NONE);
        for (int from = 0; from < parts.size(); from++) {
            for (int to = 0; to < parts.size(); to++) {
                table.add(parts.get(from).name()).add(parts.get(to).name()).add(values[from][to]);
            }
        }
        return table.build();
    }
}
