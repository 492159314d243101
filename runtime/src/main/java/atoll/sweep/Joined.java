package atoll.sweep;

import atoll.result.Column;
import atoll.result.Table;
import atoll.study.FigureOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One table of all the points of a sweep, with a column for each swept name first.
 *
 * @param starts the first row of each point, and then the number of rows
 */
record Joined(Table table, int[] starts) {
    /** The main table, and the others that a front end has asked for. */
    static List<Table> wanted(List<Joined> all, Predicate<String> names) {
        return IntStream.range(0, all.size())
                .filter(place -> place == 0 || names.test(all.get(place).table().name()))
                .mapToObj(place -> all.get(place).table())
                .filter(table -> !table.name().equals(FigureOptions.PLOTTED))
                .toList();
    }

    int rows(int point) {
        return starts[point + 1] - starts[point];
    }

    double[] slice(Column.Numbers column, int point) {
        return Arrays.copyOfRange(column.values(), starts[point], starts[point + 1]);
    }

    /** A column's value in a point's last row, which is empty if the point failed. */
    double last(Column.Numbers column, int point) {
        return rows(point) == 0 ? Double.NaN : column.values()[starts[point + 1] - 1];
    }

    Optional<Column.Numbers> numbers(String name) {
        return table.column(name).filter(Column.Numbers.class::isInstance).map(Column.Numbers.class::cast);
    }

    Joined with(List<Column> more) {
        return new Joined(
                new Table(
                        table.name(),
                        Stream.concat(table.columns().stream(), more.stream()).toList()),
                starts);
    }
}
