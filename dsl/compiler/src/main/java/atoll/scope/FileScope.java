package atoll.scope;

import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.FileEntry;
import atoll.grammar.ast.ImportDecl;
import atoll.source.Problems;
import atoll.syntax.Ast;
import atoll.syntax.ParsedFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The models, functions and units that a file can see: its own, then those that it imports, directly or not. */
public final class FileScope {
    private record Key(Class<?> type, String name) {}

    private final ParsedFile file;
    private final Map<Key, FileEntry> own = new LinkedHashMap<>();
    private final Map<ImportDecl, FileScope> imports = new LinkedHashMap<>();

    FileScope(ParsedFile file, Problems problems) {
        this.file = file;
        for (FileEntry entry : file.root().getEntries()) {
            if (!(entry instanceof ImportDecl)) {
                FileEntry first = own.putIfAbsent(new Key(entry.eClass().getInstanceClass(), Ast.name(entry)), entry);
                if (first != null) {
                    problems.add(NameCodes.duplicate(entry, first));
                }
            }
        }
    }

    public ParsedFile file() {
        return file;
    }

    void add(ImportDecl declaration, FileScope imported) {
        imports.put(declaration, imported);
    }

    public Map<ImportDecl, FileScope> imports() {
        return Collections.unmodifiableMap(imports);
    }

    /** The file's own entries of a type, in order. */
    public <T extends FileEntry> List<T> own(Class<T> type) {
        return file.root().getEntries().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** The entries of this name in the nearest files that have one. More than one is an ambiguity. */
    public <T extends FileEntry> List<T> find(Class<T> type, String name) {
        for (List<FileScope> ring : rings()) {
            List<T> found = ring.stream()
                    .map(scope -> scope.own.get(new Key(type, name)))
                    .filter(Objects::nonNull)
                    .map(type::cast)
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** The one entry of this name, if any. Reports a name that two imported files both give. */
    public <T extends FileEntry> Optional<T> one(Class<T> type, String name, Supplier<Span> use, Problems problems) {
        List<T> found = find(type, name);
        if (found.size() > 1) {
            List<String> files =
                    found.stream().map(entry -> Ast.source(entry).name()).toList();
            problems.add(
                    NameCodes.AMBIGUOUS,
                    use.get(),
                    "'" + name + "' is declared in both " + Words.quoted(files, "and") + ".",
                    "Rename one of them, or import only one of the files.");
        }
        return found.stream().findFirst();
    }

    /** Every entry of a type that this file can see, nearest first. */
    public <T extends FileEntry> List<T> visible(Class<T> type) {
        return reach().stream().flatMap(scope -> scope.own(type).stream()).toList();
    }

    /** This file and all that it imports, directly or not. */
    public List<FileScope> reach() {
        return rings().stream().flatMap(List::stream).toList();
    }

    /** The files by how many imports away they are. Files may import each other. */
    private List<List<FileScope>> rings() {
        List<List<FileScope>> rings = new ArrayList<>();
        Set<FileScope> seen = new HashSet<>(List.of(this));
        for (List<FileScope> ring = List.of(this); !ring.isEmpty(); ) {
            rings.add(ring);
            ring = ring.stream()
                    .flatMap(scope -> scope.imports.values().stream())
                    .filter(seen::add)
                    .toList();
        }
        return rings;
    }
}
