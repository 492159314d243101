package atoll.script;

import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The equalities in events' conditions that hold for an instant only, which a solver would step over. */
final class Equalities {
    private Equalities() {}

    /** Those whose sides change with no jump, so that a script can find where they cross. */
    static List<Expr> watched(Model model) {
        return model.events().stream()
                .flatMap(event -> fleeting(model, event))
                .filter(test -> !holds(model, test.operands(), part -> isRough(part) || isWhole(part)))
                .distinct()
                .toList();
    }

    /** Whether an event waits for one that a script cannot find. */
    static boolean eludes(Model model, Event event) {
        return fleeting(model, event).anyMatch(test -> holds(model, test.operands(), Equalities::isRough));
    }

    private static Stream<Expr> fleeting(Model model, Event event) {
        return event.trigger() instanceof Event.When when
                ? parts(model, List.of(when.condition()))
                        .filter(part -> part instanceof Expr.Binary test
                                && (test.op() == BinaryOp.EQUAL || test.op() == BinaryOp.UNEQUAL)
                                && holds(model, test.operands(), Equalities::moves))
                : Stream.of();
    }

    private static boolean moves(Expr part) {
        return part instanceof Expr.Time || (part instanceof Ref ref && ref.kind() == Ref.Kind.COMPARTMENT);
    }

    /** Whether it can both glide and jump. */
    private static boolean isRough(Expr part) {
        return part instanceof Expr.Choice
                || part instanceof Expr.Lookup
                || part instanceof Expr.Delay
                || (part instanceof Expr.Binary binary
                        && (binary.op() == BinaryOp.MOD || binary.op() == BinaryOp.ATAN2));
    }

    private static boolean isWhole(Expr part) {
        return part.isCondition()
                || (part instanceof Expr.Unary unary && (unary.op() == UnaryOp.FLOOR || unary.op() == UnaryOp.CEIL));
    }

    private static boolean holds(Model model, List<Expr> roots, Predicate<Expr> kind) {
        return parts(model, roots).anyMatch(kind);
    }

    /** Everything inside some expressions, and inside the named ones that they read. */
    private static Stream<Expr> parts(Model model, List<Expr> roots) {
        List<Expr> parts = new ArrayList<>();
        Stream.concat(
                        roots.stream(),
                        Dependencies.ordered(model, roots).stream()
                                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                                .map(model::declared))
                .forEach(root -> root.walk(parts::add));
        return parts.stream();
    }
}
