package atoll.kernel;

/** One statement, done in each of many lanes. */
interface LaneLoop {
    /** The places are those of the rows that it reads, and last of the row that it writes. */
    void run(double[][] rows, int[] places, int lanes);
}
