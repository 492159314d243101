package atoll.editing;

import atoll.compiler.DeepStack;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.scope.FileSet;
import atoll.scope.Library;
import atoll.source.Problems;
import atoll.source.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds a name in a file, in what that imports, and in the files nearby that import the name's own. */
final class References {
    private static final int DEEPEST = 8;
    private static final int MOST_ENTRIES = 50_000;

    private final Document start;
    private final List<Path> folders;

    References(Document start, List<Path> folders) {
        this.start = start;
        this.folders = folders;
    }

    List<Span> of(Occurrence.Identity identity) {
        return documents(identity).stream()
                .flatMap(document -> document.occurrences().of(identity).stream())
                .map(Occurrence::span)
                .toList();
    }

    /** The files that can see a declaration. */
    List<Document> documents(Occurrence.Identity identity) {
        Set<Path> candidates = new LinkedHashSet<>(start.dependencies());
        candidates.removeAll(start.compilation().files().data().paths());
        Stream.concat(
                        Stream.of(start.path(), Path.of(identity.file().replace(Library.NAME, ".")))
                                .filter(Path::isAbsolute)
                                .map(Path::getParent)
                                .filter(Objects::nonNull),
                        folders.stream())
                .distinct()
                .forEach(folder -> candidates.addAll(modelsIn(folder)));
        Set<Path> seen = new HashSet<>(List.of(FileSet.identity(start.path())));
        List<Document> documents = new ArrayList<>(List.of(start));
        for (Path path : candidates) {
            if (seen.add(FileSet.identity(path))) {
                text(path)
                        .filter(text -> sees(path, text, identity))
                        .ifPresent(text -> documents.add(Document.of(path, text, start.sources())));
            }
        }
        return documents;
    }

    private boolean sees(Path path, String text, Occurrence.Identity identity) {
        if (identity.file().equals(Library.NAME)
                || FileSet.identity(path).toString().equals(identity.file())) {
            return true;
        }
        return text.contains("import")
                && DeepStack.call(() -> new FileSet(new SourceText(path, text), start.sources(), new Problems()))
                        .main()
                        .reach()
                        .stream()
                        .flatMap(file -> file.file().source().path().stream())
                        .anyMatch(
                                reached -> FileSet.identity(reached).toString().equals(identity.file()));
    }

    private Optional<String> text(Path path) {
        try {
            return Optional.of(start.sources().read(path, Span.NONE));
        } catch (Fault unreadable) {
            return Optional.empty();
        }
    }

    /** Nearer files first, so that a home folder full of other things is cut short where it matters least. */
    private static List<Path> modelsIn(Path root) {
        List<Path> found = new ArrayList<>();
        int entries = 0;
        List<Path> level = List.of(root);
        for (int depth = 0; depth < DEEPEST && entries < MOST_ENTRIES; depth++) {
            List<Path> children = level.stream()
                    .flatMap(folder -> children(folder).stream())
                    .limit(MOST_ENTRIES)
                    .toList();
            entries += children.size();
            children.stream().filter(path -> path.toString().endsWith(".atoll")).forEach(found::add);
            level = children.stream()
                    .filter(path -> Files.isDirectory(path, java.nio.file.LinkOption.NOFOLLOW_LINKS))
                    .toList();
        }
        return found;
    }

    private static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(path -> !String.valueOf(path.getFileName()).matches("\\..*|node_modules|target"))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
