package atoll.workbench.wizard;

import atoll.report.FileNames;
import atoll.template.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Starts a new file with a small model that already runs. */
public final class ModelWizard extends FolderWizard {
    private String name = "Pond";
    private Template template = Template.ALL.get(0);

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
        new Label(parent, SWT.NONE).setText("&Start from:");
        Combo choice = new Combo(parent, SWT.READ_ONLY);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(choice);
        Template.ALL.forEach(each -> choice.add(each.title()));
        choice.select(0);
        choice.addListener(SWT.Selection, event -> template = Template.ALL.get(choice.getSelectionIndex()));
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
        writeNew(Map.of(file(place), template.text(name)));
        return new Made(file(place));
    }
}
