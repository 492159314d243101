package atoll.sensitivity;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Recurrences;
import atoll.diagnostic.Words;
import atoll.draws.Draws;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Demand;
import atoll.study.InOrder;
import atoll.study.Job;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A quantity at many points, with an account of those where it has no value. */
final class Evaluations {
    static final String FAILURES = "failures";

    private static final int MOST_LISTED = 1000;

    /** The value at a point; or NaN, and why. */
    record Attempt(double value, String cause, List<Diagnostic> warnings) implements Serializable {
        static Attempt of(double value) {
            return new Attempt(value, "", List.of());
        }

        static Attempt failed(String cause) {
            return new Attempt(Double.NaN, cause, List.of());
        }
    }

    /** Numbered points of the unit cube. */
    record Design(int count, IntFunction<double[]> points) {}

    /** NaN where there is none. */
    final double[] values;

    private final TableBuilder listed = new TableBuilder(FAILURES);
    private final Recurrences warned = new Recurrences();
    private final IntFunction<String> place;
    private int failed;
    private String first = "";

    Evaluations(Global global, Design design, Job.Recipe<Attempt> recipe) {
        Draws draws = global.draws();
        Demand demand = global.run().demand();
        IntFunction<double[]> points = design.points();
        place = at -> draws.describe(points.apply(at));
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
                first = failed > 1 ? first : "The first is at " + place.apply(at) + ". " + attempt.cause();
            }
            warned.add(at, attempt.warnings());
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
            Attempt attempt = global.function().apply(global.draws().scenario(point));
            return Double.isFinite(attempt.value())
                    ? attempt
                    : Attempt.failed("'" + global.target().name() + "' has no value there.");
        } catch (Fault fault) {
            return Attempt.failed(fault.diagnostic().message());
        }
    }

    /** What the simulations warn of, apart from the kinds that have been told already. */
    Stream<Diagnostic> warnings(List<Diagnostic> told) {
        return warned.kinds().stream()
                .filter(each -> told.stream()
                        .noneMatch(other -> other.code().equals(each.first().code())))
                .map(each -> each.first()
                        .withMessage("In " + Words.part(each.count(), values.length, "evaluation")
                                + ", such as that at " + place.apply(each.run()) + ": "
                                + each.first().message()));
    }

    boolean anyFailed() {
        return failed > 0;
    }

    String account() {
        return Words.part(failed, values.length, "evaluation") + " failed ("
                + Draws.percent((double) failed / values.length) + "). " + first;
    }

    Table failures() {
        return listed.build();
    }
}
