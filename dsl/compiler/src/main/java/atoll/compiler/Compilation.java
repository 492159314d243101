package atoll.compiler;

import atoll.catalogue.StudyKinds;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.UnitDecl;
import atoll.grammar.ast.UnitSpec;
import atoll.lowering.LoweredModel;
import atoll.lowering.StudyLowering;
import atoll.lowering.StudyText;
import atoll.measure.UnitReader;
import atoll.model.Model;
import atoll.scope.FileSet;
import atoll.scope.Links;
import atoll.scope.Resolver;
import atoll.source.Problems;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Study;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.syntax.Ast;
import atoll.syntax.Suggestions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;

/**
 * A compiled file. Whatever has no error can be used, even if something else in the file has one. Of imported files,
 * only the models that are used are compiled.
 */
public final class Compilation {
    private final Problems problems = new Problems();
    private final FileSet files;
    private final Links fileLinks = new Links(null);
    private final UnitReader unitReader;
    private final Variants variants;
    private final Map<StudyDecl, Study> studies = new LinkedHashMap<>();
    private final List<Diagnostic> diagnostics;

    private Compilation(SourceText text, Sources sources) {
        files = new FileSet(text, sources, problems);
        // After a syntax error the rest is still compiled for the editor's sake, but what that finds may be only an
        // echo.
        Problems later = files.isWhole() ? problems : new Problems();
        unitReader = new UnitReader(files, fileLinks, later);
        variants = new Variants(files, fileLinks, unitReader, later);
        List<FunctionDecl> functions = Stream.concat(
                        files.library().own(FunctionDecl.class).stream(),
                        files.main().visible(FunctionDecl.class).stream())
                .toList();
        new Resolver(files, null, fileLinks, later).resolve(functions);
        files.main().own(UnitDecl.class).forEach(unitReader::declared);
        files.main().own(FunctionDecl.class).forEach(function -> EcoreUtil2.getAllContentsOfType(
                        function, UnitSpec.class)
                .forEach(unitReader::read));
        files.main().own(ModelDecl.class).forEach(variants::lowered);
        files.main().own(StudyDecl.class).forEach(study -> study(study, later)
                .ifPresent(lowered -> studies.put(study, lowered)));
        if (problems.errors() == 0) {
            IdleChecks.check(files.main(), variants.all(), problems);
        }
        diagnostics = problems.sorted();
    }

    /** Compiles a text, with its imports read from some sources. */
    public static Compilation of(SourceText text, Sources sources) {
        return DeepStack.call(() -> new Compilation(text, sources));
    }

    /**
     * Compiles a file on disk.
     *
     * @throws Fault if it cannot be read
     */
    public static Compilation of(Path file) {
        return of(new SourceText(file, Sources.DISK.read(file, Span.whole(file.toString()))), Sources.DISK);
    }

    private Optional<Study> study(StudyDecl study, Problems report) {
        Optional<StudyKind> kind = StudyKinds.named(study.getKind());
        if (kind.isEmpty()) {
            List<String> kinds = StudyKinds.all().stream().map(StudyKind::name).toList();
            report.add(Suggestions.unknown(
                    StudyCodes.UNKNOWN_KIND,
                    Ast.span(study, "kind"),
                    study.getKind(),
                    kinds,
                    "There is no kind of study named '" + study.getKind() + "'.",
                    "The kinds are " + Words.list(kinds, "and") + "."));
        }
        Optional<LoweredModel> model =
                variants.find(study, "model", study.getModel()).flatMap(variants::lowered);
        return kind.isEmpty() || model.isEmpty()
                ? Optional.empty()
                : StudyLowering.lower(StudyText.of(study), kind.get(), model.get(), files, report);
    }

    public FileSet files() {
        return files;
    }

    public SourceText source() {
        return files.main().file().source();
    }

    /** What names outside any model mean: in functions, in units, after {@code extends} and in a study's heading. */
    public Links fileLinks() {
        return fileLinks;
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    public boolean failed() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    /** The models that the file declares itself and that have no error. */
    public List<Model> models() {
        return files.isWhole()
                ? files.main().own(ModelDecl.class).stream()
                        .flatMap(model -> lowered(model).flatMap(LoweredModel::model).stream())
                        .toList()
                : List.of();
    }

    /** The studies that have no error, in order. */
    public List<Study> studies() {
        return files.isWhole() ? List.copyOf(studies.values()) : List.of();
    }

    public Optional<Study> study(StudyDecl declaration) {
        return files.isWhole() ? Optional.ofNullable(studies.get(declaration)) : Optional.empty();
    }

    /** A model that the file can see, compiled; or nothing, if what it extends is missing. */
    public synchronized Optional<LoweredModel> lowered(ModelDecl model) {
        return variants.isLowered(model) ? variants.lowered(model) : DeepStack.call(() -> variants.lowered(model));
    }

    /**
     * Lowers a study that is not in the file.
     *
     * @param report takes what is wrong with it, and with a model that was not compiled before
     */
    public synchronized Optional<Study> study(StudyText text, StudyKind kind, ModelDecl model, Problems report) {
        Optional<Study> study = DeepStack.call(() ->
                variants.lowered(model).flatMap(lowered -> StudyLowering.lower(text, kind, lowered, files, report)));
        Set<Diagnostic> known = new HashSet<>(diagnostics);
        problems.sorted().stream().filter(found -> !known.contains(found)).forEach(report::add);
        return study;
    }
}
