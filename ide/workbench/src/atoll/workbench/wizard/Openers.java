package atoll.workbench.wizard;

import atoll.workbench.editor.Places;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** The commands of the File menu that lead to a model, or from one. */
public final class Openers extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        switch (event.getCommand().getId()) {
            case "atoll.workbench.newModel" -> show(window, new ModelWizard());
            case "atoll.workbench.openExample" -> show(window, new ExampleWizard());
            case "atoll.workbench.import" -> show(window, new ImportWizard());
            case "atoll.workbench.export" -> show(window, new ExportWizard());
            default -> open(window);
        }
        return null;
    }

    private static void show(IWorkbenchWindow window, FolderWizard wizard) {
        wizard.init(window.getWorkbench(), StructuredSelection.EMPTY);
        new WizardDialog(window.getShell(), wizard).open();
    }

    private static void open(IWorkbenchWindow window) {
        FileDialog dialog = new FileDialog(window.getShell(), SWT.OPEN);
        dialog.setText("Open a Model");
        dialog.setFilterExtensions(new String[] {"*.atoll", "*"});
        IEditorPart editor = window.getActivePage().getActiveEditor();
        Path model = editor == null ? null : editor.getAdapter(Path.class);
        dialog.setFilterPath(model == null ? System.getProperty("user.dir") : String.valueOf(model.getParent()));
        Optional.ofNullable(dialog.open()).ifPresent(file -> Places.open(window.getActivePage(), Path.of(file)));
    }
}
