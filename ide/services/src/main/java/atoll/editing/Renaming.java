package atoll.editing;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import atoll.model.Typing;
import atoll.scope.FileSet;
import atoll.scope.Library;
import atoll.source.Sources;
import atoll.syntax.Ast;
import atoll.syntax.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** Renames across files. The result is analysed first, and refused if any name would mean something else. */
final class Renaming {
    private Renaming() {}

    static List<Edit> edits(Document start, int offset, String wanted, List<Path> folders) {
        Occurrence chosen = start.occurrences()
                .at(offset)
                .orElseThrow(() -> new Refusal("There is no name here that can be renamed."));
        if (Library.holds(chosen.origin())) {
            throw new Refusal(
                    "'" + Ast.name(chosen.origin()) + "' belongs to the standard library, so it cannot be renamed.");
        }
        String typed = Typing.name(validName(wanted));
        Occurrence.Identity identity = chosen.identity();
        List<Document> documents = new References(start, folders).documents(identity);
        Map<Path, String> changed = new HashMap<>();
        List<Edit> all = new ArrayList<>();
        for (Document document : documents) {
            if (!document.scope().file().errors().isEmpty()) {
                throw new Refusal("'" + document.path().getFileName()
                        + "' has a syntax error, which may hide a use of the name. Mend that first.");
            }
            List<Edit> edits = document.occurrences().of(identity).stream()
                    .map(found -> new Edit(found.span(), typed))
                    .toList();
            changed.put(FileSet.identity(document.path()), document.source().edited(edits));
            all.addAll(edits);
        }
        Sources after = (path, blame) -> Optional.ofNullable(changed.get(FileSet.identity(path)))
                .orElseGet(() -> start.sources().read(path, blame));
        for (Document before : documents) {
            Document renamed = Document.of(before.path(), after.read(before.path(), Span.NONE), after);
            if (errors(renamed) > errors(before) || !pattern(renamed).equals(pattern(before))) {
                throw new Refusal("The name '" + wanted + "' is already in use in '"
                        + before.path().getFileName() + "'. Choose another.");
            }
        }
        return all;
    }

    static String validName(String wanted) {
        String name = Spelling.name(wanted.strip());
        if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal("Give a name, on one line.");
        }
        return name;
    }

    private static long errors(Document document) {
        return document.compilation().diagnostics().stream()
                .filter(Diagnostic::isError)
                .count();
    }

    /** Which of a file's names mean the same thing, whatever they are called. */
    private static List<Integer> pattern(Document document) {
        Map<EObject, Integer> numbers = new HashMap<>();
        return document.occurrences().all().stream()
                .map(found -> numbers.computeIfAbsent(found.origin(), origin -> numbers.size()))
                .toList();
    }
}
