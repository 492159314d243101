package atoll.sensitivity;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.draws.Draws;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Demand;
import atoll.study.InOrder;
import atoll.study.Job;
import java.io.Serializable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A quantity at many points, with an account of those where it has no value. */
final class Evaluations {
    static final String FAILURES = "failures";

    private static final int MOST_LISTED = 1000;

    /** The value at a point; or NaN, and why. */
    record Attempt(double value, String cause) implements Serializable {}

    /** Numbered points of the unit cube. */
    record Design(int count, IntFunction<double[]> points) {}

    /** NaN where there is none. */
    final double[] values;

    private final TableBuilder listed = new TableBuilder(FAILURES);
    private int failed;
    private String first = "";

    Evaluations(Global global, Design design, Job.Recipe<Attempt> recipe) {
        Draws draws = global.draws();
        Demand demand = global.run().demand();
        IntFunction<double[]> points = design.points();
        values = new double[design.count()];
        for (int input = 0; input < draws.size(); input++) {
            listed.numbers(draws.symbol(input).name(), draws.symbol(input).unit());
        }
        listed.texts("cause");
        Job<Attempt> job = new Job<>(
                global.study().name(), values.length, () -> InOrder.LARGEST_BLOCK, false, work(global, design), recipe);
        demand.workers().run(job, demand, (attempt, at) -> {
            values[at] = attempt.value();
            if (Double.isNaN(attempt.value()) && failed++ < MOST_LISTED) {
                listed.add(draws.values(points.apply(at))).add(attempt.cause());
                first = failed > 1
                        ? first
                        : "The first is at " + draws.describe(points.apply(at)) + ". " + attempt.cause();
            }
            if (at % 64 == 0) {
                demand.monitor().progress((double) at / values.length);
            }
        });
    }

    static InOrder.Work<Attempt> work(Global global, Design design) {
        return (from, to) -> IntStream.range(from, to)
                .mapToObj(at -> attempt(global, design.points().apply(at)))
                .toList();
    }

    private static Attempt attempt(Global global, double[] point) {
        global.run().monitor().checkpoint();
        try {
            double value = global.function().applyAsDouble(global.draws().scenario(point));
            return Double.isFinite(value)
                    ? new Attempt(value, "")
                    : new Attempt(Double.NaN, "'" + global.target().name() + "' has no value there.");
        } catch (Fault fault) {
            return new Attempt(Double.NaN, fault.diagnostic().message());
        }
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
