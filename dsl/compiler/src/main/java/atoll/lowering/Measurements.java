package atoll.lowering;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.expression.Ref;
import atoll.study.DataOptions;
import atoll.study.Observed;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.table.Dialect;
import atoll.table.Heading;
import atoll.table.Sheet;
import atoll.table.TimedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns cells of a table into the weighted observations of quantities, in the model's units. */
final class Measurements {
    private final StudyScope scope;
    private final Options options;
    private final Span blame;
    private final Leftovers left;
    private final Map<List<String>, Gathered> gathered = new LinkedHashMap<>();

    /** Each column of values, with the rows that were read from it. */
    private final List<Map.Entry<Integer, int[]>> read = new ArrayList<>();

    /** The doubts about units, which all stand at one place and so make one warning. */
    private final Set<Diagnostic> doubts = new LinkedHashSet<>();

    private record Gathered(Quantity quantity, String column, List<Observed.Point> points) {}

    Measurements(StudyScope scope, Options options, Span blame, Leftovers left) {
        this.scope = scope;
        this.options = options;
        this.blame = blame;
        this.left = left;
    }

    /** @param weights the column of weights or deviations, or -1 */
    void add(TimedTable table, IntToDoubleFunction clock, Matches.Match match, int column, int weights, int[] rows) {
        Sheet sheet = table.sheet();
        read.add(Map.entry(column, rows));
        Quantity quantity = match.quantity();
        boolean shares =
                IntStream.of(rows).anyMatch(row -> sheet.text(row, column).endsWith("%"));
        // A value that is declared as 50% is a share, though it has no unit.
        boolean percent = !shares
                && match.heading().unit().equals("%")
                && quantity.unit().isNone()
                && quantity.value() instanceof Ref ref
                && scope.model.symbol(ref).formula().matches("[\\d.]+ ?%");
        ColumnUnits units = percent
                ? new ColumnUnits(0.01, 0)
                : ColumnUnits.of(
                        scope.context, match.heading(), shares, quantity.name(), quantity.unit(), blame, doubts::add);
        boolean deviations = options.has(DataOptions.SD);
        Heading spread = deviations ? table.headings().get(weights) : match.heading();
        double scale = !deviations
                        || percent
                        || spread.unit().isEmpty()
                        || spread.fit(match.heading().name() + " " + options.word(DataOptions.SD)) > 3
                ? units.factor()
                : ColumnUnits.of(scope.context, spread, shares, quantity.name(), quantity.unit(), blame, doubts::add)
                        .factor();
        GapCodes.find(sheet, column, rows, row -> sheet.number(row, column), blame)
                .ifPresent(scope.context.problems()::add);
        List<Observed.Point> points = new ArrayList<>();
        for (int row : rows) {
            double value = sheet.number(row, column);
            double given = weights < 0 || Double.isNaN(value) ? 1 : sheet.number(row, weights);
            if (!(given > 0) && (deviations || given != 0)) {
                throw new Fault(
                        DataCodes.BAD_WEIGHT,
                        sheet.span(row, weights),
                        sheet.describe(row, weights) + " cannot be "
                                + (deviations ? "a standard deviation." : "a weight."),
                        deviations
                                ? "Each value needs one above 0."
                                : "Each value needs one above 0, or 0 to leave it out.");
            }
            if (!Double.isNaN(value) && given > 0) {
                points.add(new Observed.Point(
                        clock.applyAsDouble(row) + 0.0,
                        units.apply(value),
                        deviations ? 1 / Math.pow(given * scale, 2) : given,
                        sheet.line(row)));
            }
        }
        if (points.isEmpty()) {
            left.name(match.heading().text());
        } else {
            // Two indices of one quantity are no replicates, since each has a scale of its own.
            boolean index = options.given().get("relative") instanceof OptionValue.Quantities relative
                    && relative.quantities().stream()
                            .anyMatch(each -> each.name().equals(quantity.name()));
            gathered.computeIfAbsent(
                            List.of(
                                    quantity.name(),
                                    index ? Heading.key(match.heading().name()) : ""),
                            key -> new Gathered(quantity, match.heading().text(), new ArrayList<>()))
                    .points()
                    .addAll(points);
        }
    }

    /** The quantities that have observations. */
    Set<String> names() {
        return gathered.keySet().stream().map(key -> key.get(0)).collect(Collectors.toSet());
    }

    void reportCells(TimedTable table, Dialect dialect) {
        TableDoubts passed = new TableDoubts(table, dialect, blame);
        read.forEach(cells -> passed.read(cells.getKey(), cells.getValue()));
        passed.report(scope.context.problems());
    }

    void reportUnits() {
        doubts.stream().findFirst().ifPresent(first -> scope.context
                .problems()
                .add(first.withMessage(
                        doubts.stream().limit(10).map(Diagnostic::message).collect(joining(" ")))));
    }

    /** In an order that does not depend on the table's. */
    List<Observed> observed(Matches matches) {
        boolean weighted = options.has(DataOptions.WEIGHTS) || options.has(DataOptions.SD);
        return gathered.values().stream()
                .sorted(Comparator.comparingInt(each -> matches.rank(each.quantity())))
                .map(each -> new Observed(
                        each.quantity(),
                        each.column(),
                        each.points().stream()
                                .sorted(Comparator.comparingDouble(Observed.Point::time)
                                        .thenComparingDouble(Observed.Point::value)
                                        .thenComparingDouble(Observed.Point::weight))
                                .toList(),
                        weighted))
                .toList();
    }
}
