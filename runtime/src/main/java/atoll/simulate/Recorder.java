package atoll.simulate;

import atoll.diagnostic.Code;
import atoll.solver.Simulation;
import atoll.solver.SolverCodes;
import atoll.solver.Times;
import atoll.study.Monitor;
import java.util.Arrays;

/** Reads the rows of a table from a run's dense output. A row at the time of a jump waits until after it. */
final class Recorder {
    private final Simulation simulation;
    private final Monitor monitor;
    private final double[] times;
    private final double[][] columns;
    private final double[] values;
    private int rows;
    private int steps;

    Recorder(Simulation simulation, double[] times, int width, Monitor monitor) {
        this.simulation = simulation;
        this.times = times;
        this.monitor = monitor;
        columns = new double[width][];
        for (int k = 0; k < width; k++) {
            columns[k] = new double[times.length];
        }
        values = new double[width];
    }

    void stretch() {
        double end = simulation.time() - Times.slack(simulation.time());
        while (rows < times.length - 1 && times[rows] < end) {
            add();
        }
        if ((++steps & 1023) == 0 || values.length > 1000) {
            monitor.progress((simulation.time() - times[0]) / (times[times.length - 1] - times[0]));
        }
    }

    /** The time of the next row. */
    double next() {
        return times[rows];
    }

    void finish() {
        while (rows < times.length) {
            add();
        }
    }

    /** Keeps the rows that can be trusted. The time at which a solution runs away is known only to the tolerance. */
    void fail(Code code) {
        if (rows == 0 && !code.equals(SolverCodes.ENDLESS_EVENTS)) {
            add();
        }
        double doubtful = simulation.time() - 1e-6 * (simulation.time() - times[0]);
        while (code.equals(SolverCodes.TOO_FAST) && rows > 1 && times[rows - 1] > doubtful) {
            rows--;
        }
    }

    private void add() {
        simulation.observe(times[rows], values);
        for (int k = 0; k < values.length; k++) {
            columns[k][rows] = values[k] + 0.0; // Zero has no sign.
        }
        if ((++rows & 1023) == 0) {
            monitor.checkpoint();
        }
    }

    /** For a figure or a fit, which can make no more of an infinite value than of an undefined one. */
    static double cell(double value) {
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    double[] times() {
        return filled(times);
    }

    double[] column(int k) {
        return filled(columns[k]);
    }

    private double[] filled(double[] column) {
        return rows == column.length ? column : Arrays.copyOf(column, rows);
    }
}
