package atoll.exchange;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.encoding.TextFile;
import atoll.scope.FileSet;
import atoll.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every format. A new one is one class and one entry here. */
public final class Formats {
    public static final List<Importer> IMPORTERS = List.of(new SbmlImporter(), new EweImporter(), new RpathImporter());
    public static final List<Exporter> EXPORTERS =
            List.of(FileExporter.SBML, new RpathExporter(), FileExporter.R, FileExporter.PYTHON, FileExporter.LATEX);

    private static final int MOST_MEGABYTES = 128;

    private Formats() {}

    /**
     * The texts of some files, and of those in some folders. One that cannot be read adds a failure, and does not stop
     * the rest.
     */
    public static List<SourceText> sources(List<Path> paths, List<Diagnostic> failures) {
        Map<Path, SourceText> sources = new LinkedHashMap<>();
        for (Path file : paths.stream().flatMap(path -> within(path).stream()).toList()) {
            try {
                sources.computeIfAbsent(
                        FileSet.identity(file),
                        key -> new SourceText(
                                file,
                                TextFile.read(file, MOST_MEGABYTES, Span.whole(file.toString()))
                                        .text()));
            } catch (Fault unreadable) {
                failures.add(unreadable.diagnostic());
            }
        }
        return List.copyOf(sources.values());
    }

    private static List<Path> within(Path path) {
        try (Stream<Path> inside = Files.list(path)) {
            return inside.filter(file -> Files.isRegularFile(file)
                            && String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.(csv|tsv|txt|eiixml|xml|sbml)"))
                    .sorted()
                    .toList();
        } catch (IOException noFolder) {
            return List.of(path);
        }
    }

    /**
     * The models in some files.
     *
     * @param unused a warning for each file that went into none
     * @param failures the error of each model that could not be read, where there are several models
     */
    public record Found(List<Importer.Imported> models, List<Diagnostic> unused, List<Diagnostic> failures) {}

    /**
     * Reads whatever some files hold.
     *
     * @throws Fault if that is no model, or a faulty one
     */
    public static Found read(List<SourceText> sources) {
        List<SourceText> left = new ArrayList<>(sources);
        List<Importer.Imported> models = new ArrayList<>();
        List<Diagnostic> failures = new ArrayList<>();
        for (Importer importer : IMPORTERS) {
            for (Importer.Imported model : importer.read(List.copyOf(left))) {
                model.failure().ifPresentOrElse(failures::add, () -> models.add(model));
                left.removeAll(model.used());
            }
        }
        if (models.isEmpty() && failures.size() == 1) {
            throw new Fault(failures.get(0));
        }
        if (models.isEmpty() && failures.isEmpty()) {
            throw new Fault(
                    ExchangeCodes.UNKNOWN_FORMAT,
                    sources.isEmpty() ? Span.NONE : Span.whole(sources.get(0).name()),
                    "There is no model here in a format that Atoll reads.",
                    "It reads "
                            + Words.list(IMPORTERS.stream().map(Importer::title).toList(), "and") + ".");
        }
        return new Found(
                models,
                left.stream()
                        .map(source -> ExchangeCodes.leftOut(
                                Span.whole(source.name()),
                                "This file is no part of a model that Atoll reads, so it is left out."))
                        .toList(),
                failures);
    }
}
