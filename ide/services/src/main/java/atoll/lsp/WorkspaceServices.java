package atoll.lsp;

import atoll.editing.Document;
import atoll.report.Drafts;
import atoll.report.FileNames;
import atoll.report.ResultsFolder;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Runner;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Files that change on disk, and the command behind a study's Run link. */
final class WorkspaceServices implements WorkspaceService {
    /**
     * Takes a file's address and a study's name. Writes under {@code results} beside the file, and gives the report's
     * address.
     */
    static final String RUN = "atoll.run";

    private final OpenFiles files;
    private final ExecutorService runs = Executors.newSingleThreadExecutor(OpenFiles::daemon);

    WorkspaceServices(OpenFiles files) {
        this.files = files;
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {}

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        params.getChanges().forEach(change -> files.changed(files.path(change.getUri())));
    }

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
        List<Object> arguments = params.getArguments();
        if (!RUN.equals(params.getCommand())
                || arguments == null
                || arguments.size() != 2
                || !(arguments.get(0) instanceof JsonPrimitive uri)
                || !(arguments.get(1) instanceof JsonPrimitive name)) {
            throw TextServices.refused(
                    "The only command is " + RUN + ", which takes a file's address and a study's name.");
        }
        CompletableFuture<Document> document = files.ask(uri.getAsString(), Function.identity());
        return CompletableFutures.computeAsync(
                runs, cancel -> run(document.join(), name.getAsString(), cancel::isCanceled));
    }

    private Object run(Document document, String name, Monitor monitor) {
        Study study = document.runnable().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> TextServices.refused(
                        "There is no study '" + name + "' that can be run. Mend the errors first."));
        String stem = String.valueOf(document.path().getFileName()).replaceFirst("\\.atoll$", "");
        Path folder = document.path().resolveSibling("results").resolve(new FileNames().claim(stem, ""));
        Outcome outcome;
        ResultsFolder.Written written;
        try (Drafts drafts = new Drafts(folder)) {
            outcome = Runner.run(study, Demand.everything(monitor), drafts.outlet(study));
            drafts.keep(outcome);
            written = ResultsFolder.write(drafts, stem, List.of(study.model()), List.of(outcome), true, false);
        } catch (OutOfMemoryError exhausted) {
            throw TextServices.refused("'" + name + "' needs more memory than Java has. Ask for fewer rows or points.");
        }
        files.showRun(document, outcome.result().diagnostics());
        Path report = folder.resolve("report.html");
        Optional<atoll.diagnostic.Diagnostic> error = Stream.concat(
                        outcome.result().diagnostics().stream(), written.diagnostics().stream())
                .filter(atoll.diagnostic.Diagnostic::isError)
                .findFirst();
        files.client()
                .showMessage(error.map(found ->
                                new MessageParams(MessageType.Error, "'" + name + "' failed: " + found.message()))
                        .orElse(new MessageParams(
                                MessageType.Info, "'" + name + "' is done. Its report is " + report)));
        return written.files().contains(report) ? report.toUri().toString() : "";
    }
}
