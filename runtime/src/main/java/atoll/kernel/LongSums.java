package atoll.kernel;

/** Long sums of signed products, added from left to right, as in a sparse matrix times a vector. */
record LongSums(int[] targets, int[] ends, double[] signs, int[] left, int[] right) implements Block {
    @Override
    public void run(double time, double[] state, double[] memory, double[] out) {
        int term = 0;
        for (int sum = 0; sum < targets.length; sum++) {
            double total = 0;
            for (int end = ends[sum]; term < end; term++) {
                total += signs[term] * memory[left[term]] * memory[right[term]];
            }
            memory[targets[sum]] = total;
        }
    }
}
