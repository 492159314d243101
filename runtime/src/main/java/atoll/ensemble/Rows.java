package atoll.ensemble;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Short lists of numbers, end to end. In a large model, a separate array for each would cost a cache miss for each. */
record Rows(int[] start, int[] items) {
    static Rows of(int[][] lists) {
        int[] start = new int[lists.length + 1];
        for (int row = 0; row < lists.length; row++) {
            start[row + 1] = start[row] + lists[row].length;
        }
        return new Rows(start, Stream.of(lists).flatMapToInt(IntStream::of).toArray());
    }

    int from(int row) {
        return start[row];
    }

    int to(int row) {
        return start[row + 1];
    }
}
