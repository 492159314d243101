package atoll.lsp;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.editing.Document;
import atoll.scope.Library;
import atoll.source.Sources;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The client's open texts, their analyses, and the diagnostics that it has been sent. */
final class OpenFiles {
    private static final long PAUSE_MILLIS = 120;

    private final Map<Path, String> texts = new HashMap<>();
    private final Map<Path, String> uris = new ConcurrentHashMap<>();
    private final List<Path> folders = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(OpenFiles::daemon);

    // These three belong to the worker.
    private final Map<Path, Document> analysed = new HashMap<>();
    private final Map<Path, List<Diagnostic>> ofRuns = new HashMap<>();
    private final Map<String, List<org.eclipse.lsp4j.Diagnostic>> published = new HashMap<>();

    private @Nullable ScheduledFuture<?> pending;
    private @Nullable LanguageClient client;

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(null, work, "atoll-lsp", 64L << 20);
        thread.setDaemon(true);
        return thread;
    }

    void connect(LanguageClient connected) {
        client = connected;
    }

    LanguageClient client() {
        return requireNonNull(client);
    }

    void addFolder(String uri) {
        if (uri.startsWith("file:")) {
            folders.add(toPath(uri));
        }
    }

    List<Path> folders() {
        return folders;
    }

    /** A text that is not saved yet gets a made-up path. Each file keeps the address that the client spelt for it. */
    Path path(String uri) {
        Path path = toPath(uri);
        uris.put(path, uri);
        return path;
    }

    private static Path toPath(String uri) {
        if (!uri.startsWith("file:")) {
            return Path.of(uri.replaceAll("\\W", "_")).toAbsolutePath();
        }
        return Path.of(URI.create(URI.create(uri.replace(" ", "%20")).toASCIIString()))
                .normalize();
    }

    String uri(String file) {
        Path path = file.equals(Library.NAME) ? LibraryCopy.path() : Path.of(file);
        return uris.getOrDefault(path, path.toUri().toString());
    }

    /** Changes an open text, or with null closes it. */
    synchronized void edit(String uri, Function<String, @Nullable String> change) {
        Path path = path(uri);
        String text = change.apply(texts.getOrDefault(path, ""));
        if (text == null) {
            texts.remove(path);
        } else {
            texts.put(path, text);
        }
        changed(path);
    }

    /** Forgets what was known from a file, and checks again once the changes pause. */
    synchronized void changed(Path path) {
        worker.execute(() -> {
            analysed.values()
                    .removeIf(document -> document.path().equals(path)
                            || document.dependencies().contains(path));
            ofRuns.keySet().retainAll(analysed.keySet());
        });
        if (pending != null) {
            pending.cancel(false);
        }
        pending = worker.schedule(this::publish, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private synchronized Map<Path, String> snapshot() {
        return Map.copyOf(texts);
    }

    /**
     * Answers a question about a text as it is now. Questions are answered in order, off the thread that reads
     * messages.
     */
    <T> CompletableFuture<T> ask(String uri, Function<Document, T> question) {
        Path path = path(uri);
        Map<Path, String> open = snapshot();
        return CompletableFuture.supplyAsync(() -> question.apply(document(path, open)), worker);
    }

    private Document document(Path path, Map<Path, String> open) {
        Sources sources =
                (file, blame) -> Optional.ofNullable(open.get(file)).orElseGet(() -> Sources.DISK.read(file, blame));
        String text = sources.read(path, Span.NONE);
        Document known = analysed.get(path);
        // A client that does not watch files never says that an import changed on disk, so each is read again.
        if (known == null || !known.source().text().equals(text) || !known.isCurrent(sources)) {
            known = Document.of(path, text, sources);
            analysed.put(path, known);
        }
        return known.reading(sources);
    }

    /** Shows what a run found, until the text changes. */
    void showRun(Document document, List<Diagnostic> diagnostics) {
        worker.execute(() -> {
            Document now = analysed.get(document.path());
            if (now != null && now.compilation().equals(document.compilation())) {
                ofRuns.put(document.path(), diagnostics);
                publish();
            }
        });
    }

    private void publish() {
        Map<Path, String> open = snapshot();
        Map<String, List<org.eclipse.lsp4j.Diagnostic>> now = new HashMap<>();
        published.keySet().forEach(uri -> now.put(uri, new ArrayList<>()));
        Set<Diagnostic> seen = new HashSet<>();
        for (Path path : open.keySet()) {
            Document document = document(path, open);
            now.computeIfAbsent(uri(path.toString()), uri -> new ArrayList<>());
            Stream.concat(document.diagnostics().stream(), ofRuns.getOrDefault(path, List.of()).stream())
                    .filter(seen::add)
                    .forEach(found -> document.compilation()
                            .files()
                            .text(found.span().file())
                            .ifPresent(source -> now.computeIfAbsent(uri(source.name()), uri -> new ArrayList<>())
                                    .add(Positions.diagnostic(source, found))));
        }
        now.forEach((uri, diagnostics) -> client().publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics)));
        published.clear();
        now.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .forEach(entry -> published.put(entry.getKey(), entry.getValue()));
    }
}
