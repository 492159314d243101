package atoll.workbench.wizard;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.exchange.Formats;
import atoll.exchange.Importer;
import atoll.report.FileNames;
import atoll.source.SourceText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IImportWizard;

/** Turns other programs' files into models. */
public final class ImportWizard extends FolderWizard implements IImportWizard {
    private static final String BETWEEN = "; ";

    private String sources = "";

    public ImportWizard() {
        super(
                "Import a Model",
                "Choose SBML files, an Ecopath with Ecosim file (.eiixml), or all of a web's Rpath CSV files.");
    }

    @Override
    void addChoices(Composite parent, Runnable changed) {
        new Label(parent, SWT.NONE).setText("F&iles:");
        Text field = new Text(parent, SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, false).hint(360, SWT.DEFAULT).applyTo(field);
        field.addModifyListener(event -> {
            sources = field.getText().strip();
            changed.run();
        });
        Button choose = new Button(parent, SWT.PUSH);
        GridDataFactory.fillDefaults().applyTo(choose);
        choose.setText("&Choose…");
        choose.addListener(SWT.Selection, event -> {
            FileDialog dialog = new FileDialog(getShell(), SWT.OPEN | SWT.MULTI);
            if (dialog.open() != null) {
                field.setText(Stream.of(dialog.getFileNames())
                        .map(name ->
                                Path.of(dialog.getFilterPath()).resolve(name).toString())
                        .collect(joining(BETWEEN)));
            }
        });
    }

    private List<Path> paths() {
        return Stream.of(sources.split(BETWEEN, -1)).map(Path::of).toList();
    }

    @Override
    Optional<String> objection(Path place) {
        return sources.isEmpty()
                ? Optional.of("")
                : paths().stream()
                        .filter(path -> !Files.exists(path))
                        .findFirst()
                        .map(path -> "There is no file '" + path + "'.");
    }

    @Override
    Made write(Path place) {
        List<Diagnostic> notes = new ArrayList<>();
        List<SourceText> texts = Formats.sources(paths(), notes);
        if (texts.isEmpty() && !notes.isEmpty()) {
            throw new Fault(notes.get(0));
        }
        Formats.Found found = Formats.read(texts);
        if (found.models().isEmpty()) {
            throw new Fault(found.failures().get(0));
        }
        notes.addAll(found.failures());
        notes.addAll(found.unused());
        FileNames names = new FileNames();
        Map<Path, String> files = new LinkedHashMap<>();
        for (Importer.Imported model : found.models()) {
            files.put(place.resolve(names.claim(model.stem(), ".atoll")), model.text());
            notes.addAll(model.notes());
        }
        writeNew(files);
        return new Made(files.keySet().stream().findFirst(), notes);
    }
}
