package atoll.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts a {@link Graph} into statements and groups them into blocks. Statements that do not depend on each other are
 * sorted by shape, so that the elements of an indexed declaration, or terms that were written out one by one, become a
 * loop again.
 */
final class Schedule {
    /** The most operations and leaves in a statement's operand. */
    private static final int LARGEST_TREE = 32;

    /** The most operations and leaves in a straight block. None takes over 12 bytes, and the JIT's limit is 8,000. */
    private static final int LARGEST_BLOCK = 640;

    private static final int SHORTEST_LOOP = 8;
    private static final String LONG_SUM = String.valueOf(Op.SUM.code());

    private final Graph graph;
    private final int[] outputs;
    private final boolean[] varies;
    private final boolean[] kept;
    private final int[] level;
    private final Memory memory;
    private final Map<String, String> shapes = new HashMap<>();

    Schedule(Graph graph, int[] outputs, int parameters) {
        this.graph = graph;
        this.outputs = outputs;
        varies = new boolean[graph.size()];
        kept = new boolean[graph.size()];
        level = new int[graph.size()];
        memory = new Memory(graph, parameters);
        chooseWhatToKeep();
    }

    Program program() {
        List<Statement> setup = new ArrayList<>();
        List<Statement> body = new ArrayList<>();
        for (int node = 0; node < graph.size(); node++) {
            if (kept[node]) {
                (varies[node] ? body : setup).add(statement(node, -1));
            }
        }
        for (int i = 0; i < outputs.length; i++) {
            body.add(statement(outputs[i], i));
        }
        Emitter emitter = new Emitter(graph, memory);
        Block[] first = blocks(setup, emitter, true);
        Block[] second = blocks(body, emitter, false);
        return new Program(memory.contents(), first, second);
    }

    private void chooseWhatToKeep() {
        int[] uses = new int[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            varies[node] = graph.op(node) == Op.STATE || graph.op(node) == Op.TIME;
            for (int i = 0; i < graph.inputs(node); i++) {
                varies[node] |= varies[graph.input(node, i)];
            }
        }
        for (int output : outputs) {
            uses[output] += varies[output] ? 1 : 2;
        }
        for (int node = graph.size() - 1; node >= 0; node--) {
            for (int i = 0; uses[node] > 0 && i < graph.inputs(node); i++) {
                int input = graph.input(node, i);
                uses[input] += graph.op(node) == Op.SUM || varies[input] != varies[node] ? 2 : 1;
            }
        }
        int[] size = new int[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            size[node] = 1;
            for (int i = 0; i < graph.inputs(node); i++) {
                int input = graph.input(node, i);
                size[node] += kept[input] ? 1 : size[input];
                if (varies[input] == varies[node]) {
                    level[node] = Math.max(level[node], level[input] + (kept[input] ? 1 : 0));
                }
            }
            kept[node] = uses[node] > 0
                    && graph.inputs(node) > 0
                    && (uses[node] > 1 || size[node] > LARGEST_TREE || graph.op(node) == Op.SUM);
        }
    }

    private Statement statement(int node, int output) {
        if (output < 0 && graph.op(node) == Op.SUM) {
            int[] leaves = new int[graph.inputs(node)];
            Arrays.setAll(leaves, i -> graph.input(node, i));
            return new Statement(node, LONG_SUM, leaves, -1);
        }
        StringBuilder shape = new StringBuilder();
        Ints leaves = new Ints();
        describe(node, output < 0, shape, leaves);
        String text = shape.toString();
        String known = shapes.putIfAbsent(text, text);
        return new Statement(node, known == null ? text : known, leaves.toArray(), output);
    }

    private void describe(int node, boolean open, StringBuilder shape, Ints leaves) {
        Op op = graph.op(node);
        if (op.arity > 0 && (open || !kept[node])) {
            for (int i = 0; i < op.arity; i++) {
                describe(graph.operand(node, i), false, shape, leaves);
            }
        } else if (op != Op.TIME) {
            leaves.add(node);
            op = op == Op.STATE ? op : Op.PARAMETER;
        }
        shape.append(op.code());
    }

    private Block[] blocks(List<Statement> statements, Emitter emitter, boolean setup) {
        statements.sort(this::compare);
        long total = 0;
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            total += weight(statement);
            for (int leaf : statement.leaves()) {
                memory.noteRead(leaf, i);
            }
        }
        List<Block> blocks = new ArrayList<>();
        int straightFrom = 0;
        int straightWeight = 0;
        for (int from = 0; from < statements.size(); ) {
            Statement first = statements.get(from);
            int to = from + 1;
            while (to < statements.size() && first.isLike(statements.get(to))) {
                to++;
            }
            boolean sums = first.shape().equals(LONG_SUM);
            boolean loop = sums || (total > LARGEST_BLOCK && to - from >= SHORTEST_LOOP);
            if (loop || straightWeight + weight(first) > LARGEST_BLOCK) {
                if (straightFrom < from) {
                    blocks.add(emitter.straight(statements.subList(straightFrom, from), setup ? -1 : from));
                }
                straightFrom = loop ? to : from;
                straightWeight = 0;
            }
            if (loop) {
                List<Statement> run = statements.subList(from, to);
                blocks.add(sums ? longSums(run) : emitter.loop(run));
                from = to;
            } else {
                straightWeight += weight(first);
                from++;
            }
        }
        if (straightFrom < statements.size()) {
            int end = statements.size();
            blocks.add(emitter.straight(statements.subList(straightFrom, end), setup ? -1 : end));
        }
        return blocks.toArray(new Block[0]);
    }

    private static int weight(Statement statement) {
        return statement.shape().length() + 2;
    }

    /** Results come last: nothing reads them. */
    private int compare(Statement a, Statement b) {
        int byLevel = Integer.compare(
                a.output() < 0 ? level[a.node()] : Integer.MAX_VALUE,
                b.output() < 0 ? level[b.node()] : Integer.MAX_VALUE);
        return byLevel != 0 ? byLevel : a.shape().compareTo(b.shape());
    }

    private Block longSums(List<Statement> sums) {
        int[] targets = new int[sums.size()];
        int[] ends = new int[sums.size()];
        int count = 0;
        for (Statement sum : sums) {
            count += sum.leaves().length / 2;
        }
        double[] signs = new double[count];
        int[] left = new int[count];
        int[] right = new int[count];
        int term = 0;
        for (int i = 0; i < targets.length; i++) {
            Statement sum = sums.get(i);
            for (int k = 0; k < sum.leaves().length / 2; k++) {
                signs[term] = graph.sign(sum.node(), k);
                left[term] = memory.slot(sum.leaves()[2 * k]);
                right[term++] = memory.slot(sum.leaves()[2 * k + 1]);
            }
            targets[i] = memory.slot(sum.node());
            ends[i] = term;
        }
        return new LongSums(targets, ends, signs, left, right);
    }
}
