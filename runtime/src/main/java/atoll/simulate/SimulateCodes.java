package atoll.simulate;

import atoll.diagnostic.Code;

/** Mistakes in what a simulation is asked for. */
public final class SimulateCodes {
    public static final Code BACKWARDS = new Code("E520");
    public static final Code TOO_MANY_ROWS = new Code("E521");

    private SimulateCodes() {}
}
