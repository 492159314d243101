package atoll.product;

import atoll.workbench.editor.Places;
import atoll.workbench.session.Latest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** The window, whose title names the file being edited. */
final class WindowAdvisor extends WorkbenchWindowAdvisor {
    private static final List<String> HIDDEN_ACTION_SETS = List.of(
            "org.eclipse.ui.actionSet.openFiles",
            "org.eclipse.ui.edit.text.actionSet.annotationNavigation",
            "org.eclipse.ui.edit.text.actionSet.navigation",
            "org.eclipse.ui.edit.text.actionSet.convertLineDelimitersTo");

    private static final String UNFOLDED = "atoll.unfolded";

    private final List<Path> files;
    private final IPropertyListener renamed = (part, property) -> entitle();

    WindowAdvisor(IWorkbenchWindowConfigurer configurer, List<Path> files) {
        super(configurer);
        this.files = files;
    }

    @Override
    public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer configurer) {
        return new Menus(configurer);
    }

    @Override
    public void preWindowOpen() {
        IWorkbenchWindowConfigurer configurer = getWindowConfigurer();
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        configurer.setInitialSize(new Point(Math.min(1560, screen.width), Math.min(980, screen.height - 30)));
        configurer.setShowCoolBar(false);
        configurer.setShowProgressIndicator(true);
        configurer.setTitle("Atoll");
        configurer.addEditorAreaTransfer(FileTransfer.getInstance());
        configurer.configureEditorAreaDropListener(new DropTargetAdapter() {
            @Override
            public void dragEnter(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
            }

            @Override
            public void drop(DropTargetEvent event) {
                if (event.data instanceof String[] dropped) {
                    open(Stream.of(dropped)
                            .map(Path::of)
                            .filter(Files::isRegularFile)
                            .toList());
                }
            }
        });
    }

    @Override
    public void postWindowOpen() {
        IWorkbenchPage page = getWindowConfigurer().getWindow().getActivePage();
        HIDDEN_ACTION_SETS.forEach(page::hideActionSet);
        page.addPartListener(new IPartListener2() {
            @Override
            public void partBroughtToTop(IWorkbenchPartReference part) {
                entitle();
            }

            @Override
            public void partActivated(IWorkbenchPartReference part) {
                entitle();
            }

            @Override
            public void partVisible(IWorkbenchPartReference part) {
                unfoldProblems(part);
            }

            @Override
            public void partClosed(IWorkbenchPartReference part) {
                Latest.onUiThread(WindowAdvisor.this::entitle);
            }
        });
        Stream.of(page.getViewReferences()).forEach(WindowAdvisor::unfoldProblems);
        // Eclipse brings the last session's editor to the top after this, so the named files must come later still.
        Latest.onUiThread(() -> {
            closeMissing(page);
            open(files);
            entitle();
        });
    }

    /** The Problems view hides its lines in closed groups, which suits thousands of them and not a model's few. */
    private static void unfoldProblems(IWorkbenchPartReference part) {
        IWorkbenchPart view = part.getId().equals(IPageLayout.ID_PROBLEM_VIEW) ? part.getPart(false) : null;
        if (view != null
                && view.getSite().getSelectionProvider() instanceof TreeViewer tree
                && tree.getData(UNFOLDED) == null) {
            tree.setData(UNFOLDED, true);
            // The columns are the description, the file, its place in the workspace, the line and the type.
            TreeColumn[] columns = tree.getTree().getColumns();
            int[] widths = {600, 130, 0, 70, 0};
            for (int place = 0; place < columns.length && columns.length == widths.length; place++) {
                columns[place].setWidth(widths[place]);
            }
            tree.getTree()
                    .addPaintListener(event -> Latest.onUiThread(() -> {
                        for (TreeItem group : tree.getTree().isDisposed()
                                ? new TreeItem[0]
                                : tree.getTree().getItems()) {
                            if (group.getData() != null && !group.getData().equals(group.getData(UNFOLDED))) {
                                group.setData(UNFOLDED, group.getData());
                                tree.setExpandedState(group.getData(), true);
                            }
                        }
                    }));
        }
    }

    private static void closeMissing(IWorkbenchPage page) {
        for (IEditorReference editor : page.getEditorReferences()) {
            try {
                if (!editor.getEditorInput().exists()) {
                    page.closeEditors(new IEditorReference[] {editor}, false);
                }
            } catch (PartInitException unreadable) {
                page.closeEditors(new IEditorReference[] {editor}, false);
            }
        }
    }

    private void open(List<Path> wanted) {
        wanted.forEach(file -> Places.open(getWindowConfigurer().getWindow().getActivePage(), file));
    }

    private void entitle() {
        IWorkbenchPage page = getWindowConfigurer().getWindow().getActivePage();
        IEditorPart editor = page == null ? null : page.getActiveEditor();
        if (editor != null) {
            editor.addPropertyListener(renamed);
        }
        if (page != null) {
            getWindowConfigurer()
                    .setTitle(
                            editor == null ? "Atoll" : (editor.isDirty() ? "*" : "") + editor.getTitle() + " - Atoll");
        }
    }
}
