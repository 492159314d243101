package atoll.kernel;

import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Dependencies;
import atoll.model.Model;
import java.util.IdentityHashMap;
import java.util.List;

/** Turns expressions into a {@link Graph}. Sums and products keep their order, so they round as they are written. */
final class Lowering {
    private final Graph graph;
    private final int[] definitions;
    private final IdentityHashMap<Expr, Integer> longSums = new IdentityHashMap<>();

    /** The most terms that are written out. In a large model, sums of many lengths would make too many shapes. */
    private final int longest;

    private Lowering(Model model, Graph graph, boolean large) {
        this.graph = graph;
        this.definitions = new int[model.definitions().size()];
        this.longest = large ? 6 : 24;
    }

    /** The node of each expression. */
    static int[] lower(Model model, List<? extends Expr> expressions, Graph graph) {
        List<Ref> order = Dependencies.ordered(model, expressions);
        Lowering lowering = new Lowering(model, graph, order.size() + expressions.size() > 200);
        for (Ref ref : order) {
            if (ref.kind() == Ref.Kind.DEFINITION) {
                lowering.definitions[ref.index()] = lowering.node(model.declared(ref));
            }
        }
        return lowering.nodes(expressions);
    }

    private int[] nodes(List<? extends Expr> expressions) {
        int[] nodes = new int[expressions.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = node(expressions.get(i));
        }
        return nodes;
    }

    private int node(Expr expr) {
        if (expr instanceof Ref ref) {
            return switch (ref.kind()) {
                case COMPARTMENT -> graph.node(Op.STATE, ref.index());
                case PARAMETER -> graph.node(Op.PARAMETER, ref.index());
                case DEFINITION -> definitions[ref.index()];
            };
        } else if (expr instanceof Expr.Constant constant) {
            return graph.constant(constant.value());
        } else if (expr instanceof Expr.Binary binary) {
            return binary(Op.valueOf(binary.op().name()), node(binary.left()), node(binary.right()));
        } else if (expr instanceof Expr.Unary unary) {
            return unary(Op.valueOf(unary.op().name()), node(unary.operand()));
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum);
        } else if (expr instanceof Expr.Choice choice) {
            return graph.node(Op.SELECT, node(choice.condition()), node(choice.then()), node(choice.otherwise()));
        } else if (expr instanceof Expr.Lookup lookup) {
            graph.series.add(lookup.series());
            return graph.node(
                    Op.LOOKUP, graph.constant(Tables.handle(lookup.series(), lookup.order())), node(lookup.at()));
        } else if (expr instanceof Expr.Delay delay) {
            return node(delay.value());
        }
        return graph.node(Op.TIME, 0);
    }

    private int unary(Op op, int x) {
        if (op == Op.LN && graph.op(x) == Op.ADD) {
            for (int side = 0; side < 2; side++) {
                if (is(graph.operand(x, side), 1)) {
                    return graph.node(Op.LN1P, graph.operand(x, 1 - side));
                }
            }
        }
        return graph.node(op, x);
    }

    private int binary(Op op, int a, int b) {
        if (op == Op.POWER && graph.op(b) == Op.CONSTANT) {
            double exponent = graph.value(b);
            if (exponent >= 1 && exponent <= Operations.WHOLE_POWERS && exponent == Math.rint(exponent)) {
                return power(a, (int) exponent);
            }
        }
        return graph.node(op, a, b);
    }

    private int power(int base, int exponent) {
        if (exponent == 1) {
            return base;
        }
        int even = graph.node(Op.SQUARE, power(base, exponent / 2));
        return exponent % 2 == 0 ? even : graph.node(Op.MULTIPLY, even, base);
    }

    private int sum(Expr.Sum sum) {
        if (sum.terms().size() > longest) {
            Integer known = longSums.get(sum);
            if (known == null) {
                known = graph.sum(nodes(sum.terms()));
                longSums.put(sum, known);
            }
            return known;
        }
        int[] terms = nodes(sum.terms());
        int total = terms.length == 0 ? graph.constant(0) : terms[0];
        for (int i = 1; i < terms.length; i++) {
            total = add(total, terms[i]);
        }
        return total;
    }

    /** Ivlev's 1 - exp(-x) would lose every digit for a rare prey, so it is computed in one piece. */
    private int add(int a, int b) {
        if (graph.op(b) == Op.NEGATE) {
            int taken = graph.operand(b, 0);
            return is(a, 1) && graph.op(taken) == Op.EXP
                    ? graph.node(Op.NEGATE, graph.node(Op.EXPM1, graph.operand(taken, 0)))
                    : graph.node(Op.SUBTRACT, a, taken);
        }
        return graph.op(a) == Op.EXP && is(b, -1)
                ? graph.node(Op.EXPM1, graph.operand(a, 0))
                : graph.node(Op.ADD, a, b);
    }

    private boolean is(int node, double value) {
        return graph.op(node) == Op.CONSTANT && graph.value(node) == value;
    }
}
