package atoll.kernel;

import atoll.expression.Expr;
import atoll.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Some expressions, compiled to be computed for many states and sets of parameters at once. Each lane gets the bits
 * that a {@link Kernel} would give. It is immutable; each thread takes its own {@link LaneEvaluator}.
 */
public final class LaneKernel {
    /** A larger model's rows no longer fit the processor's cache. */
    private static final int MOST_NODES = 12_000;

    /** With more results, carrying them in and out of the lanes costs what the lanes save. */
    private static final int MOST_RESULTS = 64;

    /** The most operations in one loop. Longer loops save loads, but the JIT must compile more of them. */
    private static final int FUSED = 5;

    private static final Set<Op> ARITHMETIC =
            EnumSet.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.NEGATE, Op.SQUARE, Op.SQRT, Op.ABS);
    private static final char LEAF = Op.PARAMETER.code();

    record Instruction(LaneLoop loop, int[] places) {}

    /** The rows are time, the state, the results, a row of zeros, and then what is fixed or temporary. */
    final int states;

    final int rows;
    final Instruction[] instructions;

    /** What depends on parameters alone, and the row of each. */
    final Kernel fixed;

    final int[] fixedRows;
    private final int size;

    private LaneKernel(Model model, Graph graph, int[] outputs) {
        states = model.compartments().size();
        size = outputs.length;
        Plan plan = new Plan(graph, outputs, states);
        rows = plan.rows;
        instructions = plan.instructions.toArray(new Instruction[0]);
        int[] nodes = plan.fixed.toArray();
        fixed = new Kernel(model, graph, nodes);
        fixedRows = Arrays.stream(nodes).map(node -> plan.row[node]).toArray();
    }

    /** Nothing if the expressions are too many for lanes to pay. */
    public static Optional<LaneKernel> compile(Model model, List<? extends Expr> expressions) {
        if (expressions.size() > MOST_RESULTS) {
            return Optional.empty();
        }
        Graph graph = new Graph();
        int[] outputs = Lowering.lower(model, expressions, graph);
        int work = IntStream.range(0, graph.size())
                .map(node -> Math.max(1, graph.inputs(node) / 2))
                .sum();
        return work > MOST_NODES ? Optional.empty() : Optional.of(new LaneKernel(model, graph, outputs));
    }

    /** The number of expressions. */
    public int size() {
        return size;
    }

    public LaneEvaluator evaluator(int lanes) {
        return new LaneEvaluator(this, lanes);
    }

    /** Cuts a graph into loops, and lends rows to their results for as long as they are read. */
    private static final class Plan {
        final List<Instruction> instructions = new ArrayList<>();
        final Ints fixed = new Ints();
        final int[] row;
        int rows;
        private final Graph graph;
        private final int zero;
        private final boolean[] varies;
        private final boolean[] fused;
        private final boolean[] temporary;
        private final int[] reads;
        private final Deque<Integer> free = new ArrayDeque<>();

        Plan(Graph graph, int[] outputs, int states) {
            this.graph = graph;
            zero = 1 + states + outputs.length;
            rows = zero + 1;
            row = new int[graph.size()];
            varies = new boolean[graph.size()];
            fused = new boolean[graph.size()];
            temporary = new boolean[graph.size()];
            reads = new int[graph.size()];
            Arrays.fill(row, -1);
            countReads(outputs);
            for (int node = 0; node < graph.size(); node++) {
                if (graph.op(node) == Op.TIME || graph.op(node) == Op.STATE) {
                    row[node] = graph.op(node) == Op.TIME ? 0 : 1 + graph.operand(node, 0);
                }
            }
            for (int i = 0; i < outputs.length; i++) {
                row[outputs[i]] = varies[outputs[i]] && row[outputs[i]] < 0 ? 1 + states + i : row[outputs[i]];
            }
            fuse();
            for (int node = 0; node < graph.size(); node++) {
                if (reads[node] > 0 && varies[node] && !fused[node] && graph.inputs(node) > 0) {
                    compute(node);
                }
            }
            for (int i = 0; i < outputs.length; i++) {
                if (rowOf(outputs[i]) != 1 + states + i) {
                    add(String.valueOf(LEAF), rowOf(outputs[i]), 1 + states + i);
                }
            }
        }

        private void countReads(int[] outputs) {
            for (int node = 0; node < graph.size(); node++) {
                varies[node] = graph.op(node) == Op.STATE || graph.op(node) == Op.TIME;
                for (int i = 0; i < graph.inputs(node); i++) {
                    varies[node] |= varies[graph.input(node, i)];
                }
            }
            for (int output : outputs) {
                reads[output] += 2;
            }
            for (int node = graph.size() - 1; node >= 0; node--) {
                for (int i = 0; reads[node] > 0 && varies[node] && i < graph.inputs(node); i++) {
                    reads[graph.input(node, i)]++;
                }
            }
        }

        /** A call stays in a loop of its own, because it would keep the arithmetic around it from being vectorised. */
        private void fuse() {
            int[] operations = new int[graph.size()];
            for (int node = 0; node < graph.size(); node++) {
                operations[node] = 1;
                for (int i = 0; reads[node] > 0 && ARITHMETIC.contains(graph.op(node)) && i < graph.inputs(node); i++) {
                    int input = graph.input(node, i);
                    if (varies[input]
                            && reads[input] == 1
                            && ARITHMETIC.contains(graph.op(input))
                            && operations[node] + operations[input] <= FUSED) {
                        fused[input] = true;
                        operations[node] += operations[input];
                    }
                }
            }
        }

        private void compute(int node) {
            if (row[node] < 0) {
                temporary[node] = true;
                row[node] = free.isEmpty() ? rows++ : free.pop();
            }
            Ints leaves = new Ints();
            if (graph.op(node) == Op.SUM) {
                for (int term = 0; 2 * term < graph.inputs(node); term++) {
                    int left = graph.input(node, 2 * term);
                    int right = graph.input(node, 2 * term + 1);
                    Op sign = graph.sign(node, term) < 0 ? Op.SUBTRACT : Op.ADD;
                    String shape = new String(new char[] {LEAF, LEAF, LEAF, Op.MULTIPLY.code(), sign.code()});
                    add(shape, term == 0 ? zero : row[node], rowOf(left), rowOf(right), row[node]);
                    leaves.add(left);
                    leaves.add(right);
                }
            } else {
                String shape = describe(node, leaves);
                int[] places = IntStream.concat(
                                Arrays.stream(leaves.toArray()).map(this::rowOf), IntStream.of(row[node]))
                        .toArray();
                instructions.add(new Instruction(
                        graph.op(node) == Op.POWER ? new LanePower() : LaneEmitter.loop(shape), places));
            }
            for (int leaf : leaves.toArray()) {
                if (--reads[leaf] == 0 && temporary[leaf]) {
                    free.push(row[leaf]);
                }
            }
        }

        private String describe(int node, Ints leaves) {
            StringBuilder shape = new StringBuilder();
            for (int i = 0; i < graph.inputs(node); i++) {
                int input = graph.input(node, i);
                if (fused[input]) {
                    shape.append(describe(input, leaves));
                } else {
                    shape.append(LEAF);
                    leaves.add(input);
                }
            }
            return shape.append(graph.op(node).code()).toString();
        }

        private int rowOf(int node) {
            if (row[node] < 0) {
                row[node] = rows++;
                fixed.add(node);
            }
            return row[node];
        }

        private void add(String shape, int... places) {
            instructions.add(new Instruction(LaneEmitter.loop(shape), places));
        }
    }
}
