package atoll.recovery;

import atoll.diagnostic.Words;
import atoll.dynamics.Field;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import java.util.ArrayList;
import java.util.List;

/** The target against its band, and the path of everything else. */
final class RecoveryFigures {
    private RecoveryFigures() {}

    static List<Figure> draw(
            Table path,
            FigureOptions options,
            Field field,
            Quantity target,
            double level,
            double band,
            boolean returns) {
        double[] times = path.numbers("time");
        double[] values = path.numbers(target.name());
        int last = times.length - 1;
        double[] ends = {0, 1.05 * times[last]};
        List<Layer> layers = new ArrayList<>(List.of(
                new Layer.Band(
                        "",
                        ends,
                        new double[] {level - band, level - band},
                        new double[] {level + band, level + band},
                        2),
                new Layer.Line("equilibrium", ends, new double[] {level, level}, 2, Layer.Stroke.DASHED),
                new Layer.Line(target.name(), times, values, 0, Layer.Stroke.SOLID)));
        if (returns) {
            layers.add(new Layer.Points(
                    "",
                    new double[] {times[last]},
                    new double[] {values[last]},
                    Layer.INK,
                    Layer.Marker.DISC,
                    List.of("recovered at " + Words.number(times[last], 4))));
        }
        String name = field.model().name();
        Figure.Panel panel = new Figure.Panel(
                Axis.of("time", field.model().timeUnit()), Axis.of(target.name(), target.unit()), layers);
        Figure own = new Figure.Chart(
                "recovery",
                name + ": " + target.name() + (returns ? " recovers from a loss" : " never returns"),
                List.of(panel));
        Figure.Chart whole = options.chart("path", name + " after the loss", path, "time");
        return whole.panels().isEmpty()
                ? List.of(own)
                : options.named().isEmpty() ? List.of(own, whole) : List.of(whole, own);
    }
}
