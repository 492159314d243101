package atoll.workbench.wizard;

import atoll.workbench.editor.Places;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** The commands that lead to a model: new, example and open. */
public final class Openers extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        switch (event.getCommand().getId()) {
            case "atoll.workbench.newModel" -> new WizardDialog(window.getShell(), new ModelWizard()).open();
            case "atoll.workbench.openExample" -> new WizardDialog(window.getShell(), new ExampleWizard()).open();
            default -> open(window);
        }
        return null;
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
