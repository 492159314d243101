package atoll.scope;

import static java.util.Objects.requireNonNull;

import atoll.grammar.ast.Binder;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Formal;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.Member;
import atoll.grammar.ast.Reference;
import atoll.syntax.Ast;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** The names that a part of an expression binds itself: indices and a function's arguments. */
public final class Locals {
    private Locals() {}

    /** The binders and arguments that can be seen from a part, innermost first. */
    public static List<EObject> around(EObject part) {
        List<EObject> found = new ArrayList<>();
        EObject inner = part;
        for (EObject outer = part.eContainer(); outer != null; outer = outer.eContainer()) {
            if (outer instanceof Call call) {
                found.addAll(call.getBinders());
            } else if (outer instanceof FunctionDecl function && !(inner instanceof Formal)) {
                found.addAll(function.getArguments());
            } else if (outer instanceof Member && Entry.indexing(outer) != null) {
                found.addAll(requireNonNull(Entry.indexing(outer)).getBinders());
            }
            inner = outer;
        }
        return found;
    }

    /** The one index, declared with no name of its own, for which a set's name stands: n[patch]' = -k * n[patch]. */
    public static @Nullable EObject unnamed(Reference set) {
        List<EObject> found = around(set).stream()
                .filter(local -> local instanceof Binder binder
                        && binder.getName() == null
                        && set.getName().equals(binder.getSet()))
                .toList();
        return found.size() == 1 ? found.get(0) : null;
    }

    static @Nullable EObject find(EObject part, String name) {
        for (EObject local : around(part)) {
            if (name.equals(Ast.name(local))) {
                return local;
            }
        }
        return null;
    }
}
