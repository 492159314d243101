package atoll.scope;

import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.PartDecl;
import atoll.grammar.ast.ValueDecl;
import atoll.syntax.Ast;
import atoll.web.Kind;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/**
 * A name in a variant.
 *
 * @param declaration for a value that a web has without stating it, a group or a fleet
 * @param overridden what it replaces
 * @param patches overrides of some of its elements, such as {@code K[north]}; a later one wins
 * @param keyword what it acts as: a group is a compartment, and its inputs are parameters
 * @param field what it is to a web
 */
public record Entry(
        Member declaration,
        @Nullable Entry overridden,
        List<ValueDecl> patches,
        String name,
        String keyword,
        @Nullable WebField field) {
    public Entry(Member declaration, @Nullable Entry overridden, List<ValueDecl> patches) {
        this(
                declaration,
                overridden,
                patches,
                Ast.name(declaration),
                declaration instanceof PartDecl part
                                && Kind.of(part.getKeyword()).isGroup()
                        ? "compartment"
                        : Ast.keyword(declaration),
                null);
    }

    public boolean is(String word) {
        return keyword.equals(word);
    }

    /** Whether it stands for a number. */
    public boolean isValue() {
        return declaration instanceof ValueDecl
                || declaration instanceof FlowDecl
                || field != null
                || is("compartment");
    }

    /** Whether it is a value of a web that no line states. */
    public boolean isImplied() {
        return field != null && declaration instanceof PartDecl;
    }

    /** Its label, or else the one that it inherits. */
    public String label() {
        String own = isImplied() ? "" : Ast.label(declaration);
        return own.isEmpty() && overridden != null ? overridden.label() : own;
    }

    public static @Nullable Indexing indexing(EObject declaration) {
        EStructuralFeature feature = declaration.eClass().getEStructuralFeature("indexing");
        return feature == null ? null : (Indexing) declaration.eGet(feature);
    }
}
