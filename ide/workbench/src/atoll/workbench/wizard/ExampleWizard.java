package atoll.workbench.wizard;

import atoll.table.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.ListViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** Copies one of the examples, with the files beside it that it may need, and opens it. */
public final class ExampleWizard extends FolderWizard {
    private static final String ROOT = "/examples/";
    private static final Pattern DESCRIPTION = Pattern.compile("/\\*\\*(.*?)\\*/", Pattern.DOTALL);

    private final Bundle bundle = FrameworkUtil.getBundle(ExampleWizard.class);
    private final List<String> files = files();
    private String chosen = "";

    public ExampleWizard() {
        super(
                "Open an Example",
                "The examples are copied to a folder of yours. Copies that are already there are kept.");
    }

    private List<String> files() {
        return bundle
                .adapt(BundleWiring.class)
                .listResources(ROOT, "*", BundleWiring.LISTRESOURCES_RECURSE | BundleWiring.LISTRESOURCES_LOCAL)
                .stream()
                .filter(path -> !path.endsWith("/"))
                .map(path -> path.substring(ROOT.length() - 1))
                .sorted()
                .toList();
    }

    private byte[] read(String file) {
        try (InputStream in = bundle.getResource(ROOT + file).openStream()) {
            return in.readAllBytes();
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    @Override
    void addChoices(Composite parent, Runnable changed) {
        var list = new ListViewer(parent, SWT.BORDER | SWT.SINGLE | SWT.V_SCROLL).getList();
        GridDataFactory.fillDefaults()
                .span(3, 1)
                .grab(true, true)
                .hint(SWT.DEFAULT, 240)
                .applyTo(list);
        Label about = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().span(3, 1).hint(480, 76).applyTo(about);
        files.stream().filter(file -> file.endsWith(".atoll")).forEach(list::add);
        Runnable choose = () -> {
            chosen = list.getSelectionCount() == 0 ? "" : list.getSelection()[0];
            Matcher comment =
                    DESCRIPTION.matcher(chosen.isEmpty() ? "" : new String(read(chosen), StandardCharsets.UTF_8));
            about.setText(
                    comment.find()
                            ? comment.group(1)
                                    .replaceAll("\\s*\\R\\s*\\*?\\s*", " ")
                                    .replace("&", "&&")
                                    .strip()
                            : "");
        };
        list.addListener(SWT.Selection, event -> {
            choose.run();
            changed.run();
        });
        list.setSelection(Math.max(0, list.indexOf("reef/refuge.atoll")));
        choose.run();
    }

    @Override
    Optional<String> objection(Path place) {
        return chosen.isEmpty() ? Optional.of("Choose an example.") : Optional.empty();
    }

    @Override
    Made write(Path place) {
        String topic = chosen.substring(0, chosen.indexOf('/') + 1);
        boolean reachesOut = new String(read(chosen), StandardCharsets.UTF_8).contains("\"../");
        for (String file : files) {
            if ((reachesOut || file.startsWith(topic)) && !Files.exists(place.resolve(file))) {
                AtomicFile.write(place.resolve(file), out -> out.write(read(file)));
            }
        }
        return new Made(place.resolve(chosen));
    }
}
