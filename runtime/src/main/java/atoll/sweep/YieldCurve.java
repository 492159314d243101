package atoll.sweep;

import atoll.diagnostic.Words;
import atoll.model.Definition;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Study;
import atoll.study.Sweep;
import atoll.units.Unit;
import atoll.web.Part;
import atoll.web.Trait;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A sweep of a web's fishing effort also reports the yield of the fleets that it drives, and marks where that is
 * greatest.
 */
record YieldCurve(Study study, List<Part> fleets) {
    /** The curve that a study draws, if its one sweep is of effort. Its own study has the yields as outputs. */
    static Optional<YieldCurve> of(Study study) {
        Model model = study.model();
        if (study.sweeps().size() != 1
                || study.sweeps().get(0).targets().stream()
                        .anyMatch(ref -> model.feedsCalibration(ref) || model.feedsSnapshot(ref))) {
            return Optional.empty();
        }
        List<Part> fleets = Web.of(model).stream()
                .flatMap(web -> web.fleets().stream())
                .filter(fleet -> !Collections.disjoint(
                        study.sweeps().get(0).targets(),
                        Dependencies.ordered(
                                model, List.of(fleet.value(Trait.EFFORT).ref()), ref -> true)))
                .toList();
        if (fleets.isEmpty()) {
            return Optional.empty();
        }
        List<Definition> definitions = new ArrayList<>(model.definitions());
        for (Part fleet : fleets) {
            int place = fleet.value(Trait.YIELD).ref().index();
            definitions.set(
                    place,
                    new Definition(
                            definitions.get(place).symbol(),
                            Definition.Role.OUTPUT,
                            definitions.get(place).value()));
        }
        Model shown = new Model(
                model.heading(), model.compartments(), model.parameters(), definitions, model.flows(), model.events());
        return Optional.of(new YieldCurve(
                new Study(
                        study.name(),
                        study.kind(),
                        study.description(),
                        shown,
                        study.settings(),
                        study.sweeps(),
                        study.options(),
                        study.expectations(),
                        study.span()),
                fleets));
    }

    /** Adds the curve of each effort's last row, or of its stable state with the greatest yield. */
    Result addTo(Result result, boolean draw) {
        List<String> names =
                fleets.stream().map(fleet -> fleet.value(Trait.YIELD).name()).toList();
        Table table = result.tables().isEmpty()
                ? new Table("", List.of())
                : result.tables().get(0);
        boolean steady = table.column("stability").isPresent();
        if (!names.stream().allMatch(name -> table.column(name).isPresent())
                || (!steady && table.column("time").isEmpty())) {
            return result;
        }
        Sweep sweep = study.sweeps().get(0);
        double[] efforts = ((Column.Numbers) table.columns().get(0)).values();
        Map<Double, Double> yields = new TreeMap<>();

        for (int row = 0; row < efforts.length; row++) {
            int at = row;
            double total =
                    names.stream().mapToDouble(name -> table.numbers(name)[at]).sum();
            if (!steady) {

                yields.put(efforts[row], total);
            } else if (table.texts("stability").get(row).equals("stable")) {
                yields.merge(efforts[row], total, Math::max);
            }
        }
        yields.values().removeIf(total -> total.isNaN());
        if (yields.size() < 3) {
            return result;
        }
        double[] x = yields.keySet().stream().mapToDouble(effort -> effort).toArray();
        double[] y = yields.values().stream().mapToDouble(total -> total).toArray();
        int best = IntStream.range(0, y.length)
                .reduce((a, b) -> y[b] > y[a] ? b : a)
                .orElseThrow();
        boolean inside = best > 0 && best < y.length - 1;
        Unit unit = study.model().symbol(fleets.get(0).value(Trait.YIELD).ref()).unit();
        String peak = (Words.number(y[best], 4) + " " + unit).strip() + ", at " + sweep.name() + " = "
                + Words.number(x[best]);
        List<String> notes = new ArrayList<>(result.notes());
        notes.add((inside
                        ? "Of the efforts tried, the maximum sustainable yield (MSY) is " + peak + "."
                        : "The yield is greatest at an end of the sweep: " + peak
                                + ". Widen the sweep to find the maximum sustainable yield.")
                + (steady
                        ? ""
                        : " This is the yield at the end of each run, so the runs must be long enough to settle."));
        List<Figure> figures = new ArrayList<>(result.figures());
        if (draw) {
            List<Layer> layers = new ArrayList<>(List.of(new Layer.Line("", x, y, 0, Layer.Stroke.SOLID)));
            if (inside) {
                layers.add(new Layer.Points(
                        "",
                        new double[] {x[best]},
                        new double[] {y[best]},
                        1,
                        Layer.Marker.DISC,
                        List.of("MSY " + Words.number(y[best], 4))));
            }
            Figure.Panel panel = new Figure.Panel(
                    Axis.of(sweep.name(), sweep.unit()),
                    Axis.of(names.size() == 1 ? names.get(0) : "yield", unit),
                    layers);
            figures.add(
                    FigureOptions.of(study.options()).plot().isEmpty() ? 0 : figures.size(),
                    new Figure.Chart("yield", study.model().name() + ": yield against effort", List.of(panel)));
        }
        return new Result(result.tables(), figures, notes, result.diagnostics());
    }
}
