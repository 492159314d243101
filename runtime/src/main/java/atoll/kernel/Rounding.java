package atoll.kernel;

/**
 * A running error analysis to first order (Wilkinson): the noise that rounding puts into each value as the state and
 * the time vary. What depends on parameters alone always rounds alike, so it makes no noise.
 */
final class Rounding {
    private static final int NONE = -1;

    private final Graph graph;

    /** The node of each node's bound, in units of the machine's precision. */
    private final int[] bounds;

    private Rounding(Graph graph) {
        this.graph = graph;
        bounds = new int[graph.size()];
    }

    static int[] bounds(Graph graph, int[] outputs) {
        Rounding rounding = new Rounding(graph);
        for (int node = 0; node < rounding.bounds.length; node++) {
            rounding.bounds[node] = rounding.bound(node);
        }
        int[] result = new int[outputs.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = rounding.orZero(rounding.times(rounding.bounds[outputs[i]], graph.constant(Math.ulp(1.0))));
        }
        return result;
    }

    private int bound(int node) {
        Op op = graph.op(node);
        boolean noisy = op == Op.STATE || op == Op.TIME;
        for (int i = 0; i < graph.inputs(node); i++) {
            noisy |= bounds[graph.input(node, i)] != NONE;
        }
        if (!noisy) {
            return NONE;
        }
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        int own = abs(node);
        return switch (op) {
            case STATE, TIME -> own;
            case CONSTANT, PARAMETER, NOT, FLOOR, CEIL, FACTORIAL, AND, OR -> NONE;
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, UNEQUAL -> NONE;
            case COPY, NEGATE, ABS -> bounds[a];
            case LOOKUP -> own;
            case SUM -> sum(node);
            case ADD, SUBTRACT, MOD -> plus(own, plus(bounds[a], bounds[b]));
            case MULTIPLY -> product(a, b);
            case SQUARE -> product(a, a);
            case DIVIDE -> over(plus(bounds[a], times(bounds[b], own)), abs(b));
            case POWER -> times(own, plus(graph.constant(1), times(over(bounds[a], abs(a)), abs(b))));
            case SQRT ->
                over(bounds[a], plus(own, graph.node(Op.SQRT, times(bounds[a], graph.constant(Math.ulp(1.0))))));
            case EXP, COSH -> plus(own, times(bounds[a], own));
            case EXPM1, SINH, TAN -> plus(own, times(bounds[a], plus(own, graph.constant(1))));
            case LN, LOG10 -> plus(own, over(bounds[a], abs(a)));
            case SIN, COS, ASIN, ACOS, ACOSH, ATANH, LN1P -> plus(own, bounds[a]);
            case ATAN, TANH, ASINH -> plus(own, over(bounds[a], plus(abs(a), graph.constant(1))));
            case ATAN2 -> plus(own, over(plus(bounds[a], bounds[b]), plus(abs(a), abs(b))));
            case MIN -> select(graph.node(Op.LESS, a, b), a, b);
            case MAX -> select(graph.node(Op.GREATER, a, b), a, b);
            case SELECT -> select(a, b, graph.operand(node, 2));
        };
    }

    private int sum(int node) {
        int[] parts = new int[graph.inputs(node) / 2];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = orZero(product(graph.input(node, 2 * i), graph.input(node, 2 * i + 1)));
        }
        return graph.sum(parts);
    }

    private int product(int a, int b) {
        return plus(times(bounds[a], abs(b)), times(bounds[b], abs(a)));
    }

    private int select(int condition, int then, int otherwise) {
        return graph.node(Op.SELECT, condition, orZero(bounds[then]), orZero(bounds[otherwise]));
    }

    private int abs(int node) {
        return graph.node(Op.ABS, node);
    }

    private int plus(int a, int b) {
        return a == NONE ? b : b == NONE ? a : graph.node(Op.ADD, a, b);
    }

    private int times(int bound, int factor) {
        return bound == NONE ? NONE : graph.node(Op.MULTIPLY, bound, factor);
    }

    /** An exact zero has no noise, so zero over zero is zero. */
    private int over(int bound, int size) {
        return bound == NONE
                ? NONE
                : graph.node(Op.DIVIDE, bound, graph.node(Op.MAX, size, graph.constant(Double.MIN_NORMAL)));
    }

    private int orZero(int bound) {
        return bound == NONE ? graph.constant(0) : bound;
    }
}
