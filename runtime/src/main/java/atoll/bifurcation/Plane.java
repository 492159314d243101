package atoll.bifurcation;

import atoll.continuation.Diagram;
import atoll.continuation.Explorer;
import atoll.continuation.Landmark;
import atoll.continuation.Loci;
import atoll.diagnostic.Words;
import atoll.dynamics.Field;
import atoll.dynamics.Readout;
import atoll.dynamics.Vectors;
import atoll.model.Interval;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The curves of folds and Hopf points in the plane of two parameters. */
record Plane(Field field, Quantity over, Quantity against, List<Interval> ranges, List<Loci.Locus> loci) {
    static Plane explore(
            Run run, Diagram diagram, Quantity over, Quantity against, Interval second, List<String> notes) {
        Field field = Field.of(run.scenario(), over.ref(), against.ref());
        List<Interval> ranges = List.of(diagram.range(), second);
        Loci loci = new Loci(field, diagram.floors(), ranges, run.monitor());
        List<Double> values = new ArrayList<>(List.of(run.scenario().value(against.ref())));
        // A curve need not cross the second parameter's present value, so other values are tried as well.
        for (double share :
                diagram.sparing() ? new double[] {0.513} : new double[] {0.013, 0.263, 0.513, 0.763, 0.987}) {
            values.add(second.low() + share * (second.high() - second.low()));
        }
        values.removeIf(value -> !second.admits(value));
        for (double value : values) {
            Field line = Field.of(run.scenario().with(against.ref(), value), over.ref());
            for (Landmark landmark : new Explorer(line, diagram.range(), Explorer.THOROUGH / 6, run.monitor())
                    .explore(6)
                    .landmarks()) {
                if (landmark.kind() == Landmark.Kind.FOLD || landmark.kind() == Landmark.Kind.HOPF) {
                    loci.follow(landmark, value);
                }
            }
        }
        notes.add(Words.count(loci.all().size(), "curve") + " of folds or Hopf points, started from diagrams at "
                + values.size() + " values of " + against.name() + " in " + second + "."
                + (loci.isUnfinished() ? " Some could not be followed to their ends." : ""));
        return new Plane(field, over, against, ranges, loci.all());
    }

    Table table() {
        int size = field.size();
        TableBuilder table = new TableBuilder("curves")
                .numbers("curve", Unit.NONE)
                .texts("kind")
                .numbers(over.name(), over.unit())
                .numbers(against.name(), against.unit());
        field.model()
                .compartments()
                .forEach(each ->
                        table.numbers(each.symbol().name(), each.symbol().unit()));
        table.numbers("frequency", Readout.perTime(field.model())).texts("point");
        for (int curve = 0; curve < loci.size(); curve++) {
            Loci.Locus locus = loci.get(curve);
            for (Landmark each : locus.points()) {
                table.add(curve + 1)
                        .add(locus.kind().word())
                        .add(each.point()[size], each.point()[size + 1])
                        .add(Arrays.copyOf(each.point(), size));
                table.add(each.frequency())
                        .add(each.kind() == locus.kind() ? "" : each.kind().word());
            }
        }
        return table.build();
    }

    Figure figure() {
        int size = field.size();
        List<Layer> layers = new ArrayList<>();
        List<Layer> marks = new ArrayList<>();
        for (Loci.Locus locus : loci) {
            boolean fold = locus.kind() == Landmark.Kind.FOLD;
            List<double[]> points = locus.points().stream().map(Landmark::point).toList();
            layers.add(new Layer.Line(
                    fold ? "fold" : "Hopf",
                    Vectors.column(points, size),
                    Vectors.column(points, size + 1),
                    fold ? 0 : 1,
                    Layer.Stroke.SOLID));
            for (Landmark each : locus.points()) {
                if (each.kind() != locus.kind()) {
                    marks.add(mark(
                            fold ? "cusp" : "Bogdanov–Takens",
                            each.point()[size],
                            each.point()[size + 1],
                            fold ? Layer.Marker.TRIANGLE : Layer.Marker.DIAMOND));
                }
            }
        }
        layers.addAll(marks);
        layers.add(mark(
                "present values",
                field.scenario().value(over.ref()),
                field.scenario().value(against.ref()),
                Layer.Marker.CROSS));
        return new Figure.Chart(
                "curves",
                field.model().name() + ": tipping points in " + over.name() + " and " + against.name(),
                List.of(new Figure.Panel(axis(over, ranges.get(0)), axis(against, ranges.get(1)), layers)));
    }

    private static Layer mark(String label, double x, double y, Layer.Marker marker) {
        return new Layer.Points(label, new double[] {x}, new double[] {y}, Layer.INK, marker, List.of());
    }

    private static Axis axis(Quantity parameter, Interval range) {
        return Axis.of(parameter.name(), parameter.unit()).between(range.low(), range.high());
    }
}
