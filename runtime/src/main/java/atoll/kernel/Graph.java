package atoll.kernel;

import atoll.expression.Series;
import java.util.HashSet;
import java.util.Set;

/** Operations in an order in which they can be done, each distinct one once. A node is its place in that order. */
final class Graph {

    /** Four ints for each node: the operation and its operands. */
    private final Ints nodes = new Ints();

    /** Three ints for each term of a long sum: its sign and its two factors. */
    private final Ints terms = new Ints();

    /** The series that its lookups read. */
    final Set<Series> series = new HashSet<>();

    private int[] table = new int[256];

    int size() {
        return nodes.size() / 4;
    }

    Op op(int node) {
        return Op.of(nodes.get(4 * node));
    }

    /** An operand; or, of a state or a parameter, its index. */
    int operand(int node, int which) {
        return nodes.get(4 * node + 1 + which);
    }

    double value(int constant) {
        return Double.longBitsToDouble(((long) operand(constant, 0) << 32) | (operand(constant, 1) & 0xffffffffL));
    }

    /** How many nodes this one reads, counting both factors of each term of a long sum. */
    int inputs(int node) {
        return op(node) == Op.SUM ? 2 * operand(node, 1) : op(node).arity;
    }

    int input(int node, int which) {
        return op(node) == Op.SUM
                ? terms.get(operand(node, 0) + 3 * (which / 2) + 1 + which % 2)
                : operand(node, which);
    }

    int sign(int sum, int term) {
        return terms.get(operand(sum, 0) + 3 * term);
    }

    int constant(double value) {
        long bits = Double.doubleToLongBits(value);
        return node(Op.CONSTANT, (int) (bits >> 32), (int) bits, 0);
    }

    int node(Op op, int a) {
        return node(op, a, 0, 0);
    }

    int node(Op op, int a, int b) {
        return node(op, a, b, 0);
    }

    int node(Op op, int a, int b, int c) {
        int slot = find(op.code(), a, b, c);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        nodes.add(op.code());
        nodes.add(a);
        nodes.add(b);
        nodes.add(c);
        table[slot] = size();
        if (2 * size() > table.length) {
            table = new int[2 * table.length];
            for (int node = 0; node < size(); node++) {
                table[find(nodes.get(4 * node), operand(node, 0), operand(node, 1), operand(node, 2))] = node + 1;
            }
        }
        return size() - 1;
    }

    /** A long sum of these nodes. Signs and outermost products are done by the sum itself. */
    int sum(int[] parts) {
        int start = terms.size();
        for (int part : parts) {
            boolean negative = op(part) == Op.NEGATE;
            int term = negative ? operand(part, 0) : part;
            boolean product = op(term) == Op.MULTIPLY;
            terms.add(negative ? -1 : 1);
            terms.add(inMemory(product ? operand(term, 0) : constant(1)));
            terms.add(inMemory(product ? operand(term, 1) : term));
        }
        return node(Op.SUM, start, parts.length);
    }

    private int inMemory(int node) {
        return op(node) == Op.STATE || op(node) == Op.TIME ? node(Op.COPY, node) : node;
    }

    private int find(int op, int a, int b, int c) {
        long hash = ((((long) op * 1_000_003 + a) * 0x9E3779B97F4A7C15L + b) * 0x9E3779B97F4A7C15L + c)
                * 0x9E3779B97F4A7C15L;
        int slot = (int) (hash >>> 33) & (table.length - 1);
        while (table[slot] != 0) {
            int at = 4 * (table[slot] - 1);
            if (nodes.get(at) == op && nodes.get(at + 1) == a && nodes.get(at + 2) == b && nodes.get(at + 3) == c) {
                break;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
