package atoll.workbench.results;

import atoll.diagnostic.Span;
import atoll.result.Table;
import atoll.sweep.Outcome;
import atoll.table.AtomicFile;
import atoll.table.Csv;
import atoll.workbench.look.Icons;
import atoll.workbench.session.Chooser;
import atoll.workbench.session.Exports;
import atoll.workbench.session.Latest;
import atoll.workbench.session.Session;
import atoll.workbench.session.SessionView;
import atoll.workbench.session.State;
import atoll.workbench.session.StatusLine;
import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.jspecify.annotations.Nullable;

/** The tables of the study at the caret, beside what it has to say. */
public final class ResultsView extends SessionView {
    public static final String ID = "atoll.workbench.results";

    @Override
    protected Content create(Composite parent, IToolBarManager tools) {
        return new Tables(parent, getViewSite().getActionBars());
    }

    /** The view's controls. */
    public static final class Tables implements Content {
        /** More than this is no use in a spreadsheet's clipboard. */
        private static final int MOST_COPIED_CELLS = 5_000_000;

        private final Latest copier = new Latest("Copying");
        private final Composite parent;
        private final Findings findings;
        private final Chooser chooser;
        private final Grid grid;
        private final StatusLine status;
        private @Nullable Session session;
        private State state = State.NOTHING;
        private boolean old;

        private Tables(Composite parent, IActionBars bars) {
            this.parent = parent;
            findings = new Findings(parent, this::reveal);
            GridDataFactory.fillDefaults()
                    .grab(true, false)
                    .hint(1, 0)
                    .exclude(true)
                    .applyTo(findings.control());
            chooser = new Chooser(parent, this::fill);
            grid = new Grid(parent);
            status = new StatusLine(parent);
            Action copy = Icons.action("Copy", "copy", "Copy the selected rows, or the whole table", this::copy);
            Action export = Icons.action("Export as CSV…", "export", "Export this table as CSV", this::export);
            MenuManager menu = new MenuManager();
            List.of(copy, export).forEach(bars.getToolBarManager()::add);
            List.of(copy, export).forEach(menu::add);
            grid.control().setMenu(menu.createContextMenu(grid.control()));
            bars.setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
            bars.setGlobalActionHandler(
                    ActionFactory.SELECT_ALL.getId(), Icons.action("Select All", "word", "", grid::selectAll));
            parent.addListener(SWT.Resize, event -> resize());
        }

        public Grid grid() {
            return grid;
        }

        public String findings() {
            return findings.control().getText();
        }

        private void reveal(Span span) {
            if (session != null) {
                session.reveal(span);
            }
        }

        private List<Table> tables() {
            Outcome outcome = state.outcome();
            return outcome == null ? List.of() : outcome.result().tables();
        }

        @Override
        public void show(@Nullable Session next, State now) {
            session = next;
            state = now;
            status.show(next, now);
            findings.show(now.outcome());
            resize();
            chooser.offer(tables().stream().map(Table::name).toList());
            fill();
        }

        /** The findings take the room that they need, up to two fifths of the view. */
        private void resize() {
            StyledText text = findings.control();
            Point size = parent.getSize();
            int needed = text.getCharCount() == 0 ? 0 : text.computeSize(Math.max(50, size.x - 36), SWT.DEFAULT).y - 8;
            int height = Math.min(needed, size.y * 2 / 5);
            text.getVerticalBar().setVisible(needed > height && height > 40);
            GridData data = (GridData) text.getLayoutData();
            if (data.heightHint != height || data.exclude != (needed == 0)) {
                data.heightHint = height;
                data.exclude = needed == 0;
                text.setVisible(needed > 0);
                parent.layout();
            }
        }

        private void fill() {
            old = state.phase() == State.Phase.RUNNING ? old : state.phase() != State.Phase.CURRENT;
            grid.show(tables().isEmpty() ? Ordered.EMPTY.table() : tables().get(chooser.chosen()), old);
        }

        private void copy() {
            if (findings.control().isFocusControl() && findings.control().getSelectionCount() > 0) {
                findings.control().copy();
                return;
            }
            Ordered shown = grid.shown();
            int[] rows = grid.selection();
            if ((long) (rows[1] - rows[0]) * shown.table().columns().size() > MOST_COPIED_CELLS) {
                MessageDialog.openInformation(
                        parent.getShell(),
                        "Copy",
                        "That is too much for the clipboard. Export it as CSV, or select fewer rows.");
                return;
            }
            copier.submit(() -> shown.tabbed(rows[0], rows[1]), text -> {
                Clipboard clipboard = new Clipboard(Display.getCurrent());
                clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
                clipboard.dispose();
            });
        }

        private void export() {
            Ordered shown = grid.shown();
            Outcome outcome = state.outcome();
            if (outcome != null && !tables().isEmpty()) {
                String name = outcome.study().name()
                        + (chooser.chosen() == 0 ? "" : "-" + shown.table().name());
                Exports.save(
                        parent.getShell(),
                        name,
                        List.of("csv"),
                        file -> AtomicFile.writeText(
                                file,
                                out -> Csv.write(shown.part(0, shown.table().rows()), out)));
            }
        }

        @Override
        public void focus() {
            grid.control().setFocus();
        }
    }
}
