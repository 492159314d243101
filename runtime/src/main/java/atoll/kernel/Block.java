package atoll.kernel;

/** A piece of a program. It keeps nothing between calls, so threads share it. */
interface Block {
    void run(double time, double[] state, double[] memory, double[] out);
}
