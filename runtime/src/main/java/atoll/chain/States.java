package atoll.chain;

import java.util.Arrays;

/** The states that have been met, numbered in that order. A state is a count for each compartment. */
public final class States {
    private final int width;
    private int[] counts;
    private int[] table = new int[64];
    private int size;

    public States(int width) {
        this.width = width;
        counts = new int[16 * width];
    }

    public int size() {
        return size;
    }

    public int count(int state, int compartment) {
        return counts[state * width + compartment];
    }

    public int[] get(int state) {
        return Arrays.copyOfRange(counts, state * width, (state + 1) * width);
    }

    /** The number of a state, which is added if it is new. */
    public int number(int[] state) {
        int slot = slot(state, 0);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        if ((size + 1) * width > counts.length) {
            counts = Arrays.copyOf(counts, 2 * counts.length);
        }
        System.arraycopy(state, 0, counts, size * width, width);
        table[slot] = ++size;
        if (2 * size > table.length) {
            table = new int[2 * table.length];
            for (int known = 0; known < size; known++) {
                table[slot(counts, known * width)] = known + 1;
            }
        }
        return size - 1;
    }

    /** Open addressing: a slot holds a state's number plus one, or 0 if it is free. */
    private int slot(int[] source, int offset) {
        long hash = 0;
        for (int i = 0; i < width; i++) {
            hash = (hash + source[offset + i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        int slot = (int) hash & (table.length - 1);
        while (table[slot] != 0
                && !Arrays.equals(
                        counts, (table[slot] - 1) * width, table[slot] * width, source, offset, offset + width)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
