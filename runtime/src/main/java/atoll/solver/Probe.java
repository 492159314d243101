package atoll.solver;

/** Calls an {@link Ode}, and on request stops at the first rate that is undefined. */
final class Probe {
    private final Ode ode;
    private final int size;
    private boolean strict;

    Probe(Ode ode) {
        this.ode = ode;
        this.size = ode.size();
    }

    int size() {
        return size;
    }

    Ode ode() {
        return ode;
    }

    void rates(double time, double[] state, double[] out) {
        ode.rates(time, state, out);
        if (strict && firstUndefined(state) < 0) {
            requireDefined(time, state, out);
        }
    }

    void strict(boolean wanted) {
        strict = wanted;
    }

    void requireDefined(double time, double[] state, double[] rates) {
        int component = firstUndefined(rates);
        if (component >= 0) {
            strict = false;
            throw new Breakdown(Breakdown.Reason.UNDEFINED, time, state, component);
        }
    }

    int firstUndefined(double[] values) {
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }
}
