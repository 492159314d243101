package atoll.workbench.session;

import atoll.diagnostic.Fault;
import atoll.report.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;

/** Asks where to save something, and saves it in the background. */
public final class Exports {
    private Exports() {}

    /** Offers the given extensions, and adds the chosen one to a name that has none of them. */
    public static void save(Shell shell, String name, List<String> extensions, Consumer<Path> writer) {
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export");
        dialog.setOverwrite(true);
        dialog.setFileName(new FileNames().claim(name, "." + extensions.get(0)));
        dialog.setFilterExtensions(
                extensions.stream().map(extension -> "*." + extension).toArray(String[]::new));
        IEditorPart editor = PlatformUI.getWorkbench()
                .getActiveWorkbenchWindow()
                .getActivePage()
                .getActiveEditor();
        Path model = editor == null ? null : editor.getAdapter(Path.class);
        dialog.setFilterPath(model == null ? null : String.valueOf(model.getParent()));
        String chosen = dialog.open();
        if (chosen == null) {
            return;
        }
        boolean complete = extensions.stream()
                .anyMatch(extension -> chosen.toLowerCase(Locale.ROOT).endsWith("." + extension));
        Path file = Path.of(complete ? chosen : chosen + "." + extensions.get(Math.max(0, dialog.getFilterIndex())));
        if (!complete && Files.exists(file) && !MessageDialog.openConfirm(shell, "Export", "Replace '" + file + "'?")) {
            return;
        }
        Job.create("Writing " + file.getFileName(), monitor -> {
                    try {
                        writer.accept(file);
                    } catch (Fault fault) {
                        String message = fault.diagnostic().message() + "\n"
                                + fault.diagnostic().advice();
                        Latest.onUiThread(() -> MessageDialog.openError(null, "Export", message));
                    }
                    return Status.OK_STATUS;
                })
                .schedule();
    }
}
