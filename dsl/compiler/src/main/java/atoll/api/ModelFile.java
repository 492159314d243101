package atoll.api;

import atoll.catalogue.StudyKinds;
import atoll.compiler.Compilation;
import atoll.compiler.StudyRequest;
import atoll.diagnostic.Fault;
import atoll.grammar.ast.StudyDecl;
import atoll.model.Model;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A checked {@code .atoll} file. It is immutable, and may be used from several threads.
 *
 * <pre>{@code
 * DataTable table = ModelFile.load(Path.of("reef.atoll"))
 *         .study("simulate", "Reef").set("r", 0.9).option("until", "10 [year]").run().table();
 * double[] prey = table.numbers("prey");
 * }</pre>
 */
public final class ModelFile {
    private final Compilation compilation;

    private ModelFile(Compilation compilation) {
        if (compilation.failed()) {
            throw new AtollException(compilation.diagnostics(), null);
        }
        this.compilation = compilation;
    }

    /**
     * Reads and checks a file, with those that it imports.
     *
     * @throws AtollException if it cannot be read or has an error
     */
    public static ModelFile load(Path file) {
        try {
            return new ModelFile(Compilation.of(file));
        } catch (Fault unreadable) {
            throw new AtollException(List.of(unreadable.diagnostic()), null);
        }
    }

    /**
     * Checks a text. What it imports is relative to the working folder.
     *
     * @throws AtollException if it has an error
     */
    public static ModelFile parse(String text) {
        return new ModelFile(Compilation.of(new SourceText("<text>", text), Sources.DISK));
    }

    /** The names of the models that the file declares, in order. */
    public List<String> models() {
        return compilation.models().stream().map(Model::name).toList();
    }

    /** The names of the file's studies, in order. */
    public List<String> studies() {
        return compilation.studies().stream().map(Study::name).toList();
    }

    public List<Message> warnings() {
        return Message.of(compilation.diagnostics());
    }

    /**
     * One of the file's studies.
     *
     * @throws IllegalArgumentException if it has none of this name
     */
    public StudyPlan study(String name) {
        StudyDecl study = compilation.files().main().own(StudyDecl.class).stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no study named '" + name + "'. The file has " + studies() + "."));
        return new StudyPlan(
                compilation,
                new StudyRequest(kind(study.getKind()), study.getModel(), study, List.of(), List.of(), Map.of()));
    }

    /**
     * A new study, of a kind such as {@code simulate}.
     *
     * @throws IllegalArgumentException if there is no such kind
     */
    public StudyPlan study(String kind, String model) {
        return new StudyPlan(compilation, StudyRequest.of(kind(kind), model));
    }

    private static StudyKind kind(String name) {
        return StudyKinds.named(name)
                .orElseThrow(() ->
                        new IllegalArgumentException("There is no kind of study named '" + name + "'. The kinds are "
                                + StudyKinds.all().stream().map(StudyKind::name).toList() + "."));
    }
}
