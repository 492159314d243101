package atoll.workbench.wizard;

import static java.util.Objects.requireNonNull;

import atoll.compiler.Compilation;
import atoll.compiler.StudyRequest;
import atoll.diagnostic.Fault;
import atoll.exchange.Exporter;
import atoll.exchange.Formats;
import atoll.model.Model;
import atoll.report.FileNames;
import atoll.simulate.Simulate;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Study;
import atoll.workbench.editor.ModelEditor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;
import org.jspecify.annotations.Nullable;

/** Writes a model of the file that is being edited, saved or not, in another program's format. */
public final class ExportWizard extends FolderWizard implements IExportWizard {
    private @Nullable Compilation file;
    private List<String> models = List.of();
    private String model = "";
    private Exporter format = Formats.EXPORTERS.get(0);
    private String name = "";

    public ExportWizard() {
        super("Export a Model", "A script runs as long as the file's first simulation of the model.");
    }

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        if (workbench.getActiveWorkbenchWindow().getActivePage().getActiveEditor() instanceof ModelEditor editor) {
            Path path = requireNonNull(editor.getAdapter(Path.class));
            file = Compilation.of(
                    new SourceText(path, editor.viewer().getDocument().get()), Sources.DISK);
            models = file.models().stream().map(Model::name).toList();
            propose(String.valueOf(path.getParent()));
        }
    }

    @Override
    void addChoices(Composite parent, Runnable changed) {
        Combo whichModel = choice(parent, "&Model:", models);
        Combo whichFormat = choice(
                parent,
                "F&ormat:",
                Formats.EXPORTERS.stream().map(Exporter::title).toList());
        new Label(parent, SWT.NONE).setText("&Name:");
        Text field = new Text(parent, SWT.BORDER);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(field);
        Runnable choose = () -> {
            model = whichModel.getText();
            format = Formats.EXPORTERS.get(whichFormat.getSelectionIndex());
            name = new FileNames()
                    .claim(
                            model.toLowerCase(Locale.ROOT),
                            format.writesFolder() ? "-" + format.name() : "." + format.extension());
            field.setText(name);
        };
        choose.run();
        Stream.of(whichModel, whichFormat).forEach(combo -> combo.addListener(SWT.Selection, event -> choose.run()));
        field.addModifyListener(event -> {
            name = field.getText().strip();
            changed.run();
        });
    }

    private static Combo choice(Composite parent, String label, List<String> items) {
        new Label(parent, SWT.NONE).setText(label);
        Combo combo = new Combo(parent, SWT.READ_ONLY);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(combo);
        combo.setItems(items.toArray(String[]::new));
        combo.select(0);
        return combo;
    }

    @Override
    Optional<String> objection(Path place) {
        if (file == null || file.failed() || models.isEmpty()) {
            return Optional.of(
                    file != null && file.failed()
                            ? "Mend the file's errors first."
                            : "Open a file with a model in it first.");
        }
        return Files.exists(place.resolve(name))
                ? Optional.of(name.isEmpty() ? "Give a name." : "There is already a '" + name + "' in that folder.")
                : Optional.empty();
    }

    @Override
    Made write(Path place) {
        Compilation source = requireNonNull(file);
        StudyRequest.Answer answer = StudyRequest.of(new Simulate(), model).lower(source);
        Study study =
                answer.study().orElseThrow(() -> new Fault(answer.diagnostics().get(0)));
        Exporter.Exported exported = format.write(Exporter.spanned(study, source));
        writeNew(format.placed(exported, place.resolve(name)));
        return new Made(Optional.empty(), exported.notes());
    }
}
