package atoll.editing;

import atoll.diagnostic.Span;
import atoll.scope.FileSet;
import atoll.source.SourceText;
import atoll.syntax.Ast;
import org.eclipse.emf.ecore.EObject;

/**
 * A name in the text, and what it means there.
 *
 * @param declares whether this is the declaration's own name
 * @param overridden what the declaration overrides, or itself
 * @param origin the first declaration of its line of overrides
 */
record Occurrence(Span span, EObject part, EObject declaration, boolean declares, EObject overridden, EObject origin) {
    /** Names one thing alike in every analysis that sees it. */
    record Identity(String file, int offset) {}

    Identity identity() {
        SourceText source = Ast.source(origin);
        return new Identity(
                source.path().map(path -> FileSet.identity(path).toString()).orElse(source.name()),
                Ast.nameSpan(origin).offset());
    }
}
