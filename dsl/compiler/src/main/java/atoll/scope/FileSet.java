package atoll.scope;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.encoding.TextFile;
import atoll.grammar.ast.ImportDecl;
import atoll.source.DataFiles;
import atoll.source.Problems;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.syntax.Ast;
import atoll.syntax.ParsedFile;
import atoll.syntax.Parser;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** A file with everything that it imports, each parsed once. */
public final class FileSet {
    private final Sources sources;
    private final Problems problems;
    private final Map<Path, FileScope> byPath = new HashMap<>();
    private final Map<SourceText, FileScope> byText = new LinkedHashMap<>();
    private final DataFiles data = new DataFiles();
    private final FileScope library;
    private final FileScope main;

    public FileSet(SourceText text, Sources sources, Problems problems) {
        this.sources = sources;
        this.problems = problems;
        library = new FileScope(Library.file(), problems);
        byText.put(library.file().source(), library);
        main = load(text);
    }

    private FileScope load(SourceText text) {
        ParsedFile file = Parser.file(text);
        file.errors().forEach(problems::add);
        FileScope scope = new FileScope(file, problems);
        byText.put(text, scope);
        text.path().ifPresent(path -> byPath.put(identity(path), scope));
        for (ImportDecl declaration : scope.own(ImportDecl.class)) {
            Span span = Ast.span(declaration, "path");
            try {
                Path path = text.resolve(declaration.getPath());
                FileScope known = byPath.get(identity(path));
                scope.add(declaration, known != null ? known : load(new SourceText(path, sources.read(path, span))));
            } catch (InvalidPathException invalid) {
                problems.add(
                        TextFile.UNREADABLE, span, "This is not a possible name for a file.", "Check its characters.");
            } catch (Fault unreadable) {
                problems.add(unreadable.diagnostic());
            }
        }
        return scope;
    }

    /** One path for a file, however it is reached. */
    public static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notOnDisk) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** The tables of data that the files name. */
    public DataFiles data() {
        return data;
    }

    public FileScope main() {
        return main;
    }

    public FileScope library() {
        return library;
    }

    /** The scope that a part stands in. A flag's text stands in the main file's. */
    public FileScope scopeOf(EObject part) {
        return byText.getOrDefault(Ast.source(part), main);
    }

    /** The text that spans call by this name. */
    public Optional<SourceText> text(String name) {
        return byText.keySet().stream().filter(text -> text.name().equals(name)).findFirst();
    }

    /** Whether every file was read and parsed. If not, names may seem unknown that are not. */
    public boolean isWhole() {
        return byText.values().stream()
                .allMatch(scope -> scope.file().errors().isEmpty()
                        && scope.imports().size() == scope.own(ImportDecl.class).size());
    }
}
