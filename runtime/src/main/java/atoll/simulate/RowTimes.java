package atoll.simulate;

import atoll.solver.Times;

/** The times of a table's rows: evenly spaced from the start, and the last at the very end. */
public record RowTimes(double from, double until, double every) {
    /** Round spacing that gives at least so many rows, and at most two and a half times as many. */
    public static RowTimes round(double from, double until, int rows) {
        // Among the tiniest numbers there is no round step.
        double every = roundDown((until - from) / rows);
        return new RowTimes(from, until, until > from && every > 0 && Double.isFinite(every) ? every : 1);
    }

    /** The largest of 1, 2 and 5 times a power of ten that is not above a number. */
    static double roundDown(double value) {
        double padded = value * (1 + 1e-9);
        int exponent = (int) Math.floor(Math.log10(padded));
        double power = Math.pow(10, Math.abs(exponent));
        double leading = exponent < 0 ? padded * power : padded / power;
        int digit = leading >= 5 ? 5 : leading >= 2 ? 2 : 1;
        return exponent < 0 ? digit / power : digit * power;
    }

    /** The number of rows, which may be far too many. */
    public double count() {
        double blur = 1e-9 + (Times.slack(from) + Times.slack(until)) / every;
        return until == from ? 1 : Math.max(1, Math.ceil((until - from) / every - Math.min(blur, 0.1))) + 1;
    }

    public double[] times() {
        double[] times = new double[(int) count()];
        for (int row = 0; row < times.length - 1; row++) {
            times[row] = Times.after(from, row, every);
        }
        times[times.length - 1] = until;
        return times;
    }
}
