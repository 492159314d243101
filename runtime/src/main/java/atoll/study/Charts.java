package atoll.study;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.model.Symbol;
import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Table;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Turns a table's columns into curves, in as many panels as it takes for each to be readable. */
public final class Charts {
    /** An indexed name with more elements than this is shaded from first to last, in a panel of its own. */
    private static final int DISTINCT_ELEMENTS = 8;

    /** An indexed name with more elements than this is a heat map. */
    private static final int SHADED_ELEMENTS = 30;

    /** A curve this many times smaller than another would lie flat along the axis. */
    private static final double SIZE_RATIO = 25;

    private static final int MOST_SIZES = 4;
    private static final int PALETTE = 8;
    private static final List<Layer.Stroke> STROKES =
            List.of(Layer.Stroke.SOLID, Layer.Stroke.DASHED, Layer.Stroke.DOTTED);

    /** The columns of one declaration, and the largest magnitude among them. */
    private record Family(String name, int place, List<Column.Numbers> members, double size) {
        Unit unit() {
            return members.get(0).unit();
        }
    }

    private Charts() {}

    /** Draws the named columns of numbers against the abscissa. Other names are left out. */
    public static Figure.Chart curves(String name, String title, Table table, String abscissa, List<String> columns) {
        Map<String, Column.Numbers> numbers = new HashMap<>();
        for (Column column : table.columns()) {
            if (column instanceof Column.Numbers found) {
                numbers.putIfAbsent(found.name(), found);
            }
        }
        List<Column.Numbers> drawn =
                columns.stream().map(numbers::get).filter(Objects::nonNull).toList();
        return new Figure.Chart(name, title, panels(requireNonNull(numbers.get(abscissa), abscissa), drawn));
    }

    /** Panels for columns against another: one for each unit, and more where sizes differ greatly. */
    public static List<Figure.Panel> panels(Column.Numbers x, List<Column.Numbers> columns) {
        List<List<Family>> groups = new ArrayList<>();
        Map<Unit, List<Family>> byUnit = new LinkedHashMap<>();
        for (Family family : families(columns)) {
            if (family.members().size() > DISTINCT_ELEMENTS) {
                groups.add(List.of(family));
            } else {
                byUnit.computeIfAbsent(family.unit(), unit -> new ArrayList<>()).add(family);
            }
        }
        byUnit.values().forEach(families -> groups.addAll(bySize(families)));
        groups.sort(Comparator.comparingInt(group -> group.get(0).place()));
        List<Figure.Panel> panels = new ArrayList<>();
        int colour = 0;
        for (List<Family> group : groups) {
            List<Column.Numbers> members =
                    group.stream().flatMap(family -> family.members().stream()).toList();
            if (group.get(0).members().size() > DISTINCT_ELEMENTS) {
                panels.add(elements(x, group.get(0)));
            } else {
                panels.add(lines(x, group, members, columns.size() <= PALETTE ? colour : 0));
                colour += members.size();
            }
        }
        return panels;
    }

    /** An axis that shows a column. */
    public static Axis axis(Column.Numbers column) {
        return Axis.of(column.name(), column.unit());
    }

    /** The n-th of some unordered curves: strokes tell them apart once the colours run out. */
    public static Layer.Line line(String label, double[] x, double[] y, int n, int count) {
        boolean crowd = count > PALETTE * STROKES.size();
        return new Layer.Line(label, x, y, n % PALETTE, crowd ? Layer.Stroke.THIN : STROKES.get(n / PALETTE));
    }

    private static List<Family> families(List<Column.Numbers> columns) {
        Map<List<Object>, List<Column.Numbers>> members = new LinkedHashMap<>();
        for (Column.Numbers column : columns) {
            members.computeIfAbsent(List.of(family(column.name()), column.unit()), key -> new ArrayList<>())
                    .add(column);
        }
        List<Family> families = new ArrayList<>();
        for (List<Column.Numbers> family : members.values()) {
            double size = 0;
            for (Column.Numbers column : family) {
                for (double value : column.values()) {
                    size = Double.isFinite(value) ? Math.max(size, Math.abs(value)) : size;
                }
            }
            String first = family.get(0).name();
            families.add(new Family(family.size() == 1 ? first : family(first), families.size(), family, size));
        }
        return families;
    }

    private static String family(String name) {
        return Symbol.named(name).family();
    }

    private static List<List<Family>> bySize(List<Family> families) {
        List<Family> sorted = new ArrayList<>(families);
        sorted.sort(Comparator.comparingDouble(Family::size).reversed());
        List<List<Family>> groups = new ArrayList<>();
        double largest = 0;
        for (Family family : sorted) {
            boolean dwarfed = family.size() > 0 && family.size() * SIZE_RATIO < largest;
            if (groups.isEmpty() || (dwarfed && groups.size() < MOST_SIZES)) {
                groups.add(new ArrayList<>());
                largest = family.size();
            }
            groups.get(groups.size() - 1).add(family);
        }
        groups.forEach(group -> group.sort(Comparator.comparingInt(Family::place)));
        return groups;
    }

    private static Figure.Panel lines(Column.Numbers x, List<Family> group, List<Column.Numbers> members, int first) {
        List<Layer> layers = new ArrayList<>();
        for (Column.Numbers column : members) {
            layers.add(line(column.name(), x.values(), column.values(), first + layers.size(), members.size()));
        }
        String names = group.stream().map(Family::name).collect(joining(", "));
        String label = group.size() == 1 || names.length() <= 24 ? names : "";
        return new Figure.Panel(axis(x), Axis.of(label, group.get(0).unit()), layers);
    }

    private static Figure.Panel elements(Column.Numbers x, Family family) {
        List<Column.Numbers> members = family.members();
        Axis scale = Axis.of(family.name(), family.unit());
        int count = members.size();
        if (count <= SHADED_ELEMENTS || !ascends(x.values())) {
            List<Layer> layers = new ArrayList<>();
            for (Column.Numbers column : members) {
                int colour = Layer.ramp(layers.size() / (count - 1.0));
                layers.add(new Layer.Line(column.name(), x.values(), column.values(), colour, Layer.Stroke.THIN));
            }
            return new Figure.Panel(axis(x), scale, layers);
        }
        List<String> indices = members.stream()
                .map(Column::name)
                .map(name -> name.substring(family.name().length()).replaceAll("^\\[|]$", ""))
                .toList();
        boolean numbered = indices.stream().allMatch(index -> index.matches("\\d{1,9}"));
        double[] y = IntStream.range(0, count)
                .mapToDouble(row -> numbered ? Integer.parseInt(indices.get(row)) : row)
                .toArray();
        double[][] values = members.stream().map(Column.Numbers::values).toArray(double[][]::new);
        String label = "index of " + family.name();
        return new Figure.Panel(
                axis(x),
                numbered ? Axis.of(label, Unit.NONE) : Axis.named(label, indices),
                List.of(new Layer.HeatMap(scale, x.values(), y, values, Layer.Shading.SEQUENTIAL)));
    }

    private static boolean ascends(double[] values) {
        return values.length > 1 && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }
}
