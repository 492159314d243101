package atoll.lowering;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.table.Sheet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds numbers such as -999, which loggers and archives write where there is no value. */
final class GapCodes {
    private static final double[] NINES = {99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99_999, 999_999};

    private GapCodes() {}

    private static boolean isNines(double value) {
        for (double nines : NINES) {
            if (Math.abs(value) == nines) {
                return true;
            }
        }
        return false;
    }

    /** A doubt about the first such number that lies far outside all the others. */
    static Optional<Diagnostic> find(Sheet sheet, int column, int[] rows, IntToDoubleFunction cells, Span blame) {
        DoubleSummaryStatistics rest = IntStream.of(rows)
                .mapToDouble(cells)
                .filter(value -> !Double.isNaN(value) && !isNines(value))
                .summaryStatistics();
        return IntStream.of(rows)
                .filter(row -> {
                    double value = cells.applyAsDouble(row);
                    return rest.getCount() > 1
                            && isNines(value)
                            && (value < 0
                                    ? value < 2 * rest.getMin()
                                    : value > 100 && value > 10 * Math.max(rest.getMax(), -rest.getMin()));
                })
                .mapToObj(row -> new Diagnostic(
                        DataCodes.GAP_CODE,
                        blame,
                        sheet.file() + ":" + sheet.line(row) + ": " + sheet.describe(row, column)
                                + " looks like a code for a missing value, but is used as a number.",
                        "If it is such a code, replace it with NA wherever it stands."))
                .findFirst();
    }
}
