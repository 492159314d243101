package atoll.ensemble;

import atoll.chain.States;
import java.util.Arrays;

/**
 * The direct method for a chain with few states, remembering each state's rates and where each jump leads. A jump is
 * then two look-ups. The arithmetic is that of {@link Direct} to the last bit, so no history depends on what is
 * remembered.
 */
final class Memo {
    private static final int MOST_ENTRIES = 1 << 17;
    private static final int MOST_COMPARTMENTS = 8;
    private static final int JUMPS_AT_A_TIME = 1 << 14;

    private final History history;
    private final Direct direct;
    private final int jumps;
    private final States states;
    private final int[] counts;

    /**
     * At {@code state * jumps + jump}: the running sum of the rates; and the first such place of the next state, or -1.
     */
    private double[] sums = new double[0];

    private int[] following = new int[0];
    private boolean full;

    Memo(History history, Direct direct) {
        this.history = history;
        this.direct = direct;
        jumps = history.touched.length;
        counts = new int[history.counts.length];
        states = new States(counts.length);
        full = jumps == 0 || counts.length > MOST_COMPARTMENTS;
    }

    /**
     * Makes the jumps before a time, or fewer if there come to be too many states, and gives the hazard that is left.
     */
    double advance(double until, double hazard) {
        int at = full ? -1 : present();
        double time = history.time;
        double left = hazard;
        var random = history.random;
        var waits = history.waits;
        int last = jumps - 1;
        int made = 0;
        while (at >= 0) {
            double total = sums[at + last];
            double next = time + left / total;
            if (!(next < until)) {
                restore(at);
                break;
            }
            time = next;
            double point = random.nextDouble() * total;
            int entry = at + last;
            if (last == 1) {
                entry += (int) (Double.doubleToRawLongBits(point - sums[at]) >> 63);
            } else {
                for (int k = 0; k < last; k++) {
                    entry += (int) (Double.doubleToRawLongBits(point - sums[at + k]) >> 63);
                }
            }
            int to = following[entry];
            at = to >= 0 ? to : learn(at, entry, time);
            left = waits.sample();
            if (++made == JUMPS_AT_A_TIME) {
                history.time = time;
                history.spend(made);
                made = 0;
            }
        }
        history.time = time;
        history.spend(made);
        return left;
    }

    private int learn(int at, int entry, double time) {
        history.time = time;
        restore(at);
        history.jump(entry - at);
        direct.computeAll();
        int to = present();
        following[entry] = to;
        return to;
    }

    private void restore(int at) {
        for (int i = 0; i < counts.length; i++) {
            history.set(i, states.count(at / jumps, i));
        }
        direct.computeAll();
    }

    /** The place of the history's state, whose rates have been computed; or -1, if there is no room for it. */
    private int present() {
        for (int i = 0; i < counts.length; i++) {
            counts[i] = (int) history.counts[i];
            full |= counts[i] != history.counts[i];
        }
        int known = states.size();
        full |= (known + 1) * jumps > MOST_ENTRIES;
        if (full) {
            return -1;
        }
        int at = states.number(counts) * jumps;
        if (states.size() > known) {
            if (at + jumps > sums.length) {
                sums = Arrays.copyOf(sums, 2 * (at + jumps));
                following = Arrays.copyOf(following, sums.length);
            }
            System.arraycopy(direct.sums(), 0, sums, at, jumps);
            Arrays.fill(following, at, at + jumps, -1);
        }
        return at;
    }
}
