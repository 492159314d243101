package atoll.workbench.parameters;

import atoll.study.Study;
import atoll.workbench.look.Icons;
import atoll.workbench.session.Input;
import atoll.workbench.session.Session;
import atoll.workbench.session.SessionView;
import atoll.workbench.session.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Sliders for the model at the caret. Their values reach the text only when the user writes them there. */
public final class ParametersView extends SessionView {
    public static final String ID = "atoll.workbench.parameters";

    @Override
    protected Content create(Composite parent, IToolBarManager tools) {
        return new Sliders(parent, tools);
    }

    /** The view's controls. */
    public static final class Sliders implements Content {
        /** Native controls are costly, so a large model shows this many and is searched for the rest. */
        private static final int MOST_ROWS = 40;

        private static final int SEARCHED_FROM = 16;

        private final Text search;
        private final ScrolledComposite list;
        private final Composite grid;
        private final Label rest;
        private final List<Row> rows = new ArrayList<>();
        private final List<Action> actions = List.of(
                Icons.action("Reset", "reset", "Reset every slider to the text's value", this::reset),
                Icons.action(
                        "Write into the Text", "write", "Write the sliders' values into the text", () -> write("")),
                Icons.action(
                        "Save as a Variant…",
                        "variant",
                        "Save the sliders' values as a new variant of the model",
                        this::variant));
        private List<Input> shown = List.of();
        private @Nullable Session session;

        private Sliders(Composite parent, IToolBarManager tools) {
            actions.forEach(tools::add);
            search = new Text(parent, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
            search.setMessage("Find by name or label");
            GridDataFactory.fillDefaults().grab(true, false).applyTo(search);
            list = new ScrolledComposite(parent, SWT.V_SCROLL | SWT.H_SCROLL);
            GridDataFactory.fillDefaults().grab(true, true).applyTo(list);
            grid = new Composite(list, SWT.NONE);
            GridLayoutFactory.fillDefaults()
                    .numColumns(Row.COLUMNS)
                    .margins(8, 2)
                    .spacing(4, 0)
                    .applyTo(grid);
            list.setContent(grid);
            list.setExpandHorizontal(true);
            list.setExpandVertical(true);
            list.setShowFocusedControl(true);
            rest = new Label(parent, SWT.NONE);
            GridDataFactory.fillDefaults().indent(8, 2).applyTo(rest);
            search.addModifyListener(event -> fill());
        }

        public Optional<Row> row(String name) {
            return IntStream.range(0, shown.size())
                    .filter(place -> shown.get(place).name().equals(name))
                    .mapToObj(rows::get)
                    .findFirst();
        }

        @Override
        public void show(@Nullable Session next, State state) {
            session = next;
            actions.forEach(action ->
                    action.setEnabled(next != null && !next.changes().isEmpty() && state.phase() != State.Phase.STALE));
            fill();
        }

        private void fill() {
            List<Input> all = session == null ? List.of() : session.inputs();
            Map<String, Double> changes = session == null ? Map.of() : session.changes();
            boolean searched = all.size() >= SEARCHED_FROM;
            String wanted = searched ? search.getText().strip().toLowerCase(Locale.ROOT) : "";
            shown = all.stream()
                    .filter(input -> (input.name() + " " + input.symbol().label())
                            .toLowerCase(Locale.ROOT)
                            .contains(wanted))
                    .limit(MOST_ROWS)
                    .toList();
            boolean relayout = rows.size() != shown.size();
            Control[] controls = grid.getChildren();
            Arrays.stream(controls).skip((long) Row.COLUMNS * shown.size()).forEach(Control::dispose);
            rows.subList(Math.min(rows.size(), shown.size()), rows.size()).clear();
            for (int place = 0; place < shown.size(); place++) {
                Input input = shown.get(place);
                if (place == rows.size()) {
                    rows.add(new Row(grid, input, () -> Optional.ofNullable(session)));
                }
                relayout |= rows.get(place).show(input, changes.get(input.name()));
            }
            String note = all.isEmpty()
                    ? "There are no values to show."
                    : String.format(
                            Locale.ROOT, "%,d of %,d values. Search to find the others.", shown.size(), all.size());
            relayout |= offer(search, searched);
            relayout |= offer(rest, all.isEmpty() || shown.size() < all.size());
            if (!note.equals(rest.getText())) {
                rest.setText(note);
            }
            if (relayout) {
                list.setMinSize(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT));
                list.getParent().layout(true, true);
            }
        }

        private static boolean offer(Control control, boolean wanted) {
            GridData data = (GridData) control.getLayoutData();
            boolean changed = data.exclude == wanted;
            data.exclude = !wanted;
            control.setVisible(wanted);
            return changed;
        }

        private void reset() {
            if (session != null) {
                session.reset(session.changes().keySet());
            }
        }

        private void variant() {
            Study study = session == null ? null : session.state().study();
            InputDialog dialog = new InputDialog(
                    list.getShell(),
                    "Save as a Variant",
                    "A name for the new model, which will hold only the values that you changed:",
                    study == null ? "" : study.model().name() + "2",
                    name -> name.isBlank() ? "Type a name." : null);
            if (dialog.open() == InputDialog.OK) {
                write(dialog.getValue().strip());
            }
        }

        private void write(String variant) {
            if (session != null) {
                session.write(variant);
            }
        }

        @Override
        public void focus() {
            list.setFocus();
        }
    }
}
