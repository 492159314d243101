package atoll.scope;

import atoll.grammar.ast.Call;
import atoll.grammar.ast.Expression;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** What the names in some expressions were found to mean. A name that is absent here had an error. */
public final class Links {
    private final @Nullable Links outer;
    private final IdentityHashMap<EObject, EObject> declarations = new IdentityHashMap<>();
    private final IdentityHashMap<EObject, Builtin> builtins = new IdentityHashMap<>();
    private final IdentityHashMap<Call, List<Expression>> arguments = new IdentityHashMap<>();

    /** Links that add to some others: a model's add to those of the files' functions. */
    public Links(@Nullable Links outer) {
        this.outer = outer;
    }

    public void link(EObject use, EObject declaration) {
        declarations.put(use, declaration);
    }

    void link(EObject use, Builtin builtin) {
        builtins.put(use, builtin);
    }

    void pass(Call call, List<Expression> inOrder) {
        arguments.put(call, inOrder);
    }

    void forget(Call call) {
        arguments.remove(call);
    }

    public @Nullable EObject declaration(EObject use) {
        EObject found = declarations.get(use);
        return found != null || outer == null ? found : outer.declaration(use);
    }

    public @Nullable Builtin builtin(EObject use) {
        Builtin found = builtins.get(use);
        return found != null || outer == null ? found : outer.builtin(use);
    }

    /** A call's arguments in the function's order, with defaults filled in; or null, if the call has an error. */
    public @Nullable List<Expression> arguments(Call call) {
        List<Expression> found = arguments.get(call);
        return found != null || outer == null ? found : outer.arguments(call);
    }

    /** Each use with its declaration, leaving out the outer links. */
    public Map<EObject, EObject> own() {
        return Collections.unmodifiableMap(declarations);
    }
}
