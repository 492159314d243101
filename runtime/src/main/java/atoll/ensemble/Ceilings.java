package atoll.ensemble;

import static java.util.Objects.requireNonNull;

import atoll.chain.Chain;
import atoll.solver.Enclosures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bounds on the rates that change with time, over a window that is kept short enough for them to be tight. */
final class Ceilings {
    /** How many jumps may be thinned away in a window, on average. */
    private static final double WASTE = 2;

    private static final int MOST_MISSES = 50;

    private record Compiled(@Nullable Enclosures[] byJump, int[] timed) {
        static Compiled of(Chain chain) {
            int[] timed = IntStream.range(0, chain.jumps().size())
                    .filter(chain::isTimed)
                    .toArray();
            @Nullable Enclosures[] byJump = new Enclosures[chain.jumps().size()];
            IntStream.of(timed)
                    .forEach(jump -> byJump[jump] = new Enclosures(
                            chain.model(), List.of(chain.jumps().get(jump).rate())));
            return new Compiled(byJump, timed);
        }
    }

    private final History history;
    private final Compiled compiled;
    private final Map<Integer, double[][]> scratch = new HashMap<>();
    private double width;
    private double end;
    private double floor;
    private int misses;

    Ceilings(History history) {
        this.history = history;
        compiled = history.chain.derived(Compiled.class, Compiled::of);
    }

    void begin() {
        width = (history.plan.until() - history.plan.from()) / 16;
    }

    /** The jumps whose rates change with time. */
    int[] timed() {
        return compiled.timed();
    }

    /** The end of the window. */
    double end() {
        return end;
    }

    /** Opens a window from now. It may waste a few jumps, or a fifth of them where there are many. */
    void open() {
        open(WASTE + compiled.timed().length, 0.2);
    }

    /** Opens a window in which the bounds exceed the rates by no more than some jumps plus a share. */
    void open(double jumps, double share) {
        misses = 0;
        double shortest = Math.max(4 * Math.ulp(history.time), 1e-16 * (history.plan.until() - history.plan.from()));
        for (width = Math.max(shortest, Math.min(2 * width, history.plan.until() - history.plan.from()));
                ;
                width /= 2) {
            end = history.time + Math.max(width, shortest);
            double excess = 0;
            for (int jump : compiled.timed()) {
                double ceiling = enclose(jump);
                excess += (ceiling - (1 + share) * Math.max(0, floor)) * width;
            }
            history.spend(1 + compiled.timed().length);
            if (excess <= jumps || width <= shortest) {
                return;
            }
        }
    }

    /** Closes a window whose bounds have become loose since the state changed. */
    void missed() {
        if (++misses > MOST_MISSES + 4 * compiled.timed().length) {
            end = history.time;
        }
    }

    /** A bound on a jump's rate from now to the end of the window. If there is none, the window closes. */
    double ceiling(int jump, double now) {
        double ceiling = enclose(jump);
        if (Double.isFinite(ceiling)) {
            return Math.max(now, ceiling * (1 + 1e-12));
        }
        end = Math.min(end, Math.nextUp(history.time));
        return now;
    }

    private double enclose(int jump) {
        Enclosures bounds = requireNonNull(compiled.byJump()[jump]);
        double[][] ends = scratch.computeIfAbsent(bounds.size(), size -> new double[2][size]);
        bounds.evaluate(history.time, end, history.amounts, history.parameters, ends[0], ends[1]);
        floor = ends[0][bounds.place(0)];
        return ends[1][bounds.place(0)];
    }
}
