package atoll.sensitivity;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.draws.Draws;
import atoll.model.Scenario;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.InOrder;
import atoll.study.Quantity;
import atoll.study.Run;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** A quantity at many points, with an account of those where it has no value. */
final class Evaluations {
    static final String FAILURES = "failures";

    private static final int MOST_LISTED = 1000;

    private record Attempt(double value, String cause) {}

    /** NaN where there is none. */
    final double[] values;

    private final TableBuilder listed = new TableBuilder(FAILURES);
    private int failed;
    private String first = "";

    Evaluations(
            Run run,
            Draws draws,
            Quantity target,
            ToDoubleFunction<Scenario> function,
            int count,
            IntFunction<double[]> points) {
        values = new double[count];
        for (int input = 0; input < draws.size(); input++) {
            listed.numbers(draws.symbol(input).name(), draws.symbol(input).unit());
        }
        listed.texts("cause");
        InOrder.run(
                count,
                run.demand().threads(),
                at -> {
                    run.monitor().checkpoint();
                    try {
                        double value = function.applyAsDouble(draws.scenario(points.apply(at)));
                        return Double.isFinite(value)
                                ? new Attempt(value, "")
                                : new Attempt(Double.NaN, "'" + target.name() + "' has no value there.");
                    } catch (Fault fault) {
                        return new Attempt(Double.NaN, fault.diagnostic().message());
                    }
                },
                (attempt, at) -> {
                    values[at] = attempt.value();
                    if (Double.isNaN(attempt.value()) && failed++ < MOST_LISTED) {
                        listed.add(draws.values(points.apply(at))).add(attempt.cause());
                        first = failed > 1
                                ? first
                                : "The first is at " + draws.describe(points.apply(at)) + ". " + attempt.cause();
                    }
                    if (at % 64 == 0) {
                        run.monitor().progress((double) at / count);
                    }
                });
    }

    boolean anyFailed() {
        return failed > 0;
    }

    String account() {
        return failed + " of " + Words.count(values.length, "evaluation") + " failed ("
                + Draws.percent((double) failed / values.length) + "). " + first;
    }

    Table failures() {
        return listed.build();
    }
}
