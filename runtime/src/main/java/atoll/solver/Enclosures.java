package atoll.solver;

import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Dependencies;
import atoll.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds on functions over a stretch of time in which nothing else changes, by interval arithmetic. NaN is no bound.
 * Unlike {@code atoll.tape.Range} it does not round outwards, since an instant must give the very value that the solver
 * sees.
 */
public final class Enclosures {
    private static final double[] NO_STATE = {};

    private final List<Expr> nodes = new ArrayList<>();
    private final List<int[]> operands = new ArrayList<>();
    private final Map<Expr, Integer> places = new HashMap<>();
    private final int[] results;

    public Enclosures(Model model, List<Expr> functions) {
        for (Ref ref : Dependencies.ordered(model, functions)) {
            if (ref.kind() == Ref.Kind.DEFINITION) {
                places.put(ref, add(model.declared(ref)));
            }
        }
        results = functions.stream().mapToInt(this::add).toArray();
    }

    private int add(Expr expr) {
        Integer known = expr instanceof Ref ? places.get(expr) : null;
        if (known != null) {
            return known;
        }
        int[] parts = new int[expr.operands().size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = add(expr.operands().get(i));
        }
        nodes.add(expr);
        operands.add(parts);
        return nodes.size() - 1;
    }

    /** The length of the arrays of bounds. */
    public int size() {
        return nodes.size();
    }

    /** Where a function's bounds are in those arrays. */
    public int place(int function) {
        return results[function];
    }

    void evaluate(double from, double to, double[] parameters, double[] low, double[] high) {
        evaluate(from, to, NO_STATE, parameters, low, high);
    }

    public void evaluate(double from, double to, double[] state, double[] parameters, double[] low, double[] high) {
        for (int k = 0; k < low.length; k++) {
            Expr node = nodes.get(k);
            int[] parts = operands.get(k);
            if (node instanceof Expr.Constant constant) {
                set(k, constant.value(), constant.value(), low, high);
            } else if (node instanceof Ref ref) {
                double value = (ref.kind() == Ref.Kind.COMPARTMENT ? state : parameters)[ref.index()];
                set(k, value, value, low, high);
            } else if (node instanceof Expr.Binary binary) {
                binary(binary.op(), k, parts[0], parts[1], low, high);
            } else if (node instanceof Expr.Unary unary) {
                unary(unary.op(), k, low[parts[0]], high[parts[0]], low, high);
            } else if (node instanceof Expr.Lookup lookup) {
                lookup(lookup, k, low[parts[0]], high[parts[0]], low, high);
            } else if (node instanceof Expr.Sum) {
                set(k, 0, 0, low, high);
                for (int part : parts) {
                    low[k] += low[part];
                    high[k] += high[part];
                }
            } else if (node instanceof Expr.Choice) {
                int taken = parts[low[parts[0]] != 0 || high[parts[0]] != 0 ? 1 : 2];
                set(k, low[taken], high[taken], low, high);
                if (low[parts[0]] != high[parts[0]]) {
                    include(k, low[parts[2]], low, high);
                    include(k, high[parts[2]], low, high);
                }
            } else {
                set(k, from, to, low, high);
            }
        }
    }

    private static void set(int k, double a, double b, double[] low, double[] high) {
        low[k] = Math.min(a, b);
        high[k] = Math.max(a, b);
    }

    private static void include(int k, double value, double[] low, double[] high) {
        set(k, Math.min(low[k], value), Math.max(high[k], value), low, high);
    }

    private static void unary(UnaryOp op, int k, double from, double to, double[] low, double[] high) {
        double first = op.apply(from);
        set(k, first, from == to ? first : op.apply(to), low, high);
        if (from == to) {
            return;
        }
        switch (op) {
            case SIN, COS -> {
                double crest = op == UnaryOp.SIN ? Math.PI / 2 : 0;
                if (passes(from, to, crest, 2 * Math.PI)) {
                    include(k, 1, low, high);
                }
                if (passes(from, to, crest + Math.PI, 2 * Math.PI)) {
                    include(k, -1, low, high);
                }
            }
            case TAN -> {
                if (passes(from, to, Math.PI / 2, Math.PI)) {
                    set(k, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, low, high);
                }
            }
            case COSH, ABS, NOT -> include(k, from < 0 && to > 0 ? op.apply(0) : first, low, high);
            default -> {}
        }
    }

    private static void lookup(Expr.Lookup lookup, int k, double from, double to, double[] low, double[] high) {
        if (from == to) {
            double value = lookup.series().at(lookup.order(), from);
            set(k, value, value, low, high);
        } else {
            double[] range = lookup.series().range(lookup.order(), from, to);
            set(k, range[0], range[1], low, high);
        }
    }

    private static boolean passes(double from, double to, double phase, double period) {
        return Math.floor((from - phase) / period) != Math.floor((to - phase) / period);
    }

    private static void binary(BinaryOp op, int k, int a, int b, double[] low, double[] high) {
        boolean wide = low[a] != high[a];
        double first = op.apply(low[a], low[b]);
        set(k, first, wide ? op.apply(high[a], low[b]) : first, low, high);
        if (low[b] != high[b]) {
            include(k, op.apply(low[a], high[b]), low, high);
            include(k, op.apply(high[a], high[b]), low, high);
        } else if (!wide) {
            return;
        }
        boolean throughZero = low[a] < 0 && high[a] > 0;
        boolean pole = op == BinaryOp.DIVIDE
                ? low[b] < 0 && high[b] >= 0
                : op == BinaryOp.POWER ? throughZero && low[b] < 0 : op == BinaryOp.ATAN2 && throughZero && low[b] <= 0;
        if (pole) {
            set(k, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, low, high);
        } else if (op == BinaryOp.POWER && throughZero) {
            include(k, op.apply(0, low[b]), low, high);
        } else if (op == BinaryOp.MOD && (low[b] != high[b] || passes(low[a], high[a], 0, low[b]))) {
            set(k, Math.min(0, low[b]), Math.max(0, high[b]), low, high);
        } else if ((op == BinaryOp.EQUAL || op == BinaryOp.UNEQUAL) && low[a] <= high[b] && low[b] <= high[a]) {
            set(k, 0, 1, low, high);
        }
    }
}
