package atoll.exchange;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.source.SourceText;
import java.util.ArrayList;
import java.util.List;

/** Every format. A new one is one class and one entry here. */
public final class Formats {
    public static final List<Importer> IMPORTERS = List.of(new SbmlImporter(), new EweImporter(), new RpathImporter());
    public static final List<Exporter> EXPORTERS =
            List.of(FileExporter.SBML, new RpathExporter(), FileExporter.R, FileExporter.PYTHON, FileExporter.LATEX);

    private Formats() {}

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
