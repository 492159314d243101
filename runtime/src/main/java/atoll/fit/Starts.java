package atoll.fit;

import atoll.draws.Designs;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.study.InOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Descents from many places. A model that oscillates has a false minimum for each way to miscount the swings, so most
 * descents first fit the earliest observations, and then twice as many, until they have them all.
 */
final class Starts {
    private static final int STEPS_IN_A_STAGE = 12;
    private static final int MOST_STAGES = 7;
    private static final int RETREATS = 6;
    private static final double ROUGH = 1e-5;

    /** Every other start is the best of this many places, by the earliest observations. */
    private static final int CANDIDATES = 30;

    private final Misfit misfit;
    private final Misfit bySize;
    private final int count;
    private final int iterations;
    private final long seed;
    private final double[] guess;
    private final double[][] design;

    Starts(Misfit misfit, int count, long seed, int iterations) {
        this.misfit = misfit;
        this.count = count;
        this.seed = seed;
        this.iterations = iterations;
        bySize = misfit.bySize();
        guess = misfit.unknowns().stream().mapToDouble(Unknown::guess).toArray();
        design = Designs.latin(count, misfit.predictor().inputs().size(), seed);
    }

    /** Where each descent ends, in the order of the starts. */
    List<Misfit.Point> descend(int threads, DoubleConsumer progress) {
        List<Misfit.Point> ends = new ArrayList<>();
        InOrder.run(count, threads, this::descend, (end, start) -> {
            ends.add(end);
            progress.accept((double) ends.size() / count);
        });
        return ends;
    }

    private Misfit.Point descend(int start) {
        if (start == 0) {
            Misfit.Point direct = finish(guess);
            Misfit.Point staged = finish(inStages(bySize, guess));
            return staged.deviance() < (1 - 10 * ROUGH) * direct.deviance() ? staged : direct;
        } else if (start % 2 == 1) {
            return finish(inStages(bySize, screened(start)));
        }
        double[] values = values(misfit, design[start], 10, start % 3 == 0, start % 10 != 0);
        return finish(start % 4 == 0 ? values : inStages(misfit, values));
    }

    private double[] screened(int start) {
        Misfit early = bySize.upTo(
                Math.min(misfit.count(), Math.max(misfit.count() >> (2 + start / 2 % 3), 2 * misfit.size())));
        return Stream.of(Designs.latin(CANDIDATES, design[0].length, seed + ((long) start << 53)))
                .map(shares -> early.rescaled(early.at(early.place(values(early, shares, 100, false, true)))))
                .min(Comparator.comparingDouble(Misfit.Point::deviance))
                .map(best -> early.values(best.place()))
                .orElseThrow();
    }

    /**
     * The values at a point of the unit cube.
     *
     * @param factor how far from the guess they go, where the range has no end
     * @param evenly whether the values are spread evenly, and not their orders of magnitude
     * @param seen whether a compartment starts at its first observation
     */
    private double[] values(Misfit part, double[] shares, double factor, boolean evenly, boolean seen) {
        double[] values = guess.clone();
        for (int at = 0; at < shares.length; at++) {
            Unknown unknown = part.unknowns().get(at);
            Interval likely = unknown.likely(factor);
            double low = unknown.coordinate(likely.low());
            double drawn = evenly
                    ? likely.low() + shares[at] * (likely.high() - likely.low())
                    : unknown.value(low + shares[at] * (unknown.coordinate(likely.high()) - low));
            values[at] = seen ? firstSeen(part.predictor().inputs().get(at)).orElse(drawn) : drawn;
        }
        return values;
    }

    private OptionalDouble firstSeen(Ref input) {
        return input.kind() != Ref.Kind.COMPARTMENT
                ? OptionalDouble.empty()
                : misfit.data().rows.stream()
                        .filter(row -> misfit.scaleOf()[row.series()] < 0
                                && misfit.data()
                                        .series
                                        .get(row.series())
                                        .quantity()
                                        .value()
                                        .equals(input))
                        .mapToDouble(row -> row.point().value())
                        .filter(value -> value != 0)
                        .findFirst();
    }

    private double[] inStages(Misfit whole, double[] start) {
        double[] values = start;
        for (int stage = MOST_STAGES; stage > 0; stage--) {
            Misfit early = whole.upTo(whole.count() >> stage);
            if (early.count() >= whole.size() + 2) {
                double tether = 0.02 * early.magnitude() / Math.sqrt(early.count());
                Descent.Plan plan = new Descent.Plan(Math.min(iterations, STEPS_IN_A_STAGE), 1e-3, -1, tether);
                values = early.values(
                        Descent.from(early, runnable(early, values), plan).place());
            }
        }
        return values;
    }

    private Misfit.Point finish(double[] values) {
        return Descent.from(misfit, runnable(misfit, values), new Descent.Plan(Math.min(iterations, 60), ROUGH, -1, 0));
    }

    /** The fit at some values; or if the model cannot be run there, somewhere on the way back to the guess. */
    private Misfit.Point runnable(Misfit part, double[] values) {
        Misfit.Point point = part.at(part.place(values));
        for (int tries = 0; tries < RETREATS && !point.exists() && !Arrays.equals(values, guess); tries++) {
            point = part.at(Vectors.between(part.place(guess), point.place(), 0.5));
        }
        return part.rescaled(point);
    }
}
