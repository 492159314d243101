package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.expression.Ref;
import atoll.model.Scenario;
import atoll.study.Monitor;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A response whose slopes in the inputs of a web's balance or of a snapshot are differences, since no expression holds
 * that path.
 */
record Rebalanced(Response inner, Scenario scenario, Monitor monitor) implements Response {
    private static final double STEP = 2e-5;

    @Override
    public double[] slopes(List<Ref> inputs) {
        List<Ref> plain = inputs.stream().filter(input -> !isHidden(input)).toList();
        double[] exact = plain.isEmpty() ? new double[0] : inner.slopes(plain);
        double[] slopes = new double[inputs.size()];
        int next = 0;
        for (int at = 0; at < slopes.length; at++) {
            monitor.checkpoint();
            slopes[at] = isHidden(inputs.get(at)) ? difference(inner, scenario, inputs.get(at)) : exact[next++];
        }
        return slopes;
    }

    private boolean isHidden(Ref input) {
        return scenario.model().feedsCalibration(input) || scenario.model().feedsSnapshot(input);
    }

    /** A central difference; or at the end of an input's range, a one-sided one of the same order. */
    static double difference(Response response, Scenario scenario, Ref input) {
        double centre = scenario.value(input);
        double step = centre == 0 ? STEP * STEP : STEP * centre;
        DoubleUnaryOperator change = steps -> {
            try {
                double moved = response.valueIn(scenario.with(input, centre + steps * step)) - response.value();
                return Math.abs(moved) < 1e-14 * Math.abs(response.value()) ? 0 : moved;
            } catch (Fault noBalance) {
                return Double.NaN;
            }
        };
        double up = change.applyAsDouble(1);
        double down = change.applyAsDouble(-1);
        return (Double.isNaN(up)
                        ? change.applyAsDouble(-2) - 4 * down
                        : Double.isNaN(down) ? 4 * up - change.applyAsDouble(2) : up - down)
                / (2 * step);
    }

    @Override
    public double value() {
        return inner.value();
    }

    @Override
    public double valueIn(Scenario other) {
        return inner.valueIn(other);
    }

    @Override
    public String place() {
        return inner.place();
    }

    @Override
    public List<String> notes() {
        return inner.notes();
    }

    @Override
    public List<Diagnostic> warnings() {
        return inner.warnings();
    }
}
