package atoll.sweep;

import atoll.diagnostic.Diagnostic;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Demand;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import atoll.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The last touches to a result: the figure options that apply to every kind, and what was wrong with them. */
final class Finish {
    private Finish() {}

    static Result finish(Study study, Result result, Demand demand) {
        List<Table> tables = result.tables().stream()
                .filter(table -> !table.name().equals(FigureOptions.PLOTTED))
                .toList();
        if (!demand.figures()) {
            return new Result(tables, List.of(), result.notes(), result.diagnostics());
        }
        FigureOptions options = FigureOptions.of(study.options());
        List<Figure> figures = options.dress(result.figures()).stream()
                .filter(figure -> !(figure instanceof Figure.Chart chart)
                        || !chart.panels().isEmpty())
                .toList();
        List<String> notes = new ArrayList<>(result.notes());
        List<Diagnostic> diagnostics = new ArrayList<>(result.diagnostics());
        if (!options.log().isEmpty()) {
            checkLogScales(study, figures, notes, diagnostics);
        }
        return new Result(tables, figures, notes, diagnostics);
    }

    /** Adds an error for each plotted name that is neither in the model nor in any table. */
    static Result checkColumns(Study study, Result result, List<Table> tables, Demand demand) {
        if (!demand.figures() || result.failed()) {
            return result;
        }
        List<Diagnostic> diagnostics = new ArrayList<>(result.diagnostics());
        for (Quantity quantity : FigureOptions.of(study.options()).named()) {
            String name = quantity.name();
            if (quantity.isColumn()
                    && tables.stream().allMatch(table -> table.column(name).isEmpty())) {
                List<String> names = tables.stream()
                        .flatMap(table -> table.columns().stream())
                        .map(Column::name)
                        .distinct()
                        .toList();
                diagnostics.add(Judge.unknownColumn(name, quantity.span(), names, "to draw"));
            }
        }
        return new Result(result.tables(), result.figures(), result.notes(), diagnostics);
    }

    private static void checkLogScales(Study study, List<Figure> figures, List<String> notes, List<Diagnostic> found) {
        boolean zero = false;
        boolean negative = false;
        for (Figure figure : figures) {
            for (Figure.Panel panel : figure instanceof Figure.Chart chart ? chart.panels() : List.<Figure.Panel>of()) {
                for (double value :
                        logarithmic(panel).mapToDouble(Finish::least).toArray()) {
                    zero |= value == 0;
                    negative |= value < 0;
                }
            }
        }
        if (negative) {
            found.add(new Diagnostic(
                    SweepCodes.OFF_LOG_SCALE,
                    study.options().span(FigureOptions.LOG, study.span()),
                    "Some values are negative, and the logarithmic scale leaves them out of the figure.",
                    "Remove 'log', or use 'plot' to draw only what stays positive."));
        } else if (zero) {
            notes.add("The logarithmic scale leaves out values of zero.");
        }
    }

    private static double least(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).min().orElse(1);
    }

    private static Stream<double[]> logarithmic(Figure.Panel panel) {
        List<double[]> values = new ArrayList<>();
        BiConsumer<Axis, double[]> add = (axis, numbers) -> {
            if (axis.logarithmic()) {
                values.add(numbers);
            }
        };
        for (Layer layer : panel.layers()) {
            if (layer instanceof Layer.Line line) {
                add.accept(panel.x(), line.x());
                add.accept(panel.y(), line.y());
            } else if (layer instanceof Layer.Points points) {
                add.accept(panel.x(), points.x());
                add.accept(panel.y(), points.y());
            } else if (layer instanceof Layer.Bars bars) {
                add.accept(bars.horizontal() ? panel.x() : panel.y(), bars.values());
            } else if (layer instanceof Layer.HeatMap map) {
                Arrays.stream(map.values()).forEach(row -> add.accept(map.scale(), row));
            }
        }
        return values.stream();
    }
}
