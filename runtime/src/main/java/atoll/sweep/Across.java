package atoll.sweep;

import atoll.result.Axis;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.study.Charts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws a sweep's results against its swept names: as curves, or as heat maps where two names have many values. */
final class Across {
    /** With fewer values than this, a second swept name reads better as curves than as rows of a heat map. */
    private static final int SMALLEST_MAP = 5;

    private static final int MOST_CURVES = 200;
    private static final int MOST_MAPS = 12;
    private static final int PALETTE = 8;

    private final Drawn drawn;
    private final Grid grid;
    private final Joined rows;
    private final int way;
    private final int second;
    private final Column.Numbers x;
    private final boolean map;
    private final List<String> notes;

    /**
     * Plans the axes.
     *
     * @param chosenWay the swept name to put on the horizontal axis, or -1 for the one with the most values
     * @param against a column to put there instead
     * @param notes takes a note if anything is left out
     */
    Across(Drawn drawn, int chosenWay, Column.@Nullable Numbers against, List<String> notes) {
        this.notes = notes;
        this.drawn = drawn;
        grid = drawn.grid();
        rows = drawn.rows();
        int longest = chosenWay >= 0 ? chosenWay : longestBut(-1);
        int other = longestBut(longest);
        map = against == null && other >= 0 && Math.min(grid.length(other), grid.length(longest)) >= SMALLEST_MAP;
        boolean asWritten = map && chosenWay < 0;
        way = asWritten ? Math.min(longest, other) : longest;
        second = asWritten ? Math.max(longest, other) : other;
        x = against == null ? drawn.swept(way) : against;
    }

    private int longestBut(int excluded) {
        int longest = -1;
        for (int candidate = 0; candidate < grid.ways(); candidate++) {
            if (candidate != excluded && (longest < 0 || grid.length(candidate) > grid.length(longest))) {
                longest = candidate;
            }
        }
        return longest;
    }

    /** How many of some curves or maps are drawn. */
    private int atMost(int most, int count) {
        String note = "The figure has no room for all of the sweep, and shows its first part. The table is whole.";
        if (count > most && !notes.contains(note)) {
            notes.add(note);
        }
        return Math.min(most, count);
    }

    /** The n-th of some ordered curves. */
    static Layer.Line curve(String label, double[] x, double[] y, int n, int count) {
        int colour = count <= PALETTE ? n : Layer.ramp(n / (count - 1.0));
        return new Layer.Line(label, x, y, colour, count <= 3 * PALETTE ? Layer.Stroke.SOLID : Layer.Stroke.THIN);
    }

    /** Panels of each point's last row. */
    List<Figure.Panel> lastRows() {
        return picked(point -> rows.rows(point) == 0 ? -1 : rows.starts()[point + 1] - 1);
    }

    /** Panels of all the rows, which a column of words may tell apart. */
    List<Figure.Panel> rows() {
        if (rows.table().column("stability").orElse(null) instanceof Column.Texts stability) {
            return map ? stableMaps(stability.values()) : branches(stability.values());
        }
        if (IntStream.range(0, grid.size()).allMatch(point -> rows.rows(point) <= 1)) {
            return lastRows();
        }
        for (Column column : rows.table().columns()) {
            if (column instanceof Column.Texts words) {
                return keyed(words.values());
            }
        }
        return scattered(Collections.nCopies(rows.table().rows(), ""));
    }

    /** Panels of one row from each point, or of none where the choice is negative. */
    private List<Figure.Panel> picked(IntUnaryOperator row) {
        if (map) {
            List<Figure.Panel> panels = new ArrayList<>();
            drawn.columns().forEach(column -> panels.addAll(maps(column, row)));
            return panels.subList(0, atMost(MOST_MAPS, panels.size()));
        }
        int[] slices = grid.slices(way);
        if (slices.length == 1) {
            return Charts.panels(
                    new Column.Numbers(x.name(), x.unit(), gather(x, 0, row)),
                    drawn.numbers().stream()
                            .map(column -> new Column.Numbers(column.name(), column.unit(), gather(column, 0, row)))
                            .toList());
        }
        return panels(column -> IntStream.range(0, atMost(MOST_CURVES, slices.length))
                .<Layer>mapToObj(n -> curve(
                        grid.label(slices[n], way),
                        gather(x, slices[n], row),
                        gather(column, slices[n], row),
                        n,
                        atMost(MOST_CURVES, slices.length)))
                .toList());
    }

    private List<Figure.Panel> panels(Function<Column.Numbers, List<Layer>> layers) {
        return drawn.numbers().stream()
                .map(column -> new Figure.Panel(Charts.axis(x), Charts.axis(column), layers.apply(column)))
                .toList();
    }

    /** The points of a slice, from the lowest value of the horizontal swept name to the highest. */
    private int[] points(int slice) {
        double[] values = grid.sweep(way).values();
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> values[place]))
                .mapToInt(place -> slice + place * grid.stride(way))
                .toArray();
    }

    private double[] gather(Column.Numbers column, int slice, IntUnaryOperator row) {
        return at(column, Arrays.stream(points(slice)).map(row).toArray());
    }

    private static double[] at(Column.Numbers column, int[] chosen) {
        return Arrays.stream(chosen)
                .mapToDouble(row -> row < 0 ? Double.NaN : column.values()[row])
                .toArray();
    }

    private List<Figure.Panel> maps(Column column, IntUnaryOperator row) {
        if (column instanceof Column.Numbers numbers) {
            return maps(Charts.axis(numbers), point -> {
                int chosen = row.applyAsInt(point);
                return chosen < 0 ? Double.NaN : numbers.values()[chosen];
            });
        }
        List<String> cells = ((Column.Texts) column).values();
        List<String> words =
                cells.stream().filter(word -> !word.isEmpty()).distinct().toList();
        return maps(Axis.named(column.name(), words), point -> {
            int chosen = row.applyAsInt(point);
            return chosen < 0 || cells.get(chosen).isEmpty() ? Double.NaN : words.indexOf(cells.get(chosen));
        });
    }

    private List<Figure.Panel> maps(Axis scale, IntToDoubleFunction value) {
        List<Figure.Panel> panels = new ArrayList<>();
        int[] slices = grid.slices(way, second);
        for (int n = 0; n < atMost(MOST_MAPS, slices.length); n++) {
            double[][] values = new double[grid.length(second)][grid.length(way)];
            for (int up = 0; up < values.length; up++) {
                for (int along = 0; along < values[up].length; along++) {
                    values[up][along] =
                            value.applyAsDouble(slices[n] + up * grid.stride(second) + along * grid.stride(way));
                }
            }
            Layer cells = new Layer.HeatMap(
                    scale,
                    grid.sweep(way).values(),
                    grid.sweep(second).values(),
                    values,
                    scale.categories().isEmpty() ? Layer.Shading.SEQUENTIAL : Layer.Shading.REGIONS);
            String title = slices.length == 1 ? scale.label() : grid.label(slices[n], way, second);
            panels.add(new Figure.Panel(title, Charts.axis(x), Charts.axis(drawn.swept(second)), List.of(cells)));
        }
        return panels;
    }

    private IntStream rowsOf(int point, List<String> words, String word) {
        return IntStream.range(rows.starts()[point], rows.starts()[point + 1])
                .filter(row -> words.get(row).equals(word));
    }

    /** Maps of the stable state where there is just one, and of how many there are where that varies. */
    private List<Figure.Panel> stableMaps(List<String> stability) {
        int[] counts = IntStream.range(0, grid.size())
                .map(point -> (int) rowsOf(point, stability, "stable").count())
                .toArray();
        List<Figure.Panel> panels = new ArrayList<>();
        if (Arrays.stream(counts).anyMatch(count -> count == 1)) {
            panels.addAll(picked(point ->
                    counts[point] == 1 ? rowsOf(point, stability, "stable").sum() : -1));
        }
        if (Arrays.stream(counts).anyMatch(count -> count != 1)) {
            List<String> names = IntStream.rangeClosed(
                            0, Arrays.stream(counts).max().orElse(0))
                    .mapToObj(count -> count == 0 ? "none stable" : count + " stable")
                    .toList();
            panels.addAll(maps(
                    Axis.named("stable states", names),
                    point -> rowsOf(point, stability, "").findAny().isPresent() ? Double.NaN : counts[point]));
        }
        return panels;
    }

    /**
     * All states as solid or dashed branches; or only the stable ones, where there is a curve for each of several
     * slices.
     */
    private List<Figure.Panel> branches(List<String> stability) {
        int[] slices = grid.slices(way);
        int count = atMost(MOST_CURVES, slices.length);
        List<Column> columns = rows.table().columns();
        Branches linker = new Branches(columns.subList(grid.ways(), columns.size()));
        BiFunction<Integer, String, int[]> path = (slice, word) -> linker.link(Arrays.stream(points(slice))
                .mapToObj(point -> rowsOf(point, stability, word).toArray())
                .toList());
        List<Function<Column.Numbers, Layer>> layers = new ArrayList<>();
        if (count > 1 && stability.contains("stable")) {
            for (int n = 0; n < count; n++) {
                int place = n;
                int[] linked = path.apply(slices[n], "stable");
                layers.add(column ->
                        curve(grid.label(slices[place], way), at(x, linked), at(column, linked), place, count));
            }
            return panels(column ->
                            layers.stream().map(layer -> layer.apply(column)).toList())
                    .stream()
                    .map(panel -> new Figure.Panel(
                            panel.x(),
                            Axis.of("stable " + panel.y().label(), panel.y().unit()),
                            panel.layers()))
                    .toList();
        }
        for (int n = 0; n < count; n++) {
            for (String word : stability.stream()
                    .distinct()
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                int[] linked = path.apply(slices[n], word);
                Layer.Stroke stroke = word.equals("stable")
                        ? Layer.Stroke.SOLID
                        : word.equals("unstable") ? Layer.Stroke.DASHED : Layer.Stroke.DOTTED;
                String label = count == 1 ? word : word + ", " + grid.label(slices[n], way);
                int colour = count > 1 ? n : word.equals("stable") ? 0 : 1;
                if (!word.isEmpty()) {
                    layers.add(column -> new Layer.Line(label, at(x, linked), at(column, linked), colour, stroke));
                }
            }
        }
        return panels(
                column -> layers.stream().map(layer -> layer.apply(column)).toList());
    }

    /** A curve or a map for each word, such as each group of a web, if no point has a word twice. */
    private List<Figure.Panel> keyed(List<String> words) {
        List<String> keys =
                words.stream().filter(word -> !word.isEmpty()).distinct().toList();
        int[] slices = map ? new int[1] : grid.slices(way);
        int count = keys.size() * slices.length;
        if (count == 0 || count > MOST_CURVES) {
            return scattered(words);
        }
        Map<String, int[]> places = new LinkedHashMap<>();
        keys.forEach(key ->
                places.put(key, IntStream.generate(() -> -1).limit(grid.size()).toArray()));
        for (int point = 0; point < grid.size(); point++) {
            for (int row = rows.starts()[point]; row < rows.starts()[point + 1]; row++) {
                int[] place = places.get(words.get(row));
                if (place != null && place[point] >= 0) {
                    return scattered(words);
                } else if (place != null) {
                    place[point] = row;
                }
            }
        }
        if (map) {
            return places.entrySet().stream()
                    .flatMap(key -> picked(point -> key.getValue()[point]).stream()
                            .map(panel -> new Figure.Panel(
                                    key.getKey() + ": " + panel.title(), panel.x(), panel.y(), panel.layers())))
                    .limit(atMost(MOST_MAPS, keys.size() * drawn.columns().size()))
                    .toList();
        }
        return panels(column -> {
            List<Layer> layers = new ArrayList<>();
            places.forEach((key, place) -> {
                for (int slice : slices) {
                    String label = slices.length == 1 ? key : key + ", " + grid.label(slice, way);
                    double[] y = gather(column, slice, point -> place[point]);
                    layers.add(Charts.line(label, gather(x, slice, point -> place[point]), y, layers.size(), count));
                }
            });
            return layers;
        });
    }

    private List<Figure.Panel> scattered(List<String> words) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        boolean few = words.stream().distinct().count() <= PALETTE;
        for (int row = 0; row < words.size(); row++) {
            groups.computeIfAbsent(few ? words.get(row) : "", word -> new ArrayList<>())
                    .add(row);
        }
        return panels(column -> {
            List<Layer> layers = new ArrayList<>();
            groups.forEach((word, members) -> {
                int[] chosen = members.stream().mapToInt(Integer::intValue).toArray();
                layers.add(new Layer.Points(
                        word, at(x, chosen), at(column, chosen), layers.size(), Layer.Marker.DOT, List.of()));
            });
            return layers;
        });
    }
}
