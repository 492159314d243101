package atoll.fit;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.study.Observed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** All observations in one list, in order of time. */
final class Measurements {
    /**
     * One observation.
     *
     * @param series its place among the observed quantities
     * @param moment its place among the distinct times
     */
    record Row(int series, int moment, Observed.Point point) {}

    final List<Observed> series;
    final List<Row> rows;
    final double[] times;
    private final List<String> names;

    /**
     * Checks that a law of errors could have given them.
     *
     * @param span the option that names the file
     */
    Measurements(List<Observed> series, Scatter scatter, Span span) {
        this.series = series;
        names = IntStream.range(0, series.size())
                .mapToObj(at -> isShared(at)
                        ? series.get(at).column()
                        : series.get(at).quantity().name())
                .toList();
        times = series.stream()
                .flatMap(each -> each.points().stream())
                .mapToDouble(Observed.Point::time)
                .sorted()
                .distinct()
                .toArray();
        List<Row> all = new ArrayList<>();
        for (int at = 0; at < series.size(); at++) {
            for (Observed.Point point : series.get(at).points()) {
                all.add(new Row(at, Arrays.binarySearch(times, point.time()), point));
            }
        }
        all.sort(Comparator.comparingInt(Row::moment));
        rows = List.copyOf(all);
        rows.forEach(row -> check(row, scatter, span));
    }

    private void check(Row row, Scatter scatter, Span span) {
        double value = row.point().value();
        if (scatter == Scatter.LOGNORMAL && value <= 0) {
            throw new Fault(
                    FitCodes.UNSUITABLE_DATA,
                    span,
                    "Lognormal errors need values above 0, but " + describe(row) + ".",
                    "Leave the cell empty, or use error = normal; or for counts, error = poisson.");
        } else if (scatter == Scatter.POISSON && (value < 0 || Math.abs(value - Math.rint(value)) > 1e-9 * value)) {
            throw new Fault(
                    FitCodes.UNSUITABLE_DATA,
                    span,
                    "Poisson errors need counts, but " + describe(row) + ".",
                    "Give the numbers that were counted, or use error = lognormal for densities.");
        }
    }

    /** A clause that leads a reader to a cell. */
    String describe(Row row) {
        return "line " + row.point().line() + " of the data gives "
                + Words.number(row.point().value()) + " for '"
                + series.get(row.series()).column() + "'";
    }

    /** Whether a series is one of several indices of one quantity. */
    boolean isShared(int at) {
        String name = series.get(at).quantity().name();
        return series.stream()
                        .filter(each -> each.quantity().name().equals(name))
                        .count()
                > 1;
    }

    /** A series goes by its quantity's name, or by its column's where that would not tell it from another. */
    String name(int at) {
        return names.get(at);
    }

    List<Observed.Point> points() {
        return rows.stream().map(Row::point).toList();
    }

    /** The places in the list of one quantity's observations. */
    int[] of(int quantity) {
        return IntStream.range(0, rows.size())
                .filter(at -> rows.get(at).series() == quantity)
                .toArray();
    }

    double first() {
        return times[0];
    }

    double last() {
        return times[times.length - 1];
    }
}
