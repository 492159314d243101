package atoll.ensemble;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Gillespie's (1977) direct method, with what its forms share. A rate that changes with time is replaced by a bound on
 * it over a window of time, and its jumps are then thinned (Lewis and Shedler, 1979), which keeps the method exact.
 *
 * <p>The wait for the next jump is kept as an amount of hazard that is still to be spent, so stopping for a row draws
 * no random number, and a history does not depend on the rows that are asked for.
 */
abstract class Exact implements Stepper {
    final History history;

    /** Null where no rate changes with time. */
    final @Nullable Ceilings ceilings;

    /** The sum of all rates, or their bounds. */
    double total;

    private double hazard;

    Exact(History history) {
        this.history = history;
        ceilings = history.chain.isTimed() ? new Ceilings(history) : null;
    }

    /** Computes every rate, and the total. */
    abstract void computeAll();

    /** Computes the rates that a jump has changed, and the total. */
    abstract void computeAfter(int jump);

    /** The jump at which the running sum of the rates passes a share of the total. */
    abstract int select(double share);

    /** A jump's rate at this instant. */
    abstract double rate(int jump);

    /** What stands for a jump's rate in the total. */
    abstract double bound(int jump);

    @Override
    public void begin() {
        hazard = history.waits.sample();
        if (ceilings != null) {
            ceilings.begin();
        }
        refresh();
    }

    @Override
    public void refresh() {
        if (ceilings != null) {
            ceilings.open();
        }
        computeAll();
    }

    @Override
    public void advance(double until) {
        if (ceilings == null && !history.triggers.watches) {
            advancePlainly(until);
            return;
        }
        while (history.time < until) {
            double limit = ceilings == null ? until : Math.min(until, ceilings.end());
            double next = history.time + hazard / total;
            double change = history.triggers.watchesTime
                    ? history.triggers.firstChange(history.time, Math.min(next, limit))
                    : Double.POSITIVE_INFINITY;
            if (next < limit && next < change) {
                history.time = next;
                if (attempt() && history.triggers.watches && history.triggers.isDue()) {
                    return;
                }
            } else {
                idle(Math.min(limit, change));
            }
            if (ceilings != null && history.time >= ceilings.end()) {
                refresh();
            }
            if (history.time >= change) {
                return;
            }
        }
    }

    /** Makes some of the jumps before a time in a quicker way, if there is one, and gives the hazard that is left. */
    double shortcut(double until, double left) {
        return left;
    }

    /** The loop that most models spend all their time in. */
    private void advancePlainly(double until) {
        hazard = shortcut(until, hazard);
        History own = history;
        double time = own.time;
        double left = hazard;
        for (double next = time + left / total; next < until; next = time + left / total) {
            time = next;
            own.time = time;
            int jump = select(own.random.nextDouble());
            own.jump(jump);
            computeAfter(jump);
            left = own.waits.sample();
        }
        hazard = left;
        idle(until);
    }

    private void idle(double until) {
        hazard = Math.max(Double.MIN_NORMAL, hazard - total * (until - history.time));
        history.time = until;
    }

    private boolean attempt() {
        int jump = select(history.random.nextDouble());
        hazard = history.waits.sample();
        if (history.chain.isTimed(jump) && history.random.nextDouble() * bound(jump) >= rate(jump)) {
            history.spend(1);
            requireNonNull(ceilings).missed();
            return false;
        }
        history.jump(jump);
        computeAfter(jump);
        return true;
    }

    /** A rate, once it is known to be a plain number at or above zero. */
    final double checked(int jump, double rate) {
        return rate >= 0 && rate < Double.POSITIVE_INFINITY ? rate : history.excuse(jump, rate);
    }
}
