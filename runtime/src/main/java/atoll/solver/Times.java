package atoll.solver;

/** Times as people mean them, in spite of binary rounding. */
public final class Times {
    private Times() {}

    /** How far apart two times near this one can be, and still be one instant. */
    public static double slack(double time) {
        return 4e-15 * Math.abs(time);
    }

    /** The time so many periods after an origin: 0.3 for three times 0.1, and not 0.30000000000000004. */
    public static double after(double origin, long periods, double period) {
        double time = origin + periods * period;
        double size = Math.max(Math.abs(origin), Math.abs(time));
        if (periods == 0 || time == Math.rint(time) || !(size > 1e-9 && size < 1e12)) {
            return time;
        }
        double scale = 1;
        while (size * scale < 1e12) {
            scale *= 10;
        }
        double rounded = Math.rint(time * scale) / scale;
        return Math.abs(rounded - time) <= 2 * Math.ulp(size) ? rounded + 0.0 : time;
    }
}
