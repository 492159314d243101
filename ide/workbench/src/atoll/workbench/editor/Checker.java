package atoll.workbench.editor;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.editing.Document;
import atoll.editing.Highlight;
import atoll.editing.OutlineNode;
import atoll.editing.Role;
import atoll.scope.FileSet;
import atoll.source.Sources;
import atoll.workbench.session.Latest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/** Analyses an editor's text in the background as it changes, and again when a file that it imports does. */
final class Checker implements IDocumentListener {
    /** Errors and runs wait for a pause this long, in milliseconds. Colours do not. */
    private static final int PAUSE = 120;

    private static final int LONGEST_DELAY = 400;

    /** Files outside a workspace send no events, so their dates are looked at this often. */
    private static final int WATCH = 500;

    private static final List<Checker> OPEN = new CopyOnWriteArrayList<>();

    /** What the editor is told, on the UI thread. */
    interface Client {
        void changing(DocumentEvent event);

        /** The text, or a file that it imports, has changed. */
        void edited();

        /** The present text has been analysed. */
        void analysed(Checked checked);

        /** And the typing has paused. */
        void settled(Checked checked);
    }

    /**
     * An analysis, with what every check needs of it.
     *
     * @param imports when each file that it read was last changed on disk
     */
    record Checked(
            Document analysis,
            List<Diagnostic> diagnostics,
            List<Highlight> highlights,
            List<OutlineNode> outline,
            List<Span> folds,

            Map<Path, Long> imports) {
        /** The names of the studies, even of those with an error, whose links would otherwise come and go. */
        List<Span> studies() {
            return outline.stream()
                    .filter(node -> node.role() == Role.STUDY)
                    .map(OutlineNode::name)
                    .toList();
        }

        boolean parses() {
            return analysis.compilation().files().main().file().errors().isEmpty();
        }
    }

    private final Path path;
    private final Path identity;
    private final IDocument document;
    private final Client client;
    private final Latest job = new Latest("Checking the model");
    private final Runnable start = this::start;
    private final Runnable pause = this::pause;
    private final Runnable watch = this::watch;
    private volatile String text;
    private volatile @Nullable Checked checked;
    private volatile int cost;
    private int version;
    private boolean paused;

    Checker(Path path, IDocument document, Client client) {
        this.path = path;
        this.document = document;
        this.client = client;
        identity = FileSet.identity(path);
        text = document.get();
        paused = true;
        OPEN.add(this);
        document.addDocumentListener(this);
        start();
        watch();
    }

    /** Reads a file as an editor has it, saved or not. */
    static String read(Path file, Span blame) {
        Path wanted = FileSet.identity(file);
        return OPEN.stream()
                .filter(open -> open.identity.equals(wanted))
                .map(open -> open.text)
                .findFirst()
                .orElseGet(() -> Sources.DISK.read(file, blame));
    }

    /** The folders of the open files, where a file that imports another is looked for. */
    static List<Path> folders() {
        return OPEN.stream()
                .map(open -> open.path.getParent())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    Path path() {
        return path;
    }

    /** The analysis of the present text, if it is ready. */
    Optional<Checked> ready() {
        return Optional.ofNullable(checked);
    }

    /** The analysis of the present text, made now if need be. Not for the UI thread. */
    Document analysis() {
        String wanted = text;
        return ready().map(Checked::analysis)
                .filter(known -> known.source().text().equals(wanted))
                .orElseGet(() -> Document.of(path, wanted, Checker::read));
    }

    private void watch() {
        refresh();
        Display.getCurrent().timerExec(WATCH, watch);
    }

    /** Checks again if another program has changed an imported file, or a table of data. */
    void refresh() {
        if (ready().filter(known ->
                                known.analysis().compilation().files().data().isStale())
                        .isPresent()
                || ready().stream()
                        .flatMap(known -> known.imports().entrySet().stream())
                        .anyMatch(file -> file.getKey().toFile().lastModified() != file.getValue())) {
            invalidate();
        }
    }

    void dispose() {
        document.removeDocumentListener(this);
        OPEN.remove(this);
        version++;
        checked = null;
        Display.getCurrent().timerExec(-1, start);
        Display.getCurrent().timerExec(-1, pause);
        Display.getCurrent().timerExec(-1, watch);
        invalidateImporters();
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        client.changing(event);
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        text = document.get();
        invalidate();
        invalidateImporters();
    }

    private void invalidateImporters() {
        // A check that is under way may have read the old text, so it counts as an importer.
        OPEN.stream()
                .filter(open -> !open.equals(this))
                .filter(open -> open.ready()
                        .map(known -> known.imports().containsKey(identity))
                        .orElse(true))
                .forEach(Checker::invalidate);
    }

    private void invalidate() {
        version++;
        checked = null;
        paused = false;
        client.edited();
        // A check cannot be stopped, so a costly one is not begun between two keystrokes.
        Display.getCurrent().timerExec(Math.min(LONGEST_DELAY, cost / 4), start);
        Display.getCurrent().timerExec(PAUSE, pause);
    }

    private void start() {
        int wanted = version;
        String source = text;
        job.submit(() -> check(source), result -> {
            if (wanted == version) {
                checked = result;
                client.analysed(result);
                if (paused) {
                    client.settled(result);
                }
            }
        });
    }

    private void pause() {
        paused = true;
        ready().ifPresent(client::settled);
    }

    private Checked check(String source) {
        long started = System.nanoTime();

        Document analysis = Document.of(path, source, Checker::read);
        Map<Path, Long> imports = new HashMap<>();
        analysis.dependencies()
                .forEach(file ->
                        imports.put(FileSet.identity(file), file.toFile().lastModified()));
        Checked result = new Checked(
                analysis,
                analysis.diagnostics(),
                analysis.highlights(),
                analysis.outline(),
                analysis.folds(),
                Map.copyOf(imports));
        cost = (int) ((System.nanoTime() - started) / 1_000_000);
        return result;
    }
}
