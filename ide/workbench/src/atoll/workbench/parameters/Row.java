package atoll.workbench.parameters;

import atoll.diagnostic.Words;
import atoll.workbench.look.Icons;
import atoll.workbench.session.Input;
import atoll.workbench.session.Session;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** One value's controls: its name, the ends of its slider with the slider between, its field and its unit. */
public final class Row {
    static final int COLUMNS = 6;

    private final Label name;
    private final Label low;
    private final Scale slider;
    private final Label high;
    private final Text field;
    private final Label unit;
    private final Supplier<Optional<Session>> session;
    private Input input;
    private Track track;
    private String displayed = "";

    Row(Composite parent, Input first, Supplier<Optional<Session>> session) {
        this.session = session;
        input = first;
        track = Track.of(first.written(), first.range());
        name = new Label(parent, SWT.NONE);
        low = new Label(parent, SWT.RIGHT);
        slider = new Scale(parent, SWT.HORIZONTAL);
        high = new Label(parent, SWT.NONE);
        field = new Text(parent, SWT.BORDER | SWT.RIGHT);
        unit = new Label(parent, SWT.NONE);
        GridDataFactory.swtDefaults().align(SWT.END, SWT.CENTER).indent(8, 0).applyTo(low);
        GridDataFactory.swtDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(70, SWT.DEFAULT)
                .minSize(70, SWT.DEFAULT)
                .applyTo(slider);
        GridDataFactory.swtDefaults().hint(76, SWT.DEFAULT).applyTo(field);
        slider.setMaximum(Track.STEPS);
        slider.setIncrement(Track.STEPS / 200);
        slider.setPageIncrement(Track.STEPS / 10);
        slider.addListener(SWT.Selection, event -> set(track.value(slider.getSelection())));
        slider.addListener(SWT.MouseWheel, event -> scroll(event, parent));
        field.addListener(SWT.DefaultSelection, event -> enter(true));
        field.addListener(SWT.FocusOut, event -> enter(false));
        name.addListener(SWT.MouseDoubleClick, event -> session.get()
                .ifPresent(own -> own.reveal(input.symbol().span())));
        MenuManager menu = new MenuManager();
        menu.add(Icons.action(
                "Reset", "reset", "", () -> session.get().ifPresent(own -> own.reset(List.of(input.name())))));
        name.setMenu(menu.createContextMenu(name));
        slider.setMenu(name.getMenu());
        name.addDisposeListener(event -> menu.dispose());
    }

    public Scale slider() {
        return slider;
    }

    public Text field() {
        return field;
    }

    /** The wheel moves the list, so that scrolling past a slider does not change the model. */
    private static void scroll(Event event, Composite rows) {
        event.doit = false;
        ScrolledComposite list = (ScrolledComposite) rows.getParent();
        list.setOrigin(0, list.getOrigin().y - 12 * event.count);
    }

    private void set(double value) {
        session.get().ifPresent(own -> own.set(input.name(), value));
    }

    private void enter(boolean asked) {
        if (field.getText().equals(displayed)) {
            return;
        }
        OptionalDouble typed = Track.parse(field.getText());
        field.setText(displayed);
        if (typed.isPresent()) {
            set(typed.getAsDouble());
        } else if (asked) {
            MessageDialog.openError(
                    field.getShell(),
                    "Not a number",
                    "Type a number such as 0.25, 1500, 1e-4 or 15%, with no unit and no mark between the thousands.");
        }
    }

    /** Shows an input, with the slider's value if it has been moved. Says whether the row needs a new layout. */
    boolean show(Input next, @Nullable Double moved) {
        input = next;
        double value = moved == null || next.swept() ? next.value() : moved;
        Track plain = Track.of(next.written(), next.range());
        // A typed value beyond an undeclared range stretches the slider, which then stays so while it is dragged.
        boolean beyond = !next.range().isFinite() && (value > track.high() || value < track.low());
        track = moved == null ? plain : beyond ? Track.of(value, next.range()) : track;
        if (track.value(slider.getSelection()) != value) {
            slider.setSelection(track.position(value));
        }
        String text = next.swept() ? "swept" : Words.number(value, 10);
        if (!text.equals(displayed)) {
            displayed = text;
            field.setText(text);
        }
        slider.setEnabled(!next.swept());
        field.setEnabled(!next.swept());
        boolean outside = !next.swept() && !next.range().admits(value);
        String tip = (next.symbol().label().isEmpty() ? "" : next.symbol().label() + "\n")
                + (next.initial() ? "Initial value" : "Value") + " in the text: " + Words.number(next.written(), 10)
                + (outside ? "\nThe value is outside its range, " + next.range() + "." : "");
        name.setToolTipText(tip.replace("&", "&&"));
        Font font = moved == null
                ? JFaceResources.getDialogFont()
                : JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT);
        boolean refont = !font.equals(name.getFont());
        if (refont) {
            name.setFont(font);
        }
        List<Boolean> changes = List.of(
                refont,
                label(name, next.name() + (next.initial() ? " at start" : "") + (outside ? " ⚠" : "")),
                label(low, Words.number(track.low(), 3)),
                label(high, Words.number(track.high(), 3)),
                label(unit, next.symbol().unit().toString()));
        return changes.contains(true);
    }

    private static boolean label(Label label, String text) {
        String escaped = text.replace("&", "&&");
        boolean differs = !escaped.equals(label.getText());
        if (differs) {
            label.setText(escaped);
        }
        return differs;
    }
}
