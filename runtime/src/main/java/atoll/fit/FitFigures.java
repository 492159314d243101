package atoll.fit;

import atoll.dynamics.Vectors;
import atoll.model.Model;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.simulate.Readings;
import atoll.solver.Dynamics;
import atoll.solver.Simulation;
import atoll.study.Observed;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fit over its data, the residuals, and the profiles. */
final class FitFigures {
    private static final int POINTS = 800;
    private static final int BETWEEN = 8;
    private static final int PALETTE = 8;

    private final Findings findings;
    private final Optimum optimum;
    private final Measurements data;
    private final Model model;

    private FitFigures(Findings findings) {
        this.findings = findings;
        optimum = findings.optimum();
        data = optimum.misfit().data();
        model = optimum.scenario().model();
    }

    /** Draws what was observed, or else the quantities that are listed. */
    static List<Figure> of(Findings findings, List<Quantity> listed) {
        FitFigures figures = new FitFigures(findings);
        return Stream.of(figures.fit(listed), figures.residuals(), figures.profiles())
                .filter(chart -> !chart.panels().isEmpty())
                .map(Figure.class::cast)
                .toList();
    }

    private Axis time() {
        return Axis.of("time", model.timeUnit());
    }

    private Figure.Chart fit(List<Quantity> listed) {
        List<Quantity> drawn = listed.isEmpty()
                ? List.copyOf(data.series.stream()
                        .map(Observed::quantity)
                        .collect(Collectors.toMap(Quantity::name, each -> each, (a, b) -> a, LinkedHashMap::new))
                        .values())
                : listed;
        Misfit misfit = optimum.misfit();
        double from = misfit.predictor().from();
        double[] times = Vectors.spaced(from, data.last(), POINTS);
        Simulation run = Dynamics.of(
                        model, List.of(), drawn.stream().map(Quantity::value).toList())
                .start(
                        optimum.scenario(),
                        from,
                        data.last(),
                        misfit.care().accuracy(),
                        misfit.care().monitor());
        double[][] curves =
                Readings.of(run, times, drawn.size(), Long.MAX_VALUE).orElseThrow();
        double[] scales = misfit.scales(optimum.point().place());
        List<Figure.Panel> panels = new ArrayList<>();
        for (int at = 0; at < drawn.size(); at++) {
            Quantity quantity = drawn.get(at);
            List<Layer> layers = new ArrayList<>();
            layers.add(new Layer.Line("fitted", times, curves[at], 0, Layer.Stroke.SOLID));
            for (int series = 0; series < scales.length; series++) {
                Observed observed = data.series.get(series);
                double scale = scales[series];
                if (observed.quantity().name().equals(quantity.name())) {
                    String label = misfit.scaleOf()[series] < 0
                            ? "observed"
                            : (data.isShared(series) ? data.name(series) : "observed") + ", over its scale";
                    layers.add(points(
                            label, series, row -> data.rows.get(row).point().value() / scale, layers.size() % PALETTE));
                }
            }
            panels.add(new Figure.Panel(time(), Axis.of(quantity.name(), quantity.unit()), layers));
        }
        return new Figure.Chart("fit", model.name() + ", fitted", panels);
    }

    private Layer points(String label, int series, IntToDoubleFunction height, int colour) {
        int[] rows = data.of(series);
        return new Layer.Points(
                label,
                IntStream.of(rows)
                        .mapToDouble(row -> data.rows.get(row).point().time())
                        .toArray(),
                IntStream.of(rows).mapToDouble(height).toArray(),
                colour,
                rows.length > 300 ? Layer.Marker.DOT : Layer.Marker.RING,
                List.of());
    }

    private Figure.Chart residuals() {
        List<Figure.Panel> panels = new ArrayList<>();
        for (int series = 0; series < data.series.size(); series++) {
            panels.add(new Figure.Panel(
                    time(),
                    Axis.of(data.name(series), Unit.NONE),
                    List.of(
                            level(data.first(), data.last(), 0),
                            points("", series, row -> FitTables.standardised(optimum, row), 1))));
        }
        return new Figure.Chart("residuals", "Residuals, in standard deviations", panels);
    }

    private static Layer level(double from, double to, double height) {
        return new Layer.Line(
                "", new double[] {from, to}, new double[] {height, height}, Layer.FAINT, Layer.Stroke.DASHED);
    }

    /** Between the fits that were made, the root of the rise is nearly straight. */
    private static Layer curve(double[] values, double[] rises) {
        double[] x = new double[BETWEEN * (values.length - 1) + 1];
        double[] y = new double[x.length];
        for (int at = 0; at < x.length; at++) {
            int left = Math.min(at / BETWEEN, values.length - 2);
            double share = (double) at / BETWEEN - left;
            x[at] = values[left] + share * (values[left + 1] - values[left]);
            y[at] = Math.pow(
                    (1 - share) * Math.sqrt(Math.max(0, rises[left])) + share * Math.sqrt(Math.max(0, rises[left + 1])),
                    2);
        }
        return new Layer.Line("", x, y, 0, Layer.Stroke.SOLID);
    }

    private Figure.Chart profiles() {
        double limit = Math.pow(optimum.quantile(findings.level()), 2);
        List<Figure.Panel> panels = new ArrayList<>();
        for (int at = 0; at < findings.size(); at++) {
            int place = at;
            Unknown unknown = optimum.unknown(at);
            List<Misfit.Point> path = findings.profile(at);
            double[] values = path.stream()
                    .mapToDouble(point -> unknown.value(point.place()[place]))
                    .toArray();
            if (values.length > 1) {
                double[] rises = path.stream().mapToDouble(optimum::rise).toArray();
                double last = values[values.length - 1];
                panels.add(new Figure.Panel(
                        Axis.of(unknown.name(), unknown.symbol().unit())
                                .logarithmic(values[0] > 0 && last > 100 * values[0]),
                        Axis.of("rise", Unit.NONE).between(0, 1.5 * limit),
                        List.of(level(values[0], last, limit), curve(values, rises))));
            }
        }
        return new Figure.Chart("profiles", "Profiles: an interval ends at the dashed line", panels);
    }
}
