package atoll.editing;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.grammar.ast.ImportDecl;
import atoll.syntax.Ast;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A file's imports, as an editor sees them. */
final class Imports {
    private Imports() {}

    static Optional<Path> target(ImportDecl declaration) {
        try {
            return Optional.of(Ast.source(declaration).resolve(declaration.getPath()));
        } catch (InvalidPathException impossible) {
            return Optional.empty();
        }
    }

    /** An error in an imported file would otherwise leave this one failing with no mark in it. */
    static List<Diagnostic> marks(Compilation compilation) {
        List<Diagnostic> marks = new ArrayList<>();
        compilation.files().main().imports().forEach((declaration, imported) -> {
            Set<String> files = imported.reach().stream()
                    .map(file -> file.file().source().name())
                    .filter(name -> !name.equals(compilation.source().name()))
                    .collect(Collectors.toSet());
            compilation.diagnostics().stream()
                    .filter(found ->
                            found.isError() && files.contains(found.span().file()))
                    .findFirst()
                    .ifPresent(found -> marks.add(new Diagnostic(
                            found.code(),
                            Ast.span(declaration, "path"),
                            "'" + Path.of(found.span().file()).getFileName() + "' has an error on line "
                                    + found.span().line() + ": " + found.message(),
                            "Open that file to mend it.")));
        });
        return marks;
    }
}
