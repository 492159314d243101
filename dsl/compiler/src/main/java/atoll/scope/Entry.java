package atoll.scope;

import atoll.grammar.ast.FlowDecl;
import atoll.grammar.ast.Indexing;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.ValueDecl;
import atoll.syntax.Ast;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/**
 * A name in a variant.
 *
 * @param overridden what it replaces
 * @param patches overrides of some of its elements, such as {@code K[north]}; a later one wins
 */
public record Entry(Member declaration, @Nullable Entry overridden, List<ValueDecl> patches) {
    public String name() {
        return Ast.name(declaration);
    }

    public boolean is(String keyword) {
        return Ast.keyword(declaration).equals(keyword);
    }

    /** Whether it stands for a number. */
    public boolean isValue() {
        return declaration instanceof ValueDecl || declaration instanceof FlowDecl;
    }

    /** Its label, or else the one that it inherits. */
    public String label() {
        String own = Ast.label(declaration);
        return own.isEmpty() && overridden != null ? overridden.label() : own;
    }

    public static @Nullable Indexing indexing(EObject declaration) {
        EStructuralFeature feature = declaration.eClass().getEStructuralFeature("indexing");
        return feature == null ? null : (Indexing) declaration.eGet(feature);
    }
}
