package atoll.bifurcation;

import static java.util.Objects.requireNonNull;

import atoll.continuation.Branch;
import atoll.continuation.Diagram;
import atoll.continuation.Landmark;
import atoll.cycles.Cycle;
import atoll.cycles.Cycles;
import atoll.diagnostic.Words;
import atoll.dynamics.Readout;
import atoll.dynamics.Stability;
import atoll.dynamics.Vectors;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.study.FigureOptions;
import atoll.study.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws a diagram: stable solid, unstable dashed, cycles by their extremes, and each special point named. */
record DiagramFigures(Diagram diagram, Cycles cycles, Readout readout, Quantity over) {
    private static final int MOST_PANELS = 4;
    private static final int MOST_CAPTIONS = 8;
    private static final List<Stability> BACK_TO_FRONT =
            List.of(Stability.UNSTABLE, Stability.NEUTRAL, Stability.STABLE);

    private record Mark(String kind, double x, double y) {}

    List<Figure> draw(FigureOptions options, List<String> notes) {
        List<String> names = readout.quantities().stream().map(Quantity::name).toList();
        List<Integer> chosen = options.plot().isEmpty()
                ? mostTelling(notes)
                : options.plot().stream()
                        .map(each -> names.indexOf(each.name()))
                        .filter(place -> place >= 0)
                        .toList();
        int across = options.versus()
                .filter(each -> !each.name().equals(over.name()))
                .map(each -> names.indexOf(each.name()))
                .orElse(-1);
        IdentityHashMap<Branch.Stop, double[]> values = new IdentityHashMap<>();
        diagram.branches()
                .forEach(branch -> branch.stops().forEach(stop -> values.put(stop, readout.at(stop.point()))));
        String title = diagram.field().model().name() + " along " + over.name();
        List<Figure> figures = new ArrayList<>();
        if (!chosen.isEmpty()) {
            figures.add(new Figure.Chart(
                    "diagram",
                    title,
                    chosen.stream().map(place -> panel(place, across, values)).toList()));
        }
        List<Layer> periods = new ArrayList<>();
        addCycles(periods, List.of(Cycle::period));
        if (!periods.isEmpty()) {
            Axis period = Axis.of("period", diagram.field().model().timeUnit());
            figures.add(new Figure.Chart(
                    "periods", "Cycles of " + title, List.of(new Figure.Panel(parameterAxis(), period, periods))));
        }
        return figures;
    }

    /**
     * Every compartment and output of a small model; of a large one, those that change most along the stable branches.
     */
    private List<Integer> mostTelling(List<String> notes) {
        int count = diagram.field().model().shown().size();
        List<Integer> all = IntStream.range(0, count).boxed().toList();
        if (count <= MOST_PANELS + 1) {
            return all;
        }
        List<double[]> stable = diagram.branches().stream()
                .flatMap(branch -> branch.stops().stream())
                .filter(stop -> stop.stability() == Stability.STABLE)
                .map(stop -> readout.at(stop.point()))
                .toList();
        double[] change = new double[count];
        Arrays.setAll(change, at -> {
            double[] sorted = Arrays.stream(Vectors.column(stable, at))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            return sorted.length == 0
                    ? 0
                    : (sorted[sorted.length - 1] - sorted[0]) / (Vectors.largest(sorted) + Double.MIN_NORMAL);
        });
        notes.add("The diagram shows the " + MOST_PANELS + " of " + count
                + " columns that change most. Choose others with 'plot'.");
        return all.stream()
                .sorted(Comparator.comparingDouble(at -> -change[at]))
                .limit(MOST_PANELS)
                .sorted()
                .toList();
    }

    private Axis parameterAxis() {
        return Axis.of(over.name(), over.unit())
                .between(diagram.range().low(), diagram.range().high());
    }

    private Figure.Panel panel(int place, int across, IdentityHashMap<Branch.Stop, double[]> values) {
        int size = diagram.field().size();
        ToDoubleFunction<Branch.Stop> x =
                stop -> across < 0 ? stop.point()[size] : requireNonNull(values.get(stop))[across];
        ToDoubleFunction<Branch.Stop> y = stop -> requireNonNull(values.get(stop))[place];
        List<Layer> layers = new ArrayList<>();
        boolean anyFull = diagram.branches().stream().anyMatch(this::isFull);
        for (Stability stability : BACK_TO_FRONT) {
            for (boolean faint : new boolean[] {true, false}) {
                Pen pen = new Pen();
                for (Branch branch : diagram.branches()) {
                    List<Branch.Stop> stops = branch.stops();
                    for (int at = 1; at < stops.size() && faint == (anyFull && !isFull(branch)); at++) {
                        Branch.Stop a = stops.get(at - 1);
                        Branch.Stop b = stops.get(at);
                        if (between(a.stability(), b.stability()) == stability) {
                            pen.draw(x.applyAsDouble(a), y.applyAsDouble(a), x.applyAsDouble(b), y.applyAsDouble(b));
                        }
                    }
                }
                int colour = !faint ? 0 : stability == Stability.STABLE ? Layer.INK : Layer.FAINT;
                pen.addTo(layers, stability.word() + (faint ? ", some absent" : ""), colour, stroke(stability));
            }
        }
        List<Mark> marks = new ArrayList<>();
        for (Landmark landmark : diagram.landmarks()) {
            double[] there = readout.at(landmark.point());
            marks.add(
                    new Mark(landmark.kind().word(), across < 0 ? landmark.parameter() : there[across], there[place]));
        }
        if (across < 0) {
            addCycles(layers, List.of(cycle -> cycle.least()[place], cycle -> cycle.most()[place]));
            cycles.families().stream()
                    .flatMap(List::stream)
                    .filter(cycle -> !cycle.kind().isEmpty() && !cycle.kind().equals(Landmark.Kind.HOPF.word()))
                    .forEach(cycle -> marks.add(new Mark(cycle.kind(), cycle.parameter(), cycle.most()[place])));
        }
        Axis vertical = across < 0 ? clipped(axis(place), layers) : axis(place);
        addMarks(
                layers,
                marks.stream()
                        .filter(mark -> Double.isFinite(mark.y()) && !(mark.y() > vertical.high()))
                        .toList());
        return new Figure.Panel(across < 0 ? parameterAxis() : axis(across), vertical, layers);
    }

    private Axis axis(int place) {
        Quantity quantity = readout.quantities().get(place);
        return Axis.of(quantity.name(), quantity.unit());
    }

    private boolean isFull(Branch branch) {
        double[] middle = branch.stops().get(branch.stops().size() / 2).point();
        return IntStream.range(0, middle.length - 1)
                .noneMatch(at -> middle[at] == 0 && diagram.field().range(at).low() >= 0);
    }

    private static Stability between(Stability a, Stability b) {
        return a == Stability.NEUTRAL ? b : a;
    }

    private static Layer.Stroke stroke(Stability stability) {
        return switch (stability) {
            case STABLE -> Layer.Stroke.SOLID;
            case NEUTRAL -> Layer.Stroke.DOTTED;
            case UNSTABLE -> Layer.Stroke.DASHED;
        };
    }

    private void addCycles(List<Layer> layers, List<ToDoubleFunction<Cycle>> heights) {
        for (Stability stability : BACK_TO_FRONT) {
            Pen pen = new Pen();
            for (ToDoubleFunction<Cycle> height : heights) {
                for (List<Cycle> family : cycles.families()) {
                    for (int at = 1; at < family.size(); at++) {
                        Cycle a = family.get(at - 1);
                        Cycle b = family.get(at);
                        if (between(a.stability(), b.stability()) == stability) {
                            pen.draw(a.parameter(), height.applyAsDouble(a), b.parameter(), height.applyAsDouble(b));
                        }
                    }
                }
            }
            pen.addTo(layers, stability.word() + " cycle", 1, stroke(stability));
        }
    }

    /**
     * A branch that runs off to infinity would flatten the rest, so the axis ends where little of any line lies beyond
     * it.
     */
    private Axis clipped(Axis axis, List<Layer> layers) {
        List<double[]> stretches = new ArrayList<>();
        double least = 0;
        for (Layer layer : layers) {
            if (layer instanceof Layer.Line line) {
                for (int at = 1; at < line.x().length; at++) {
                    double[] stretch = {
                        Math.max(Math.abs(line.y()[at]), Math.abs(line.y()[at - 1])),
                        Math.abs(line.x()[at] - line.x()[at - 1])
                    };
                    if (Vectors.isFinite(stretch)) {
                        stretches.add(stretch);
                        least = Math.min(least, line.y()[at]);
                    }
                }
            }
        }
        stretches.sort(Comparator.comparingDouble(stretch -> -stretch[0]));
        double hidden = 0;
        for (double[] stretch : stretches) {
            hidden += stretch[1];
            if (hidden > 0.04 * (diagram.range().high() - diagram.range().low())) {
                double top = 1.5 * stretch[0];
                return top > 0 && stretches.get(0)[0] > 5 * top
                        ? axis.between(Math.max(-top, least) - 0.03 * top, top)
                        : axis;
            }
        }
        return axis;
    }

    private static void addMarks(List<Layer> layers, List<Mark> marks) {
        Map<String, List<Mark>> byKind = new LinkedHashMap<>();
        marks.forEach(mark ->
                byKind.computeIfAbsent(mark.kind(), kind -> new ArrayList<>()).add(mark));
        byKind.forEach((kind, some) -> {
            boolean named = marks.size() <= MOST_CAPTIONS
                    || (some.size() <= MOST_CAPTIONS / 2 && !kind.equals(Landmark.Kind.TRANSCRITICAL.word()));
            String label = kind.equals(Landmark.Kind.HOPF.word()) ? "Hopf" : kind.replace('-', ' ');
            layers.add(new Layer.Points(
                    label,
                    some.stream().mapToDouble(Mark::x).toArray(),
                    some.stream().mapToDouble(Mark::y).toArray(),
                    kind.equals(Landmark.Kind.HOPF.word()) || kind.contains("-") ? 1 : Layer.INK,
                    marker(kind),
                    named
                            ? some.stream()
                                    .map(mark ->
                                            label + " " + Words.number(Math.abs(mark.x()) < 1e-13 ? 0 : mark.x(), 4))
                                    .toList()
                            : List.of()));
        });
    }

    private static Layer.Marker marker(String kind) {
        return switch (kind) {
            case "fold", Cycle.FOLD -> Layer.Marker.DISC;
            case "hopf" -> Layer.Marker.SQUARE;
            case "transcritical", Cycle.BRANCH -> Layer.Marker.DIAMOND;
            case "pitchfork", Cycle.DOUBLING -> Layer.Marker.TRIANGLE;
            case "peak", "trough", Cycle.TORUS -> Layer.Marker.RING;
            default -> Layer.Marker.CROSS;
        };
    }
}
