package atoll.model;

import atoll.expression.Expr;
import atoll.expression.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Which of a model's values an expression needs, and in what order to compute them. */
public final class Dependencies {
    private Dependencies() {}

    /** The values that an expression names itself, each once. */
    public static Set<Ref> direct(Expr expr) {
        Set<Ref> refs = new LinkedHashSet<>();
        expr.walk(part -> {
            if (part instanceof Ref ref) {
                refs.add(ref);
            }
        });
        return refs;
    }

    /**
     * Everything that the roots read, each after what it reads in turn.
     *
     * @param follow whether to look into a value's declared expression, or to take the value as an input
     */
    public static List<Ref> ordered(Model model, Collection<? extends Expr> roots, Predicate<Ref> follow) {
        List<Ref> order = new ArrayList<>();
        Set<Ref> seen = new HashSet<>();
        // A chain of definitions can be longer than the call stack is deep.
        Deque<Ref> path = new ArrayDeque<>();
        Deque<Iterator<Ref>> pending = new ArrayDeque<>();
        pending.push(
                roots.stream().flatMap(root -> direct(root).stream()).toList().iterator());
        while (!pending.isEmpty()) {
            if (!pending.element().hasNext()) {
                pending.pop();
                if (!path.isEmpty()) {
                    order.add(path.pop());
                }
                continue;
            }
            Ref next = pending.element().next();
            if (seen.add(next)) {
                path.push(next);
                pending.push(follow.test(next) ? direct(model.declared(next)).iterator() : Collections.emptyIterator());
            }
        }
        return order;
    }

    /** Everything that the roots read during a run, when compartments and parameters are inputs. */
    public static List<Ref> ordered(Model model, Collection<? extends Expr> roots) {
        return ordered(model, roots, ref -> ref.kind() == Ref.Kind.DEFINITION);
    }
}
