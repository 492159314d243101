package atoll.workbench.results;

import atoll.result.Column;
import atoll.result.Table;
import atoll.table.Aligned;
import atoll.table.Digits;
import atoll.workbench.look.Tone;
import atoll.workbench.session.Latest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ScrollBar;

/**
 * A table that paints only the cells in view. SWT's own makes a native row for each row, even when it is virtual, and a
 * million of those freeze GTK for seconds.
 */
public final class Grid {
    private static final int PAD = 10;
    private static final int WIDEST = 900;

    private final Canvas canvas;
    private final Latest sorter = new Latest("Sorting");
    private final Map<Integer, Integer> widths = new HashMap<>();
    private Ordered shown = Ordered.EMPTY;
    private Table table = shown.table();
    private String by = "";
    private boolean descending;
    private int anchor = -1;
    private int caret = -1;
    private int line = 20;
    private boolean faded;

    Grid(Composite parent) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.V_SCROLL | SWT.H_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        canvas.addPaintListener(event -> paint(event.gc));
        canvas.addListener(SWT.Resize, event -> rescale());
        canvas.getVerticalBar().addListener(SWT.Selection, event -> canvas.redraw());
        canvas.getHorizontalBar().addListener(SWT.Selection, event -> canvas.redraw());
        canvas.addListener(SWT.MouseDown, this::press);
        canvas.addListener(SWT.MouseMove, event -> {
            if ((event.stateMask & SWT.BUTTON1) != 0 && event.y >= line) {
                select(top() + event.y / line - 1, true);
            }
        });
        canvas.addListener(SWT.MouseMove, this::explain);
        canvas.addListener(SWT.KeyDown, this::key);
        canvas.addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
    }

    public Canvas control() {
        return canvas;
    }

    public Ordered shown() {
        return shown;
    }

    @SuppressWarnings("ReferenceEquality") // Tables are large, and a new run makes new ones.
    void show(Table next, boolean old) {
        faded = old;
        if (next != table) {
            if (!names(next).equals(names(table))) {
                widths.clear();
                by = "";
                anchor = -1;
                caret = -1;
                canvas.getVerticalBar().setSelection(0);
                canvas.getHorizontalBar().setSelection(0);
            }
            table = next;
            order();
        }
        canvas.redraw();
    }

    private static List<String> names(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    /** Sorts by a column: upwards, then downwards, then not at all. */
    public void sort(String column) {
        boolean again = by.equals(column);
        by = again && descending ? "" : column;
        descending = again && !descending;
        order();
    }

    private void order() {
        Table wanted = table;
        String column = by;
        boolean down = descending;
        sorter.submit(() -> Ordered.sorted(wanted, column, down), ordered -> {
            if (!canvas.isDisposed()) {
                shown = ordered;
                rescale();
                canvas.redraw();
            }
        });
    }

    void selectAll() {
        anchor = 0;
        caret = shown.table().rows() - 1;
        canvas.redraw();
    }

    /** The first selected row and the one after the last; or all of them, if none is selected. */
    int[] selection() {
        int rows = shown.table().rows();
        return caret < 0
                ? new int[] {0, rows}
                : new int[] {Math.min(rows, Math.min(anchor, caret)), Math.min(rows, Math.max(anchor, caret) + 1)};
    }

    private int top() {
        return canvas.getVerticalBar().getSelection();
    }

    private int page() {
        return Math.max(1, canvas.getClientArea().height / line - 1);
    }

    /** The horizontal bar counts tenths of columns, since only the widths of those in view are known. */
    private void rescale() {
        int rows = shown.table().rows();
        canvas.getVerticalBar().setValues(top(), 0, Math.max(1, rows), Math.min(page(), Math.max(1, rows)), 1, page());
        ScrollBar across = canvas.getHorizontalBar();
        across.setValues(
                across.getSelection(),
                0,
                Math.max(1, 10 * shown.table().columns().size()),
                10,
                5,
                30);
    }

    private int firstColumn() {
        return canvas.getHorizontalBar().getSelection() / 10;
    }

    private int left() {
        return -widths.getOrDefault(firstColumn(), 0)
                * (canvas.getHorizontalBar().getSelection() % 10)
                / 10;
    }

    private void press(Event event) {
        canvas.setFocus();
        if (event.button == 1 && event.y >= line) {
            select(top() + event.y / line - 1, (event.stateMask & SWT.SHIFT) != 0);
        } else if (event.button == 1) {
            columnAt(event.x).ifPresent(column -> sort(column.name()));
        }
    }

    private Optional<Column> columnAt(int x) {
        int right = left();
        for (int place = firstColumn(); place < shown.table().columns().size(); place++) {
            right += widths.getOrDefault(place, 0);
            if (x < right) {
                return Optional.of(shown.table().columns().get(place));
            }
        }
        return Optional.empty();
    }

    /** A cell in full: all of its digits, or all of a long text. */
    private void explain(Event event) {
        int row = top() + event.y / line - 1;
        Optional<Column> column = columnAt(event.x).filter(found -> event.y >= line && row < found.size());
        canvas.setToolTipText(column.map(found -> found instanceof Column.Numbers numbers
                        ? Digits.exact(numbers.values()[shown.row(row)])
                        : Aligned.cell(found, shown.row(row)).replace("&", "&&"))
                .orElse(null));
    }

    private void key(Event event) {
        boolean extend = (event.stateMask & SWT.SHIFT) != 0;
        ScrollBar across = canvas.getHorizontalBar();
        switch (event.keyCode) {
            case SWT.ARROW_UP -> select(caret - 1, extend);
            case SWT.ARROW_DOWN -> select(caret + 1, extend);
            case SWT.PAGE_UP -> select(caret - page(), extend);
            case SWT.PAGE_DOWN -> select(caret + page(), extend);
            case SWT.HOME -> select(0, extend);
            case SWT.END -> select(Integer.MAX_VALUE, extend);
            case SWT.ARROW_LEFT -> across.setSelection(across.getSelection() - 10);
            case SWT.ARROW_RIGHT -> across.setSelection(across.getSelection() + 10);
            default -> {}
        }
        canvas.redraw();
    }

    private void select(int row, boolean extend) {
        caret = Math.min(shown.table().rows() - 1, Math.max(0, row));
        anchor = extend && anchor >= 0 ? anchor : caret;
        canvas.getVerticalBar().setSelection(Math.max(caret - page() + 1, Math.min(top(), caret)));
        canvas.redraw();
    }

    private void paint(GC gc) {
        int height = gc.getFontMetrics().getHeight() + 5;
        if (height != line) {
            line = height;
            rescale();
        }
        Rectangle area = canvas.getClientArea();
        gc.setBackground(Tone.PAPER.on(canvas));
        gc.fillRectangle(area);
        int count = Math.max(0, Math.min(page() + 1, shown.table().rows() - top()));
        for (int n = 0; n < count; n++) {
            int row = top() + n;
            boolean selected = row >= Math.min(anchor, caret) && row <= Math.max(anchor, caret);
            gc.setBackground((selected ? Tone.SELECTED : row % 2 == 1 ? Tone.STRIPE : Tone.PAPER).on(canvas));
            gc.fillRectangle(0, (n + 1) * line, area.width, line);
        }
        List<Column> columns = shown.table().columns();
        int x = left();
        for (int place = firstColumn(); place < columns.size() && x < area.width; place++) {
            x += paintColumn(gc, place, x, count);
        }
        gc.setForeground(Tone.QUIET.on(canvas));
        gc.drawLine(0, line - 1, columns.isEmpty() ? -1 : area.width, line - 1);
    }

    /** Paints a column and gives its width, which grows to fit what has been seen of it. */
    private int paintColumn(GC gc, int place, int x, int count) {
        Column column = shown.table().columns().get(place);
        String unit =
                column instanceof Column.Numbers numbers && !numbers.unit().isNone() ? " (" + numbers.unit() + ")" : "";
        String mark = !column.name().equals(shown.by()) ? "" : shown.descending() ? " ▾" : " ▴";
        List<String> cells = new ArrayList<>(List.of(column.name() + unit + mark));
        IntStream.range(top(), top() + count).forEach(row -> cells.add(Aligned.cell(column, shown.row(row))));
        int[] extents = cells.stream().mapToInt(cell -> gc.stringExtent(cell).x).toArray();
        int needed = Math.min(WIDEST, Arrays.stream(extents).max().orElse(0) + 2 * PAD);
        int width = widths.merge(place, Math.max(80, needed), Math::max);
        gc.setClipping(x, 0, width, (count + 1) * line);
        for (int n = 0; n < cells.size(); n++) {
            gc.setForeground((faded ? Tone.QUIET : n == 0 ? Tone.BLUE : Tone.INK).on(canvas));
            int indent = column instanceof Column.Numbers ? width - PAD - extents[n] : PAD;
            gc.drawString(cells.get(n), x + indent, n * line + 2, true);
        }
        gc.setForeground(Tone.RULE.on(canvas));
        gc.drawLine(x + width - 1, 0, x + width - 1, (count + 1) * line);
        gc.setClipping((Rectangle) null);
        return width;
    }
}
