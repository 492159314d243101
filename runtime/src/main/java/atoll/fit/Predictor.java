package atoll.fit;

import atoll.diagnostic.Fault;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.simulate.Readings;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Method;
import atoll.solver.Simulation;
import atoll.solver.Variation;
import atoll.study.Monitor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a model gives for each observation, and how that changes with each input. It is safe to share between threads.
 */
final class Predictor {
    /**
     * How a model is run.
     *
     * @param mostSteps beyond which a run is given up, since a search strays into values that take for ever
     */
    record Care(double rtol, long mostSteps, Monitor monitor) {
        Accuracy accuracy() {
            return new Accuracy(rtol, Double.NaN, Method.AUTO);
        }
    }

    /** What all points of a sweep share. */
    record Compiled(
            List<Ref> inputs, Dynamics dynamics, @Nullable Variation variation) {
        static Compiled of(Model model, Set<Ref> set, List<Expr> targets, List<Ref> inputs) {
            return new Compiled(
                    inputs,
                    Dynamics.of(model, List.of(), targets),
                    Variation.applies(model, targets, inputs) ? new Variation(model, set, targets, inputs) : null);
        }
    }

    private final Compiled compiled;
    private final Scenario base;
    private final Measurements data;
    private final double from;

    Predictor(Compiled compiled, Scenario base, Measurements data, double from) {
        this.compiled = compiled;
        this.base = base;
        this.data = data;
        this.from = from;
    }

    List<Ref> inputs() {
        return compiled.inputs();
    }

    boolean isExact() {
        return compiled.variation() != null;
    }

    double from() {
        return from;
    }

    /** The model with the first of these numbers for its inputs. */
    Scenario scenario(double[] values) {
        Map<Ref, Double> settings = new LinkedHashMap<>();
        inputs().forEach(input -> settings.put(input, values[settings.size()]));
        return base.with(settings);
    }

    /** A finished run over all the data, for its warnings and its length. */
    Simulation follow(double[] values, Care care) {
        Simulation run =
                compiled.dynamics().start(scenario(values), from, data.last(), care.accuracy(), care.monitor());
        run.finish();
        return run;
    }

    /** The model's values for the first observations, unless it cannot be run that far. */
    Optional<double[]> predict(double[] values, int count, Care care) {
        return read(
                until -> compiled.dynamics().start(scenario(values), from, until, care.accuracy(), care.monitor()),
                count,
                care);
    }

    /** The slopes of those values in one input; zeros where there are none to be had. */
    double[] slopes(double[] values, int input, Unknown unknown, double[] predicted, Care care) {
        Variation variation = compiled.variation();
        Optional<double[]> exact = variation == null
                ? Optional.empty()
                : read(
                        until -> variation.start(scenario(values), input, from, until, care.accuracy(), care.monitor()),
                        predicted.length,
                        care);
        return exact.orElseGet(() -> differences(values, input, unknown, predicted, care));
    }

    /** Central differences, or one-sided ones at the end of a range. The step balances the two kinds of error. */
    private double[] differences(double[] values, int input, Unknown unknown, double[] predicted, Care care) {
        double width = unknown.range().high() - unknown.range().low();
        double step = Math.cbrt(care.rtol()) * Math.min(width, Math.max(Math.abs(values[input]), 0.1 * unknown.knee()));
        DoubleFunction<Optional<double[]>> moved = change -> {
            double[] other = values.clone();
            other[input] += change;
            return unknown.range().admits(other[input]) ? predict(other, predicted.length, care) : Optional.empty();
        };
        Optional<double[]> above = moved.apply(step);
        Optional<double[]> below = moved.apply(-step);
        double[] high = above.orElse(predicted);
        double[] low = below.orElse(predicted);
        double distance = above.isPresent() && below.isPresent() ? 2 * step : step;
        return IntStream.range(0, predicted.length)
                .mapToDouble(row -> (high[row] - low[row]) / distance)
                .toArray();
    }

    private Optional<double[]> read(DoubleFunction<Simulation> start, int count, Care care) {
        care.monitor().checkpoint();
        double[] times = Arrays.copyOf(data.times, data.rows.get(count - 1).moment() + 1);
        try {
            return Readings.of(start.apply(times[times.length - 1]), times, data.series.size(), care.mostSteps())
                    .map(table -> data.rows.subList(0, count).stream()
                            .mapToDouble(row -> table[row.series()][row.moment()])
                            .toArray())
                    .filter(values -> DoubleStream.of(values).allMatch(Double::isFinite));
        } catch (Fault cannotRun) {
            return Optional.empty();
        }
    }
}
