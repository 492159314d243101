package atoll.simulate;

import atoll.solver.Simulation;
import atoll.solver.Times;
import java.util.ArrayList;
import java.util.List;

/**
 * The points of a run's figure, whatever the rows of its table are. They follow the solver's steps, so they crowd where
 * much happens, and show both sides of an event.
 */
final class Trace {
    /** More curves than this are drawn as a heat map, which wants few and even times. */
    private static final int MANY = 30;

    private static final int POINTS_IN_A_STEP = 6;

    private final Simulation simulation;
    private final double from;
    private final double until;
    private final double widest;
    private final double narrowest;
    private final int kept;
    private final double[] values;
    private final List<double[]> points = new ArrayList<>();
    private double last = Double.NEGATIVE_INFINITY;
    private int edges;
    private double edgeTime = Double.NaN;
    private final double[] edge;

    /** Keeps the first of the run's observed values. */
    Trace(Simulation simulation, double from, double until, int kept, int observed) {
        this.simulation = simulation;
        this.from = from;
        this.until = until;
        this.kept = kept;
        values = new double[observed];
        edge = new double[observed];
        widest = (until - from) / (kept <= MANY ? 600 : Math.max(20, Math.min(300, 3_000_000 / kept)));
        narrowest = kept <= MANY ? (until - from) / Math.min(8000, 60_000 / kept) : widest;
    }

    void step() {
        double end = simulation.time();
        if (simulation.jumped()) {
            if (kept <= MANY && edges++ < 2000) {
                if (edgeTime == end) {
                    add(end, edge);
                }
                sample(end);
            }
            return;
        }
        double start = simulation.stepStart();
        if (points.isEmpty()) {
            sample(start);
        }
        double wanted = Math.min(widest, (end - start) / POINTS_IN_A_STEP);
        while (true) {
            // Early points stay close, for a logarithmic axis of time.
            double least = kept <= MANY ? Math.min(narrowest, Math.max((last - from) / 20, 1e-12 * widest)) : narrowest;
            double next = Math.max(start, Math.max(Math.nextUp(last), last + Math.max(wanted, least)));
            if (next >= end || next > until - least / 2) {
                break;
            }
            sample(next);
        }
        if (end == until) {
            sample(end);
        } else if (kept <= MANY && edges < 2000) {
            // A jump may follow, and then this side of it can no longer be seen.
            simulation.observe(Math.max(start, end - 2 * Times.slack(end)), edge);
            edgeTime = end;
        }
    }

    private void sample(double time) {
        simulation.observe(time, values);
        add(time, values);
    }

    private void add(double time, double[] observed) {
        double[] point = new double[kept + 1];
        point[0] = time;
        for (int k = 0; k < kept; k++) {
            point[k + 1] = Recorder.cell(observed[k]);
        }
        points.add(point);
        last = time;
    }

    /** Leaves out the last rush to infinity, which would flatten all that came before. */
    void dropRunaway() {
        double end = from + 0.99 * (simulation.time() - from);
        points.removeIf(point -> point[0] > end);
    }

    double[] times() {
        return column(-1);
    }

    double[] column(int k) {
        double[] column = new double[points.size()];
        for (int row = 0; row < column.length; row++) {
            column[row] = points.get(row)[k + 1];
        }
        return column;
    }
}
