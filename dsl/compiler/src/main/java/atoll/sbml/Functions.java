package atoll.sbml;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.SBase;

/** A model's function definitions. */
final class Functions {
    /** The language's own functions that the model calls. */
    final Set<String> builtins = new HashSet<>();

    private final Draft draft;
    private final Catalogue catalogue;
    private final Map<String, Formula> bodies = new HashMap<>();
    private final Map<String, Boolean> writtenOut = new HashMap<>();
    private final Set<String> pending = new HashSet<>();

    Functions(Draft draft) {
        this.draft = draft;
        catalogue = draft.catalogue;
    }

    static List<String> formals(FunctionDefinition function) {
        List<ASTNode> parts = function.getMath().getChildren();
        return parts.subList(0, parts.size() - 1).stream().map(ASTNode::getName).toList();
    }

    FunctionDefinition called(String id, SBase caller) {
        FunctionDefinition function = catalogue.functions.get(id);
        if (function == null || !function.isSetMath()) {
            throw catalogue.document.invalid(
                    caller, "This formula calls '" + id + "', and no function of that id has a formula.");
        }
        return function;
    }

    /**
     * Whether a function is written out at each call. It is if it reads more than the values of its arguments: what
     * {@code rateOf} means depends on which id it is given.
     */
    boolean isWrittenOut(FunctionDefinition function) {
        Boolean known = writtenOut.get(function.getId());
        if (known == null) {
            if (!pending.add(function.getId())) {
                throw catalogue.document.invalid(function, "The function '" + function.getId() + "' calls itself.");
            }
            known = readsMore(function.getMath(), function, formals(function));
            pending.remove(function.getId());
            writtenOut.put(function.getId(), known);
        }
        return known;
    }

    private boolean readsMore(ASTNode node, FunctionDefinition function, List<String> formals) {
        boolean more =
                switch (node.getType()) {
                    case FUNCTION_RATE_OF, FUNCTION_DELAY, NAME_TIME -> true;
                    case NAME -> !formals.contains(node.getName());
                    case FUNCTION -> isWrittenOut(called(node.getName(), function));
                    default -> false;
                };
        for (ASTNode child : node.getChildren()) {
            more |= readsMore(child, function, formals);
        }
        return more;
    }

    Formula body(FunctionDefinition function) {
        Formula body = bodies.get(function.getId());
        if (body == null) {
            body = new Formulas(draft, false).body(function);
            bodies.put(function.getId(), body);
        }
        return body;
    }

    String name(FunctionDefinition function) {
        String id = function.getId();
        return draft.names.typed(draft.repairs.renamed().contains(id) ? draft.names.invent(id + "_own") : id);
    }

    List<String> lines() {
        return catalogue.functions.values().stream()
                .filter(function -> function.isSetMath() && !isWrittenOut(function))
                .map(function -> "function " + name(function)
                        + formals(function).stream().map(draft.names::typed).collect(joining(", ", "(", ") = "))
                        + body(function).text() + Draft.label(function))
                .toList();
    }

    /** The functions whose ids would hide one of the language's that the model also calls. */
    List<FunctionDefinition> hiding() {
        return catalogue.functions.values().stream()
                .filter(function -> builtins.contains(function.getId()))
                .toList();
    }
}
