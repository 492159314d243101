package atoll.workbench.wizard;

import atoll.diagnostic.Fault;
import atoll.workbench.editor.Places;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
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

/** A one-page wizard that puts a model's file into a folder and opens it. It never replaces a file. */
abstract class FolderWizard extends Wizard implements INewWizard {
    private final String advice;
    private String folder = Path.of(System.getProperty("user.home"), "Atoll").toString();

    FolderWizard(String title, String advice) {
        this.advice = advice;
        setWindowTitle(title);
    }

    /** Adds the controls above the folder's, in three columns. They call {@code changed} when they are. */
    abstract void addChoices(Composite parent, Runnable changed);

    /** Why the choices will not do, or nothing. */
    abstract Optional<String> objection(Path place);

    /** Writes the files, and gives the one to open. */
    abstract Path write(Path place);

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
        page.setErrorMessage(problem.orElse(null));
        page.setPageComplete(problem.isEmpty());
    }

    @Override
    public boolean performFinish() {
        try {
            Path file = write(Path.of(folder));
            for (IContainer known : ResourcesPlugin.getWorkspace()
                    .getRoot()
                    .findContainersForLocationURI(Path.of(folder).toUri())) {
                known.refreshLocal(IResource.DEPTH_INFINITE, null);
            }
            Places.open(PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage(), file);
            return true;
        } catch (Fault | CoreException failure) {
            String message = failure instanceof Fault fault ? fault.diagnostic().message() : failure.getMessage();
            ((WizardPage) getStartingPage()).setErrorMessage(message);
            return false;
        }
    }
}
