package atoll.editing;

import atoll.compiler.Compilation;
import atoll.compiler.DeepStack;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.expression.Ref;
import atoll.format.Formatter;
import atoll.grammar.ast.FileEntry;
import atoll.grammar.ast.ImportDecl;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.StudyDecl;
import atoll.lowering.LoweredModel;
import atoll.scope.FileScope;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Options;
import atoll.study.Study;
import atoll.syntax.Ast;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** One state of a file in an editor, analysed. It never changes, and may be asked from any thread. */
public final class Document {
    private final Compilation compilation;
    private final Sources sources;
    private final Map<EObject, Optional<Study>> usualStudies = new HashMap<>();
    private @Nullable Occurrences occurrences;

    private Document(Compilation compilation, Sources sources) {
        this.compilation = compilation;
        this.sources = sources;
    }

    /**
     * Analyses a text.
     *
     * @param sources gives what it imports, unsaved changes included
     */
    public static Document of(Path file, String text, Sources sources) {
        return new Document(Compilation.of(new SourceText(file, text), sources), sources);
    }

    /** The same file with another text. */
    Document withText(String text) {
        return of(path(), text, sources);
    }

    /** Whether its data and what it imports are still as it was. */
    public boolean isCurrent(Sources now) {
        if (compilation.files().data().isStale()) {
            return false;
        }
        try {
            return compilation.files().isWhole()
                    ? scope().reach().stream()
                            .skip(1)
                            .map(file -> file.file().source())
                            .allMatch(text ->
                                    text.text().equals(now.read(text.path().orElseThrow(), Span.NONE)))
                    : scope().own(ImportDecl.class).isEmpty();
        } catch (Fault gone) {
            return false;
        }
    }

    /** The same analysis, which from now on looks for other files in newer sources. */
    public synchronized Document reading(Sources now) {
        Document same = new Document(compilation, now);
        same.occurrences = occurrences();
        return same;
    }

    public Compilation compilation() {
        return compilation;
    }

    public SourceText source() {
        return compilation.source();
    }

    public Path path() {
        return source().path().orElseThrow();
    }

    Sources sources() {
        return sources;
    }

    FileScope scope() {
        return compilation.files().main();
    }

    synchronized Occurrences occurrences() {
        if (occurrences == null) {
            occurrences = new Occurrences(compilation);
        }
        return occurrences;
    }

    /** The other files that it reads or tries to. When one of them changes, it should be analysed again. */
    public Set<Path> dependencies() {
        Set<Path> paths = new LinkedHashSet<>();
        for (FileScope file : scope().reach()) {
            for (ImportDecl declaration : file.own(ImportDecl.class)) {
                Imports.target(declaration).ifPresent(paths::add);
            }
        }
        paths.addAll(compilation.files().data().paths());
        paths.remove(path());
        return paths;
    }

    /** All diagnostics, those in imported files too. An import that leads to an error is marked as well. */
    public List<Diagnostic> diagnostics() {
        return Stream.concat(compilation.diagnostics().stream(), Imports.marks(compilation).stream())
                .toList();
    }

    /** A diagnostic's quick fixes. Some cost another analysis, so they are not part of the diagnostic. */
    public List<Fix> fixes(Diagnostic diagnostic) {
        return Stream.concat(diagnostic.fixes().stream(), MissingDeclarations.fixes(this, diagnostic).stream())
                .toList();
    }

    /** Colours, in the order of the text and without overlaps. */
    public List<Highlight> highlights() {
        return Highlighter.semantic(this);
    }

    public List<Completion> completions(int offset) {
        return DeepStack.call(() -> Completer.at(this, offset));
    }

    public Optional<Hover> hover(int offset) {
        return Hovers.at(this, offset);
    }

    /**
     * Where the name at an offset is declared; for an override, what it overrides; for an import, its file. A span in
     * the standard library has the file {@link Library#NAME}.
     */
    public Optional<Span> definition(int offset) {
        return occurrences()
                .at(offset)
                .map(found -> Ast.nameSpan(found.declares() ? found.overridden() : found.declaration()))
                .or(() -> scope().imports().entrySet().stream()
                        .filter(entry -> Ast.span(entry.getKey(), "path").touches(offset))
                        .map(entry ->
                                Span.whole(entry.getValue().file().source().name()))
                        .findFirst());
    }

    /** The name at an offset. */
    public Optional<Span> name(int offset) {
        return occurrences().at(offset).map(Occurrence::span);
    }

    /** Every place in this file that has the name at an offset. */
    public List<Span> localReferences(int offset) {
        return occurrences()
                .at(offset)
                .map(found -> occurrences().of(found.identity()).stream()
                        .map(Occurrence::span)
                        .toList())
                .orElse(List.of());
    }

    /**
     * Every place that has the name at an offset, declarations and overrides included.
     *
     * @param folders where to look for files that import this one, besides its own folder
     */
    public List<Span> references(int offset, List<Path> folders) {
        return occurrences()
                .at(offset)
                .map(found -> new References(this, folders).of(found.identity()))
                .orElse(List.of());
    }

    /**
     * The edits, in any files, that rename what is at an offset.
     *
     * @throws Refusal if it cannot be renamed, or the new name would change what something means
     */
    public List<Edit> rename(int offset, String name, List<Path> folders) {
        return Renaming.edits(this, offset, name, folders);
    }

    public List<OutlineNode> outline() {
        return Outline.of(scope().file());
    }

    /** The stretches of several lines that can be folded. */
    public List<Span> folds() {
        return Outline.folds(scope().file());
    }

    /** The edit that formats the text; none if it is tidy or has a syntax error. */
    public List<Edit> format() {
        if (!scope().file().errors().isEmpty()) {
            return List.of();
        }
        String before = source().text();
        String after = Formatter.format(source());
        int start = Arrays.mismatch(before.toCharArray(), after.toCharArray());
        if (start < 0) {
            return List.of();
        }
        int kept = 0;
        while (kept < Math.min(before.length(), after.length()) - start
                && before.charAt(before.length() - 1 - kept) == after.charAt(after.length() - 1 - kept)) {
            kept++;
        }
        return List.of(new Edit(
                source().span(start, before.length() - kept - start), after.substring(start, after.length() - kept)));
    }

    /** The studies that can be run. Each one's span is its name, above which its link goes. */
    public List<Study> runnable() {
        return compilation.studies();
    }

    /**
     * What to show for a caret: the study that it is in or follows, or else a plain simulation of the model (or the
     * balance of the web) that it is in or follows. The same place gives the same object. It is empty if that study or
     * model has an error.
     */
    public synchronized Optional<Study> studyAt(int offset) {
        List<FileEntry> entries = scope().file().root().getEntries().stream()
                .filter(entry -> entry instanceof StudyDecl || entry instanceof ModelDecl)
                .toList();
        FileEntry chosen = entries.isEmpty() ? null : entries.get(0);
        for (FileEntry entry : entries) {
            chosen = source().lineStart(Ast.span(entry).line()) <= offset ? entry : chosen;
        }
        if (chosen instanceof ModelDecl model && compilation.files().isWhole()) {
            return usualStudies.computeIfAbsent(model, key -> compilation
                    .lowered(model)
                    .flatMap(LoweredModel::model)
                    .map(lowered -> Study.of(
                            lowered.calibration().isPresent() ? "balance" : "simulate", lowered, Options.NONE)));
        }
        return chosen instanceof StudyDecl study ? compilation.study(study) : Optional.empty();
    }

    /**
     * The edits, all in this file, that write some values of a study's model where they are given.
     *
     * @throws Refusal if there is no place for one of them
     */
    public List<Edit> writeValues(Study study, Map<Ref, Double> values) {
        return new ValueEdits(this, study).write(values);
    }

    /**
     * The edit that adds a variant with a study's settings and some further values.
     *
     * @throws Refusal if the name is taken
     */
    public List<Edit> saveVariant(Study study, String name, Map<Ref, Double> values) {
        return new ValueEdits(this, study).variant(name, values);
    }
}
