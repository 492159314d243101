package atoll.solver;

/** Chooses step lengths from a method's error estimates, with Gustafsson's prediction of their trend. */
final class Pace {
    private static final double SAFETY = 0.85;

    /** A step whose error has a smaller root than this says little of the longest that would do. */
    private static final double SLACK = 0.5;

    /** How much longer than the step before last would allow a wary step may be. */
    private static final double TRUST = 1.05;

    final Step step;
    private final boolean wary;
    private double lastLength;
    private double lastRoot;

    /**
     * The step in hand: where it must end by, the least and the present aim for its length, and its failed attempts.
     */
    private double limit;

    private double shortest;
    private double wanted;
    private int rejections;

    /**
     * @param wary whether one small error is doubted. An explicit method's estimate passes through zero as a solution
     *     swings, and a step that relied on it would be rejected.
     */
    Pace(Step step, boolean wary) {
        this.wary = wary;
        this.step = step;
    }

    /** Takes over from another, with the times of its step. */
    void copy(Pace other) {
        step.start = other.step.start;
        step.end = other.step.end;
        step.proposal = other.step.proposal;
        lastLength = other.lastLength;
        lastRoot = other.lastRoot;
        limit = other.limit;
        shortest = other.shortest;
        wanted = other.wanted;
        rejections = other.rejections;
    }

    void forgetTrend() {
        lastLength = 0;
    }

    /** Aims the first attempt of a step. */
    void begin(double end) {
        limit = end;
        double resolution = 4 * Math.ulp(step.start);
        shortest = resolution > 1e-290 ? resolution : 1e-290;
        rejections = 0;
        aim(step.proposal);
    }

    private void aim(double length) {
        wanted = length < shortest ? shortest : length;
        double left = limit - step.start;
        step.end = left <= 1.02 * wanted ? limit : step.start + (left < 2 * wanted ? left / 2 : wanted);
    }

    double limit() {
        return limit;
    }

    int rejections() {
        return rejections;
    }

    /** Whether no shorter step can be tried. */
    boolean isCornered() {
        return wanted <= shortest;
    }

    /** Whether the attempt is so far from the shortest that the next cannot be cornered. */
    boolean hasRoom() {
        return step.length() > 1000 * shortest;
    }

    /** Aims a shorter attempt, after one whose error had this root. */
    void shorten(double root) {
        rejections++;
        aim(step.length() * (Double.isNaN(root) ? 0.4 : Math.max(0.1, SAFETY / root)));
    }

    /**
     * Learns of an accepted attempt whose error had this root, and gives the factor by which the next may be longer.
     */
    double growth(double errorRoot) {
        double h = step.length();
        double root = errorRoot < 0.1 ? 0.1 : errorRoot;
        double factor = SAFETY / root;
        if (lastLength > 0 && h > 0.9 * wanted) {
            double predicted = SAFETY * h * lastRoot / (lastLength * root * root);
            if (wary && lastRoot > SLACK) {
                predicted = Math.min(predicted, TRUST * SAFETY * lastLength / (h * lastRoot));
            }
            factor = Math.min(factor, predicted < 0.3 ? 0.3 : predicted);
        }
        lastLength = h;
        lastRoot = Math.max(root, SLACK);
        return Math.min(factor, rejections > 0 ? 1 : 6);
    }

    /** Sets the length to try next, from the growth and the factor that the method has made of it. */
    void propose(double growth, double factor) {
        double h = step.length();
        step.proposal = h * factor;
        if (h < 0.9 * wanted && growth >= 1) {
            // A step that was cut short by its limit says nothing against the length that was wanted.
            step.proposal = Math.max(step.proposal, wanted);
            lastLength = 0;
        }
    }
}
