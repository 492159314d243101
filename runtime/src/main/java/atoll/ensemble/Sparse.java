package atoll.ensemble;

import atoll.kernel.Evaluator;

/**
 * The direct method for a large model: only the rates that a jump changes are computed, and they sit in a tree of sums.
 */
final class Sparse extends Exact {
    private final Influences influences;
    private final Rows inputs;
    private final Rows readers;
    private final Evaluator[] shapes;
    private final double[] gathered;
    private final double[] result = new double[1];

    /**
     * The children of node k are 2k and 2k + 1, and the rates are the leaves. A sum is always made anew, so none
     * drifts.
     */
    private final double[] tree;

    private final int leaves;
    private double[] fixed;

    Sparse(History history) {
        super(history);
        influences = history.chain.derived(Influences.class, Influences::new);
        shapes = influences.shapes.stream()
                .map(shape -> shape.evaluator(new double[0]))
                .toArray(Evaluator[]::new);
        inputs = Rows.of(influences.inputs);
        readers = Rows.of(influences.readers);
        gathered = new double[influences.widest()];
        leaves = Math.max(2, Integer.highestOneBit(2 * history.touched.length - 1));
        tree = new double[2 * leaves];
        fixed = influences.fixedValues(history.parameters);
    }

    @Override
    public void useParameters(double[] values) {
        fixed = influences.fixedValues(values);
    }

    @Override
    double rate(int jump) {
        int first = inputs.from(jump);
        for (int k = first; k < inputs.to(jump); k++) {
            int input = inputs.items()[k];
            gathered[k - first] = input >= 0 ? history.amounts[input] : fixed[~input];
        }
        shapes[influences.shapeOf[jump]].evaluate(history.time, gathered, result);
        return checked(jump, result[0]);
    }

    private double leaf(int jump) {
        return ceilings != null && history.chain.isTimed(jump) ? ceilings.ceiling(jump, rate(jump)) : rate(jump);
    }

    @Override
    void computeAll() {
        for (int jump = 0; jump < history.touched.length; jump++) {
            tree[leaves + jump] = leaf(jump);
        }
        for (int node = leaves - 1; node > 0; node--) {
            tree[node] = tree[2 * node] + tree[2 * node + 1];
        }
        total = tree[1];
    }

    @Override
    void computeAfter(int jump) {
        for (int k = history.moved.from(jump); k < history.moved.to(jump); k++) {
            int compartment = history.moved.items()[k];
            for (int r = readers.from(compartment); r < readers.to(compartment); r++) {
                int reader = readers.items()[r];
                tree[leaves + reader] = leaf(reader);
                sumUpFrom(leaves + reader);
            }
        }
        total = tree[1];
    }

    private void sumUpFrom(int leaf) {
        double sum = tree[leaf];
        for (int node = leaf; node > 1; node >>= 1) {
            sum += tree[node ^ 1];
            tree[node >> 1] = sum;
        }
    }

    @Override
    int select(double share) {
        double point = share * total;
        int node = 1;
        while (node < leaves) {
            node *= 2;
            // Rounding must not lead into a part of the tree where nothing can happen.
            if (point >= tree[node] && tree[node + 1] > 0) {
                point -= tree[node];
                node++;
            }
        }
        return node - leaves;
    }

    @Override
    double bound(int jump) {
        return tree[leaves + jump];
    }
}
