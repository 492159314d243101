package atoll.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import atoll.result.Layer;
import atoll.workbench.editor.Markers;
import atoll.workbench.editor.ModelEditor;
import atoll.workbench.editor.Places;
import atoll.workbench.parameters.ParametersView;
import atoll.workbench.parameters.Row;
import atoll.workbench.plot.PlotView;
import atoll.workbench.session.Latest;
import atoll.workbench.session.SessionView;
import atoll.workbench.session.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Works the workbench as a user would. Tests run on the UI thread, so to wait is to dispatch events. */
abstract class Driver {
    static final String POND = """
            model Pond {
                time in [day]
                compartment algae = 1 [kg]
                parameter growth = 0.1 [1/day] in 0 .. 1
                flow bloom: -> algae at growth * algae
            }

            study course: simulate Pond {
                until = 10
            }
            """;

    @TempDir
    Path folder;

    final IWorkbenchPage page =
            PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    final Display display = Display.getCurrent();

    @AfterEach
    void endWithAnEmptyErrorLog() throws Exception {
        page.closeAllEditors(false);
        await("the jobs to end", () -> Job.getJobManager().find(Latest.FAMILY).length == 0);
        await("the markers to go", () -> markers().isEmpty());
        Path log = Platform.getLogFileLocation().toPath();
        // The one entry that belongs there is the test harness's note of its own start.
        List<String> entries = Stream.of((Files.exists(log) ? Files.readString(log) : "").split("!ENTRY "))
                .skip(1)
                .filter(entry -> !entry.startsWith("org.eclipse.tycho.surefire.osgibooter 1"))
                .toList();
        assertEquals(List.of(), entries);
    }

    ModelEditor open(String name, String text) throws IOException {
        return Places.open(page, Files.writeString(folder.resolve(name), text));
    }

    /** Opens a text, and waits for the plot of its last study. */
    ModelEditor openStudy(String text) throws Exception {
        ModelEditor editor = open("pond.atoll", text);
        editor.selectAndReveal(text.lastIndexOf("study ") + 7, 0);
        await("the study", () -> {
            State state = editor.session().state();
            return state.phase() != State.Phase.RUNNING
                    && state.study() != null
                    && state.study().span().offset() == text.lastIndexOf("study ") + 6;
        });
        return editor;
    }

    static String text(ModelEditor editor) {
        return editor.viewer().getDocument().get();
    }

    /** Selects the first such text, and types over it. */
    static void retype(ModelEditor editor, String old, String typed) {
        editor.selectAndReveal(text(editor).indexOf(old), old.length());
        StyledText widget = editor.viewer().getTextWidget();
        for (char character : typed.toCharArray()) {
            Event key = new Event();
            key.character = character;
            widget.notifyListeners(SWT.KeyDown, key);
        }
    }

    void command(ModelEditor editor, String id) throws CommandException {
        page.activate(editor);
        editor.getSite().getService(IHandlerService.class).executeCommand(id, null);
    }

    <T> T view(String id, Class<T> content) throws PartInitException {
        return content.cast(((SessionView) page.showView(id, null, IWorkbenchPage.VIEW_VISIBLE)).content());
    }

    PlotView.Plots plot() throws PartInitException {
        return view(PlotView.ID, PlotView.Plots.class);
    }

    Row row(String name) throws Exception {
        ParametersView.Sliders sliders = view(ParametersView.ID, ParametersView.Sliders.class);
        await("a slider for " + name, () -> sliders.row(name).isPresent());
        return sliders.row(name).orElseThrow();
    }

    static void slide(Row row, int position) {
        row.slider().setSelection(position);
        row.slider().notifyListeners(SWT.Selection, new Event());
    }

    /** Presses a button of a view's tool bar, by its icon. */
    void press(String view, String icon) {
        IToolBarManager tools =
                page.findView(view).getViewSite().getActionBars().getToolBarManager();
        IAction action = ((ActionContributionItem) tools.find(icon)).getAction();
        assertTrue(action.isEnabled(), icon);
        if (action.getStyle() == IAction.AS_CHECK_BOX) {
            action.setChecked(!action.isChecked());
        }
        action.run();
    }

    static void mouse(Control control, double x, double y, int... types) {
        for (int type : types) {
            Event event = new Event();
            event.x = (int) x;
            event.y = (int) y;
            event.button = 1;
            event.count = 1;
            control.notifyListeners(type, event);
        }
    }

    /** The layers of the first panel on the screen. */
    List<Layer> drawn() throws PartInitException {
        return plot().canvas().sheet().stream()
                .flatMap(sheet -> sheet.placement().frames().stream().limit(1))
                .flatMap(frame -> frame.panel().layers().stream())
                .toList();
    }

    /** Waits until the curve on the screen ends at a value. */
    void awaitCurveTo(double value) throws Exception {
        await("a curve to " + value, () -> drawn().stream()
                .anyMatch(layer -> layer instanceof Layer.Line line
                        && line.colour() != Layer.FAINT
                        && Math.abs(line.y()[line.y().length - 1] / value - 1) < 1e-6));
    }

    static List<IMarker> markers() throws CoreException {
        return List.of(
                ResourcesPlugin.getWorkspace().getRoot().findMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE));
    }

    static Stream<Control> within(Control control) {
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite parent
                        ? Stream.of(parent.getChildren()).flatMap(Driver::within)
                        : Stream.empty());
    }

    /** Picks the line that starts so from the list of proposals, once it is there. */
    void choose(String start) throws Exception {
        Supplier<Optional<TableItem>> line = () -> Stream.of(display.getShells())
                .filter(shell -> shell.getParent() != null)
                .flatMap(Driver::within)
                .flatMap(control -> control instanceof Table table ? Stream.of(table.getItems()) : Stream.empty())
                .filter(item -> item.getText().startsWith(start))
                .findFirst();
        await("the proposal " + start, () -> line.get().isPresent());
        TableItem item = line.get().orElseThrow();
        item.getParent().setSelection(item);
        item.getParent().notifyListeners(SWT.DefaultSelection, new Event());
    }

    /** Fills in the fields of the dialog with this title when it opens, and accepts it. */
    void answer(String title, String... fields) {
        display.timerExec(20, () -> Stream.of(display.getShells())
                .filter(shell -> shell.getText().equals(title) && shell.isVisible())
                .findFirst()
                .ifPresentOrElse(
                        shell -> {
                            Iterator<String> values = List.of(fields).iterator();
                            within(shell)
                                    .filter(control -> control instanceof Text field && field.getEditable())
                                    .forEach(field -> ((Text) field).setText(values.next()));
                            shell.getDefaultButton().notifyListeners(SWT.Selection, new Event());
                        },
                        () -> answer(title, fields)));
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
        while (!condition.call()) {
            assertTrue(System.nanoTime() < deadline, () -> "Timed out waiting for " + what + ": " + status());
            if (!display.readAndDispatch()) {
                Thread.sleep(1);
            }
        }
    }

    private String status() {
        return page.getActiveEditor() instanceof ModelEditor editor
                ? editor.session().state().message() + "\n" + text(editor)
                : "";
    }
}
