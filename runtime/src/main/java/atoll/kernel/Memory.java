package atoll.kernel;

import java.util.Arrays;

/** Gives nodes their places in an evaluator's workspace, in the order in which they are first asked for. */
final class Memory {
    private final Graph graph;
    private final int[] slots;
    private final int[] lastRead;
    private int size;

    Memory(Graph graph, int parameters) {
        this.graph = graph;
        slots = new int[graph.size()];
        lastRead = new int[graph.size()];
        Arrays.fill(slots, -1);
        size = parameters;
    }

    /** A node's place in the workspace; for a compartment, in the state. */
    int slot(int node) {
        if (graph.op(node) == Op.PARAMETER || graph.op(node) == Op.STATE) {
            return graph.operand(node, 0);
        }
        if (slots[node] < 0) {
            slots[node] = size++;
        }
        return slots[node];
    }

    void noteRead(int node, int statement) {
        lastRead[node] = statement;
    }

    boolean isReadFrom(int node, int statement) {
        return lastRead[node] >= statement;
    }

    double[] contents() {
        double[] contents = new double[size];
        for (int node = 0; node < slots.length; node++) {
            if (slots[node] >= 0 && graph.op(node) == Op.CONSTANT) {
                contents[slots[node]] = graph.value(node);
            }
        }
        return contents;
    }
}
