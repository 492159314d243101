package atoll.solver;

import atoll.expression.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the modes of the switches that depend on time alone, and finds the next change ahead of the solver. Interval
 * arithmetic proves that there is none before it, however narrow a pulse may be.
 */
final class TimeSwitches {
    /** Evaluations in one search. After that the solver goes as far as has been cleared, and asks again. */
    private static final int BUDGET = 600;

    private final Equations equations;
    private final List<Switch> switches;
    private final Enclosures enclosures;
    private final double[] low;
    private final double[] high;
    private final double[] gaps;
    private final double[] decided;

    /** Bounds never close in on some identities, such as time - time. Stretches this short are judged by their ends. */
    private double finest;

    private double stop = Double.NaN;
    private boolean changes;

    TimeSwitches(Equations equations) {
        this.equations = equations;
        switches = equations.dynamics.timeSwitches;
        enclosures = equations.dynamics.timeSides.get();
        low = new double[enclosures.size()];
        high = new double[enclosures.size()];
        gaps = new double[switches.size()];
        decided = new double[switches.size()];
        Arrays.fill(decided, Double.MAX_VALUE);
    }

    /** Forgets what it found ahead, because parameters or modes have changed. */
    void forget() {
        stop = Double.NaN;
    }

    /** Whether some mode changes at the last {@link #next} stop. */
    boolean changesAtStop() {
        return changes;
    }

    /**
     * Gives a new mode to each switch whose gap has changed. Says whether any changed.
     *
     * @param passing whether time has run up to here, so that an equality may have been passed between two doubles
     */
    boolean settle(double time, boolean passing) {
        enclosures.evaluate(time, time, equations.parameters, low, high);
        boolean changed = false;
        for (int j = 0; j < gaps.length; j++) {
            Switch surface = switches.get(j);
            double gap = least(j);
            if (Double.compare(gap, decided[j]) != 0 || passing) {
                decided[j] = gap;
                double old = equations.parameters[surface.mode()];
                double mode = surface.modeAt(gap);
                boolean near = Math.abs(gap) < 1e-12 * (1 + Math.abs(time) + Math.abs(low[enclosures.place(2 * j)]));
                mode = surface.equality() && mode == -old && near ? 0 : mode;
                if (Double.compare(mode, old) != 0) {
                    equations.set(surface.mode(), mode);
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** A time after now, up to which no mode changes. */
    double next(double now) {
        if (!(stop > now)) {
            search(now);
        }
        return stop;
    }

    private void search(double now) {
        double end = equations.until;
        double span = end - equations.from;
        double guess = guess(now, end);
        double near = Math.max(8 * Math.ulp(guess), 4e-31 * span);
        boolean aimed = guess - near > now;
        double width = aimed ? guess - near - now : Math.max(2 * near, guess - now);
        stop = now;
        changes = false;
        for (int evaluations = 0; stop < end; evaluations++) {
            if (evaluations >= BUDGET && stop > now) {
                finest =
                        stop - now < 1e-4 * span ? Math.min(1e-6 * span, Math.max(100 * finest, 1e-14 * span)) : finest;
                return;
            }
            double to = Math.min(end, Math.max(stop + width, Math.nextUp(stop)));
            boolean atom = to == Math.nextUp(stop) || to - stop < 1e-30 * span;
            if (isClear(stop, to) || ((atom || to - stop <= finest) && isClear(to, to))) {
                width = aimed ? 2 * near : 4 * (to - stop);
                aimed = aimed && to < guess - 2 * near;
            } else if (atom) {
                stop = to;
                changes = true;
                return;
            } else {
                width = (to - stop) / 2;
                aimed = false;
                continue;
            }
            stop = to;
        }
    }

    /** Where the first switch would change if all gaps were linear in time, as most are. */
    private double guess(double now, double end) {
        enclosures.evaluate(now, now, equations.parameters, low, high);
        for (int j = 0; j < gaps.length; j++) {
            gaps[j] = least(j);
        }
        enclosures.evaluate(end, end, equations.parameters, low, high);
        double guess = end;
        for (int j = 0; j < gaps.length; j++) {
            double rise = least(j) - gaps[j];
            double mode = equations.parameters[switches.get(j).mode()];
            Series pieces = switches.get(j).pieces();
            double edge = pieces != null
                    ? (rise > 0 ? pieces.pieceEnd(mode) : mode)
                    : switches.get(j).counts() ? mode + (rise > 0 ? 1 : 0) : 0;
            double time = now + (edge - gaps[j]) / rise * (end - now);
            if (time < guess && Double.compare(switches.get(j).modeAt(least(j)), mode) != 0) {
                guess = Math.max(now, time);
            }
        }
        return guess;
    }

    private boolean isClear(double from, double to) {
        enclosures.evaluate(from, to, equations.parameters, low, high);
        boolean undefined = false;
        for (int j = 0; j < gaps.length; j++) {
            Switch surface = switches.get(j);
            double mode = equations.parameters[surface.mode()];
            double most = Switch.gap(high[enclosures.place(2 * j)], low[enclosures.place(2 * j + 1)]);
            if (Double.compare(surface.modeAt(least(j)), mode) != 0
                    || Double.compare(surface.modeAt(most), mode) != 0) {
                return false;
            }
            undefined |= Double.isNaN(mode);
        }
        return !undefined || from == to || isClear(to, to);
    }

    private double least(int j) {
        return Switch.gap(low[enclosures.place(2 * j)], high[enclosures.place(2 * j + 1)]);
    }
}
