package atoll.equilibria;

import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.dynamics.Spectrum;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.study.Charts;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where the equilibria lie, and their eigenvalues. */
final class EquilibriumFigures {
    private static final int MOST_PANELS = 6;
    private static final int MOST_SPECTRA = 8;

    private EquilibriumFigures() {}

    static List<Figure> draw(Field field, List<Equilibrium> listed, FigureOptions options, Table table) {
        List<Quantity> chosen = options.plot().isEmpty() ? Readout.shown(field.model()) : options.plot();
        List<Figure.Panel> panels = new ArrayList<>();
        if (chosen.size() > MOST_PANELS && options.plot().isEmpty()) {
            panels.add(profile(field, listed));
        } else {
            double[] rows = Vectors.spaced(0, listed.size() - 1, listed.size());
            Axis numbered = Axis.named(
                    "equilibrium",
                    IntStream.rangeClosed(1, rows.length)
                            .mapToObj(Integer::toString)
                            .toList());
            Column.Numbers x = options.versus()
                    .map(versus -> column(field, listed, table, versus))
                    .orElse(null);
            for (Quantity quantity : chosen) {
                Column.Numbers y = column(field, listed, table, quantity);
                panels.add(new Figure.Panel(
                        x == null ? numbered : Charts.axis(x),
                        Charts.axis(y),
                        marks(listed, x == null ? rows : x.values(), y.values())));
            }
        }
        String name = field.model().name();
        return List.of(new Figure.Chart("states", "Equilibria of " + name, panels), spectra(field, listed));
    }

    private static Column.Numbers column(Field field, List<Equilibrium> listed, Table table, Quantity quantity) {
        if (table.column(quantity.name()).orElse(null) instanceof Column.Numbers found) {
            return found;
        }
        Readout readout = Readout.of(field, List.of(quantity));
        return new Column.Numbers(
                quantity.name(),
                quantity.unit(),
                listed.stream().mapToDouble(each -> readout.at(each.state())[0]).toArray());
    }

    private static List<Layer> marks(List<Equilibrium> listed, double[] x, double[] y) {
        List<Layer> layers = new ArrayList<>();
        for (Stability stability : Stability.values()) {
            int[] rows = IntStream.range(0, x.length)
                    .filter(row -> listed.get(row).stability() == stability)
                    .toArray();
            if (rows.length > 0) {
                layers.add(new Layer.Points(
                        stability.word(),
                        Arrays.stream(rows).mapToDouble(row -> x[row]).toArray(),
                        Arrays.stream(rows).mapToDouble(row -> y[row]).toArray(),
                        0,
                        EquilibriumTables.marker(stability),
                        List.of()));
            }
        }
        return layers;
    }

    /** The rows to draw where all would be too many: the stable ones first, and then the fullest. */
    private static List<Integer> foremost(List<Equilibrium> listed) {
        return IntStream.range(0, listed.size())
                .boxed()
                .sorted(Comparator.<Integer, Stability>comparing(
                                row -> listed.get(row).stability())
                        .thenComparing(Comparator.reverseOrder()))
                .limit(MOST_SPECTRA)
                .sorted()
                .toList();
    }

    private static Figure.Panel profile(Field field, List<Equilibrium> listed) {
        List<Layer> layers = new ArrayList<>();
        for (int row : foremost(listed)) {
            layers.add(points(
                    listed,
                    row,
                    Vectors.spaced(0, field.size() - 1, field.size()),
                    listed.get(row).state(),
                    layers.size()));
        }
        return new Figure.Panel(
                Axis.named(
                        "",
                        IntStream.range(0, field.size()).mapToObj(field::name).toList()),
                Axis.of("amount, in its own unit", Unit.NONE),
                layers);
    }

    private static Layer points(List<Equilibrium> listed, int row, double[] x, double[] y, int colour) {
        Stability stability = listed.get(row).stability();
        return new Layer.Points(
                (row + 1) + ": " + stability.word(), x, y, colour, EquilibriumTables.marker(stability), List.of());
    }

    private static Figure spectra(Field field, List<Equilibrium> listed) {
        List<Layer> layers = new ArrayList<>();
        double reach = 0;
        for (int row : foremost(listed)) {
            List<Spectrum.Mode> modes = listed.get(row).spectrum().modes();
            double[] real = modes.stream().mapToDouble(Spectrum.Mode::real).toArray();
            double[] imaginary =
                    modes.stream().mapToDouble(Spectrum.Mode::imaginary).toArray();
            reach = Math.max(reach, Math.max(Vectors.largest(imaginary), 0.1 * Vectors.largest(real)));
            layers.add(points(listed, row, real, imaginary, layers.size()));
        }
        layers.add(
                0,
                new Layer.Line(
                        "", new double[2], new double[] {-1.1 * reach, 1.1 * reach}, Layer.FAINT, Layer.Stroke.SOLID));
        Unit rate = Readout.perTime(field.model());
        return new Figure.Chart(
                "eigenvalues",
                "Eigenvalues of " + field.model().name() + ": those right of the line grow",
                List.of(new Figure.Panel(Axis.of("real part", rate), Axis.of("imaginary part", rate), layers)));
    }
}
