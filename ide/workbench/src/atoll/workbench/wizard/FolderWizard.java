package atoll.workbench.wizard;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.table.AtomicFile;
import atoll.workbench.editor.Places;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;

/** A one-page wizard that puts files into a folder, and opens a model among them. It never replaces a file. */
abstract class FolderWizard extends Wizard implements INewWizard {
    private static final int MOST_NOTES = 12;

    private final String advice;
    private String folder = Path.of(System.getProperty("user.home"), "Atoll").toString();

    FolderWizard(String title, String advice) {
        this.advice = advice;
        setWindowTitle(title);
    }

    /** Adds the controls above the folder's, in three columns. They call {@code changed} when they are. */
    abstract void addChoices(Composite parent, Runnable changed);

    /** Why the choices will not do, or nothing. An empty reason is for a choice that is yet to be made. */
    abstract Optional<String> objection(Path place);

    /** The model to open, and what the user should be told. */
    record Made(Optional<Path> model, List<Diagnostic> notes) {
        Made(Path model) {
            this(Optional.of(model), List.of());
        }
    }

    /** Writes the files. It is called off the window's thread. */
    abstract Made write(Path place);

    void propose(String place) {
        folder = place;
    }

    /** Writes all of some files, or none if another file is in the way of one. */
    static void writeNew(Map<Path, String> files) {
        AtomicFile.create(files, "Choose another folder.");
    }

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        IResource resource = Adapters.adapt(selection.getFirstElement(), IResource.class);
        if (resource != null && resource.getLocation() != null) {
            folder = (resource instanceof IFile ? resource.getParent() : resource)
                    .getLocation()
                    .toOSString();
        }
    }

    @Override
    public void addPages() {
        addPage(new WizardPage("only", getWindowTitle(), null) {
            @Override
            public void createControl(Composite parent) {
                setDescription(advice);
                Composite page = new Composite(parent, SWT.NONE);
                GridLayoutFactory.swtDefaults().numColumns(3).applyTo(page);
                addChoices(page, () -> validate(this));
                addFolder(page, () -> validate(this));
                setControl(page);
                validate(this);
            }
        });
    }

    private void addFolder(Composite page, Runnable changed) {
        new Label(page, SWT.NONE).setText("&Folder:");
        Text field = new Text(page, SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, false).hint(360, SWT.DEFAULT).applyTo(field);
        field.setText(folder);
        field.addModifyListener(event -> {
            folder = field.getText().strip();
            changed.run();
        });
        Button browse = new Button(page, SWT.PUSH);
        browse.setText("&Browse…");
        browse.addListener(SWT.Selection, event -> {
            DirectoryDialog dialog = new DirectoryDialog(getShell());
            dialog.setFilterPath(folder);
            Optional.ofNullable(dialog.open()).ifPresent(field::setText);
        });
    }

    private void validate(WizardPage page) {
        Optional<String> problem;
        try {
            problem = Path.of(folder).isAbsolute()
                    ? objection(Path.of(folder))
                    : Optional.of("Give the folder's whole path.");
        } catch (InvalidPathException impossible) {
            problem = Optional.of("That is not a possible name for a file or a folder.");
        }
        page.setErrorMessage(problem.filter(text -> !text.isEmpty()).orElse(null));
        page.setPageComplete(problem.isEmpty());
    }

    @Override
    public boolean performFinish() {
        try {
            AtomicReference<Made> made = new AtomicReference<>();
            getContainer().run(true, false, monitor -> made.set(write(Path.of(folder))));
            for (IContainer known : ResourcesPlugin.getWorkspace()
                    .getRoot()
                    .findContainersForLocationURI(Path.of(folder).toUri())) {
                known.refreshLocal(IResource.DEPTH_INFINITE, null);
            }
            finish(requireNonNull(made.get()));
            return true;
        } catch (InvocationTargetException | CoreException | InterruptedException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            ((WizardPage) getStartingPage())
                    .setErrorMessage(
                            cause instanceof Fault fault
                                    ? told(fault.diagnostic()) + " "
                                            + fault.diagnostic().advice()
                                    : cause.toString());
            return false;
        }
    }

    private void finish(Made made) {
        made.model()
                .ifPresent(file -> Places.open(
                        PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage(), file));
        if (!made.notes().isEmpty()) {
            int more = made.notes().size() - MOST_NOTES;
            MessageDialog.openInformation(
                    getShell(),
                    "What Was Not Carried Over",
                    made.notes().stream()
                                    .limit(MOST_NOTES)
                                    .map(FolderWizard::told)
                                    .collect(joining("\n\n"))
                                    .replace("&", "&&")
                            + (more > 0 ? "\n\n… and " + Words.count(more, "more message") + "." : ""));
        }
    }

    private static String told(Diagnostic diagnostic) {
        Span span = diagnostic.span();
        return (span.file().isEmpty() ? "" : Path.of(span.file()).getFileName() + ", line " + span.line() + ": ")
                + diagnostic.message();
    }
}
