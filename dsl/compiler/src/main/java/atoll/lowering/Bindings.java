package atoll.lowering;

import atoll.grammar.ast.Call;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * The values of the indices and arguments in force.
 *
 * @param site inside a function from outside the model: the call in the model that led here, which takes the blame
 */
record Bindings(
        @Nullable Bindings outer,
        @Nullable EObject name,
        Term value,
        @Nullable Call site) {
    static final Bindings NONE = calledFrom(null);

    static Bindings calledFrom(@Nullable Call site) {
        return new Bindings(null, null, Term.ERROR, site);
    }

    Bindings with(EObject local, Term bound) {
        return new Bindings(this, local, bound, site);
    }

    @Nullable
    Term find(EObject local) {
        for (Bindings link = this; link != null; link = link.outer) {
            if (local.equals(link.name)) {
                return link.value;
            }
        }
        return null;
    }
}
