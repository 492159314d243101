package atoll.sweep;

import atoll.expression.Ref;
import atoll.result.Column;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Sweep;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends the tables of a sweep's points, in order. A point that failed ends with a row of empty cells. */
final class Joiner {
    private final Grid grid;
    private final Map<String, Growing> tables = new LinkedHashMap<>();
    private final BitSet failed = new BitSet();

    /** The first point that has not been taken. */
    private int first;

    Joiner(Grid grid) {
        this.grid = grid;
    }

    void add(int point, Result result) {
        failed.set(point, result.failed());
        for (Table table : result.tables()) {
            Growing growing = tables.get(table.name());
            if (growing == null) {
                boolean padded = tables.isEmpty() || table.name().equals(FigureOptions.PLOTTED);
                growing = new Growing(table.name(), padded);
                tables.put(table.name(), growing);
            }
            growing.add(point, table);
        }
    }

    boolean hasResults() {
        return !tables.isEmpty();
    }

    /** Takes on the tables and columns of another, in its order, though it may have no rows for them. */
    void declare(Joiner other) {
        for (Growing theirs : other.tables.values()) {
            Growing own = tables.remove(theirs.name);
            if (own == null) {
                own = new Growing(theirs.name, theirs.padded);
                for (Cells cells : theirs.columns) {
                    own.columns.add(new Cells(cells.take(0)));
                }
            }
            tables.put(theirs.name, own);
        }
    }

    void fail(int point) {
        failed.set(point);
    }

    boolean failed(int point) {
        return failed.get(point);
    }

    List<Joined> finish() {
        return take(grid.size());
    }

    /** Gives the rows of the points from the last taken up to this one, and forgets them. The columns stay. */
    List<Joined> take(int end) {
        List<Growing> all = hasResults() ? List.copyOf(tables.values()) : List.of(new Growing("sweep", true));
        List<Joined> taken =
                all.stream().map(growing -> growing.take(all.get(0), end)).toList();
        first = end;
        return taken;
    }

    /** A table so far. Its points need not all have the same columns. */
    private final class Growing {
        private final String name;
        private final boolean padded;
        private final List<Cells> columns = new ArrayList<>();
        private int[] starts = new int[1];
        private int next = first;
        private int rows;

        Growing(String name, boolean padded) {
            this.name = name;
            this.padded = padded;
        }

        void add(int point, Table table) {
            closeUpTo(point);
            for (int place = 0; place < table.columns().size(); place++) {
                Column column = table.columns().get(place);
                cells(column, place).put(rows, column);
            }
            rows += table.rows();
        }

        private void closeUpTo(int point) {
            if (point - first >= starts.length) {
                starts = Arrays.copyOf(starts, Math.min(grid.size(), 2 * (point - first)) + 1);
            }
            for (; next < point; next++) {
                rows += padded && failed.get(next) ? 1 : 0;
                starts[next + 1 - first] = rows;
            }
        }

        private Cells cells(Column column, int place) {
            if (place < columns.size() && columns.get(place).awaits(column, rows)) {
                return columns.get(place);
            }
            for (Cells cells : place < columns.size() ? columns : List.<Cells>of()) {
                if (cells.awaits(column, rows)) {
                    return cells;
                }
            }
            columns.add(new Cells(column));
            return columns.get(columns.size() - 1);
        }

        private boolean has(String column) {
            return columns.stream().anyMatch(cells -> cells.name.equals(column));
        }

        Joined take(Growing main, int end) {
            closeUpTo(end);
            List<Column> built = new ArrayList<>();
            for (int way = 0; way < grid.ways(); way++) {
                Sweep sweep = grid.sweep(way);
                double[] values = new double[rows];
                for (int point = first; point < end; point++) {
                    Arrays.fill(values, starts[point - first], starts[point + 1 - first], grid.value(point, way));
                }
                boolean initial = sweep.targets().stream().anyMatch(ref -> ref.kind() == Ref.Kind.COMPARTMENT);
                String heading = sweep.name();
                while (has(heading) || main.has(heading)) {
                    heading += initial ? "_initial" : "_swept";
                }
                built.add(new Column.Numbers(heading, sweep.unit(), values));
            }
            columns.forEach(cells -> built.add(cells.take(rows)));
            rows = 0;
            return new Joined(new Table(name, List.copyOf(built)), Arrays.copyOf(starts, end - first + 1));
        }
    }

    /** A column so far. */
    private static final class Cells {
        private final String name;
        private final @Nullable Unit unit;
        private List<String> texts = new ArrayList<>();
        private double[] numbers = new double[0];
        private int size;

        Cells(Column first) {
            name = first.name();
            unit = first instanceof Column.Numbers column ? column.unit() : null;
        }

        boolean awaits(Column column, int row) {
            return size <= row && name.equals(column.name()) && (unit != null) == (column instanceof Column.Numbers);
        }

        void put(int row, Column column) {
            int end = row + column.size();
            if (column instanceof Column.Numbers given) {
                if (end > numbers.length) {
                    numbers = Arrays.copyOf(numbers, Math.max(end, numbers.length + numbers.length / 2));
                }
                Arrays.fill(numbers, size, row, Double.NaN);
                System.arraycopy(given.values(), 0, numbers, row, column.size());
            } else {
                texts.addAll(Collections.nCopies(row - size, ""));
                texts.addAll(((Column.Texts) column).values());
            }
            size = end;
        }

        Column take(int rows) {
            Column column;
            if (unit == null) {
                texts.addAll(Collections.nCopies(rows - size, ""));
                column = new Column.Texts(name, Collections.unmodifiableList(texts));
            } else {
                numbers = Arrays.copyOf(numbers, rows);
                Arrays.fill(numbers, size, rows, Double.NaN);
                column = new Column.Numbers(name, unit, numbers);
            }
            texts = new ArrayList<>();
            numbers = new double[0];
            size = 0;
            return column;
        }
    }
}
