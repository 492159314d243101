package atoll.simulate;

import atoll.solver.Simulation;
import atoll.study.Monitor;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a run observes at given times, for studies that need no table. */
public final class Readings {
    private Readings() {}

    /**
     * Gives {@code values[quantity][time]}, unless that takes more steps than are allowed.
     *
     * @param times ascending, and the last is the end of the run
     * @throws atoll.diagnostic.Fault if the run fails
     */
    public static Optional<double[][]> of(Simulation simulation, double[] times, int width, long mostSteps) {
        Recorder recorder = new Recorder(simulation, times, width, Monitor.NONE);
        for (long steps = 0; simulation.step(); steps++) {
            if (steps > mostSteps) {
                return Optional.empty();
            } else if (!simulation.jumped()) {
                recorder.stretch();
            }
        }
        recorder.finish();
        return Optional.of(IntStream.range(0, width)
                .mapToObj(k ->
                        DoubleStream.of(recorder.column(k)).map(Recorder::cell).toArray())
                .toArray(double[][]::new));
    }
}
