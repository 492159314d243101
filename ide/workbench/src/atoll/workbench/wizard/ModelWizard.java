package atoll.workbench.wizard;

import atoll.editing.Document;
import atoll.model.Typing;
import atoll.report.FileNames;
import atoll.table.AtomicFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Starts a new file with a small model that already runs. */
public final class ModelWizard extends FolderWizard {
    private String name = "Pond";

    public ModelWizard() {
        super("New Model", "The file starts with a small model that runs, for you to change.");
    }

    @Override
    void addChoices(Composite parent, Runnable changed) {
        new Label(parent, SWT.NONE).setText("&Name:");
        Text field = new Text(parent, SWT.BORDER);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(field);
        field.setText(name);
        field.selectAll();
        field.addModifyListener(event -> {
            name = field.getText().strip().replaceFirst("\\.atoll$", "");
            changed.run();
        });
    }

    private Path file(Path place) {
        return place.resolve(new FileNames().claim(name.toLowerCase(Locale.ROOT), ".atoll"));
    }

    @Override
    Optional<String> objection(Path place) {
        if (name.isEmpty() || name.contains("`")) {
            return Optional.of("Give the model a name, such as Reef.");
        }
        return Files.exists(file(place))
                ? Optional.of("There is already a file '" + file(place).getFileName() + "' in that folder.")
                : Optional.empty();
    }

    @Override
    Made write(Path place) {
        String starter = Document.starter();
        String given = starter.replaceFirst("(?s).*?\\bmodel (\\w+) \\{.*", "$1");
        String text = starter.replaceAll("\\b" + given + "\\b", Matcher.quoteReplacement(Typing.name(name)));
        AtomicFile.writeText(file(place), out -> out.write(text));
        return new Made(file(place));
    }
}
