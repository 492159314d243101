package atoll.solver;

import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Dependencies;
import atoll.model.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Finds the functions of the state at whose zeros a rate can have a smooth pulse, as exp(-((x - best) / width)^2) has
 * where x - best is zero. Most models have none.
 */
final class Landmarks {
    /** A power up to this one makes no pulse of a wave. */
    private static final double GENTLE_POWER = 4;

    /**
     * @param steep whether it is inside an exponential, a denominator or a high power
     * @param zero whether its own zeros are landmarks
     */
    private record Place(Expr expr, boolean steep, boolean zero) {}

    private final IntPredicate signed;
    private final Set<Expr> found = new LinkedHashSet<>();
    private final Set<Place> seen = new HashSet<>();

    /** A chain of definitions can be longer than the call stack is deep. */
    private final Deque<Place> definitions = new ArrayDeque<>();

    private Landmarks(IntPredicate signed) {
        this.signed = signed;
    }

    /** @param signed whether a compartment can pass through zero */
    static List<Expr> of(Model model, List<Expr> rates, IntPredicate signed) {
        Landmarks search = new Landmarks(signed);
        rates.forEach(rate -> search.visit(rate, false, false));
        while (!search.definitions.isEmpty()) {
            Place place = search.definitions.remove();
            search.visit(model.declared((Ref) place.expr()), place.steep(), place.zero());
        }
        Set<Ref> varying = new HashSet<>();
        for (Ref ref : Dependencies.ordered(model, search.found)) {
            if (ref.kind() == Ref.Kind.COMPARTMENT
                    || (ref.kind() == Ref.Kind.DEFINITION && reads(model.declared(ref), varying))) {
                varying.add(ref);
            }
        }
        return search.found.stream().filter(expr -> reads(expr, varying)).toList();
    }

    private static boolean reads(Expr expr, Set<Ref> refs) {
        return Dependencies.direct(expr).stream().anyMatch(refs::contains);
    }

    private void visit(Expr expr, boolean steep, boolean zero) {
        if (expr instanceof Ref ref) {
            if (ref.kind() == Ref.Kind.DEFINITION && seen.add(new Place(ref, steep, zero))) {
                definitions.add(new Place(ref, steep, zero));
            } else if (zero && ref.kind() == Ref.Kind.COMPARTMENT && signed.test(ref.index())) {
                found.add(ref);
            }
        } else if (expr instanceof Expr.Unary unary) {
            unary(unary, steep, zero);
        } else if (expr instanceof Expr.Binary binary) {
            binary(binary, steep, zero);
        } else if (expr instanceof Expr.Choice choice) {
            visit(choice.then(), steep, zero);
            visit(choice.otherwise(), steep, zero);
        } else {
            whole(expr, steep, zero);
        }
    }

    /** For an expression whose zeros are not those of its operands. */
    private void whole(Expr expr, boolean steep, boolean zero) {
        if (zero && !expr.operands().isEmpty()) {
            found.add(expr);
        }
        for (Expr operand : expr.operands()) {
            visit(operand, steep, false);
        }
    }

    private void unary(Expr.Unary f, boolean steep, boolean zero) {
        switch (f.op()) {
            case NEGATE, SQRT, ABS -> visit(f.operand(), steep, zero);
            case EXP, TANH, ATAN, COSH -> visit(f.operand(), true, true);
            case SIN, COS -> {
                if (steep) {
                    found.add(Algebra.apply(f.op() == UnaryOp.SIN ? UnaryOp.COS : UnaryOp.SIN, f.operand(), null));
                }
                whole(f, steep, zero);
            }
            default -> whole(f, steep, zero);
        }
    }

    private void binary(Expr.Binary f, boolean steep, boolean zero) {
        switch (f.op()) {
            case MULTIPLY -> {
                boolean factor = zero || (steep && f.left().equals(f.right()));
                visit(f.left(), steep, factor);
                visit(f.right(), steep, factor);
            }
            case DIVIDE -> {
                visit(f.left(), steep, zero);
                visit(f.right(), true, false);
            }
            case POWER -> {
                boolean gentle = f.right() instanceof Expr.Constant n && n.value() >= 0 && n.value() <= GENTLE_POWER;
                visit(f.left(), steep || !gentle, steep || zero);
                visit(f.right(), true, true);
            }
            default -> whole(f, steep, zero);
        }
    }
}
