package atoll.chain;

import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What can move each of a model's expressions during a run: time, the state, or an event that sets a parameter. */
public final class Drivers {
    private static final int TIME = 1;
    private static final int STATE = 2;
    private static final int EVENT = 4;
    private static final int DELAY = 8;

    private final Map<Ref, Integer> known = new HashMap<>();

    private Drivers(Model model) {
        Set<Ref> assigned = model.events().stream()
                .flatMap(event -> event.assignments().stream())
                .map(Event.Assignment::target)
                .collect(Collectors.toSet());
        List<Ref> all = Stream.concat(model.refs(Ref.Kind.PARAMETER).stream(), model.refs(Ref.Kind.DEFINITION).stream())
                .toList();
        for (Ref ref : Dependencies.ordered(model, all, each -> each.kind() != Ref.Kind.COMPARTMENT)) {
            if (ref.kind() != Ref.Kind.COMPARTMENT) {
                int own = assigned.contains(ref) ? EVENT : 0;
                int drivers = of(model.declared(ref)) | own;
                known.put(
                        ref,
                        model.isSnapshot(ref) ? own : ref.kind() == Ref.Kind.PARAMETER ? drivers & EVENT : drivers);
            }
        }
    }

    public static Drivers of(Model model) {
        return model.derived(Drivers.class, Drivers::new);
    }

    private int of(Expr expr) {
        if (expr instanceof Ref ref) {
            return ref.kind() == Ref.Kind.COMPARTMENT ? STATE : known.getOrDefault(ref, 0);
        }
        int drivers = expr instanceof Expr.Time ? TIME : expr instanceof Expr.Delay ? DELAY : 0;
        for (Expr operand : expr.operands()) {
            drivers |= of(operand);
        }
        return drivers;
    }

    public boolean readsTime(Expr expr) {
        return (of(expr) & TIME) != 0;
    }

    public boolean readsState(Expr expr) {
        return (of(expr) & STATE) != 0;
    }

    public boolean hasDelay(Expr expr) {
        return (of(expr) & DELAY) != 0;
    }

    public boolean canChange(Expr expr) {
        return of(expr) != 0;
    }
}
