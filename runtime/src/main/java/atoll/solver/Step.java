package atoll.solver;

/** The two ends of the step in hand, which an integrator shares with its steppers. */
final class Step {
    double start;
    double end;
    double[] before;
    double[] after;
    double[] ratesBefore;
    double[] ratesAfter;

    /** The length to try next, or 0 if nothing is known yet. */
    double proposal;

    Step(int size) {
        before = new double[size];
        after = new double[size];
        ratesBefore = new double[size];
        ratesAfter = new double[size];
    }

    double length() {
        return end - start;
    }

    /** Makes the end of this step the start of the next. */
    void turn() {
        start = end;
        double[] state = before;
        before = after;
        after = state;
        double[] rates = ratesBefore;
        ratesBefore = ratesAfter;
        ratesAfter = rates;
    }
}
