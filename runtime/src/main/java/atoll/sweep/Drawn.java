package atoll.sweep;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.result.Column;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import atoll.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a sweep's figure shows.
 *
 * @param rows the table that it is drawn from
 * @param columns what goes on the vertical axes, or in colour
 */
record Drawn(Grid grid, Joined rows, List<Column> columns) {
    List<Column.Numbers> numbers() {
        return columns.stream()
                .filter(Column.Numbers.class::isInstance)
                .map(Column.Numbers.class::cast)
                .toList();
    }

    /** The joined column of a swept name. */
    Column.Numbers swept(int way) {
        return (Column.Numbers) rows.table().columns().get(way);
    }

    /** Chooses the table and the columns that the options ask for; nothing if one of them does not exist. */
    static Optional<Drawn> choose(Study study, Grid grid, List<Joined> tables, String abscissa) {
        FigureOptions options = FigureOptions.of(study.options());
        Joined main = tables.get(0);
        for (Joined other : tables) {
            if (other.table().name().equals(FigureOptions.PLOTTED)) {
                List<Column> extra = other.table().columns();
                main = main.with(extra.subList(grid.ways(), extra.size()));
            }
        }
        Joined source = Stream.concat(Stream.of(main), tables.stream().skip(1))
                .filter(joined -> options.named().stream()
                        .allMatch(quantity ->
                                joined.table().column(quantity.name()).isPresent()))
                .findFirst()
                .orElse(main);
        for (Quantity quantity : options.named()) {
            if (source.table().column(quantity.name()).isEmpty()) {
                if (quantity.isColumn()
                        && tables.stream()
                                .allMatch(joined ->
                                        joined.table().column(quantity.name()).isEmpty())) {
                    return Optional.empty();
                }
                source = source.with(List.of(evaluated(study, grid, source, quantity)));
            }
        }
        Table table = source.table();
        List<Column> own = table.columns().subList(grid.ways(), table.columns().size());
        List<Column> columns = options.columns(new Table(table.name(), own), abscissa).stream()
                .map(name -> table.column(name).orElseThrow())
                .toList();
        return Optional.of(new Drawn(grid, source, columns));
    }

    /** An expression's value in each row, from the point's parameters and the row's compartments. */
    private static Column evaluated(Study study, Grid grid, Joined source, Quantity quantity) {
        Model model = study.model();
        List<Ref> read = Dependencies.ordered(model, List.of(quantity.value()));
        Map<Ref, double[]> states = new LinkedHashMap<>();
        AtomicBoolean possible = new AtomicBoolean(!quantity.isColumn());
        Consumer<Expr> timeless =
                part -> possible.compareAndSet(part instanceof Expr.Time || part instanceof Expr.Delay, false);
        quantity.value().walk(timeless);
        List<Column> own = source.table().columns();
        Joined results = new Joined(new Table("", own.subList(grid.ways(), own.size())), source.starts());
        for (Ref ref : read) {
            if (ref.kind() == Ref.Kind.DEFINITION) {
                model.declared(ref).walk(timeless);
                continue;
            }
            Optional<Column.Numbers> column = results.numbers(model.symbol(ref).name());
            if (column.isPresent()) {
                states.put(ref, column.get().values());
            } else if (ref.kind() == Ref.Kind.COMPARTMENT) {
                possible.set(false);
            }
        }
        if (!possible.get()) {
            throw new Fault(
                    SweepCodes.NOTHING_TO_DRAW,
                    quantity.span(),
                    "'" + quantity.name() + "' cannot be worked out from the rows of the table '"
                            + source.table().name() + "'.",
                    "Draw columns of one table, such as "
                            + Words.quoted(own.stream().map(Column::name).toList(), "or") + ".");
        }
        double[] values = new double[source.table().rows()];
        for (int point = 0; point < grid.size(); point++) {
            Scenario scenario = grid.scenario(point);
            // Parameters that follow an initial value must not follow the row's state.
            Map<Ref, Double> inputs = new LinkedHashMap<>();
            read.stream()
                    .filter(ref -> ref.kind() == Ref.Kind.PARAMETER)
                    .forEach(ref -> inputs.put(ref, scenario.value(ref)));
            for (int row = source.starts()[point]; row < source.starts()[point + 1]; row++) {
                for (Map.Entry<Ref, double[]> state : states.entrySet()) {
                    inputs.put(state.getKey(), state.getValue()[row]);
                }
                values[row] = scenario.with(inputs).value(quantity.value());
            }
        }
        return new Column.Numbers(quantity.name(), quantity.unit(), values);
    }
}
