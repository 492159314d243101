package atoll.fit;

import atoll.draws.Designs;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.study.InOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * Descents from many places. A model that oscillates has a false minimum for each way to miscount the swings, so most
 * descents first fit the earliest observations, and then twice as many, until they have them all.
 */
final class Starts {
    private static final int STEPS_IN_A_STAGE = 12;
    private static final int MOST_STAGES = 7;
    private static final int RETREATS = 6;
    private static final double ROUGH = 1e-5;

    private final Misfit misfit;
    private final int iterations;
    private final double[] guess;
    private final double[][] design;

    Starts(Misfit misfit, int count, long seed, int iterations) {
        this.misfit = misfit;
        this.iterations = iterations;
        guess = misfit.unknowns().stream()
                .mapToDouble(each -> each.coordinate(each.guess()))
                .toArray();
        design = count == 1
                ? new double[0][]
                : Designs.latin(count - 1, misfit.predictor().inputs().size(), seed);
    }

    /** Where each descent ends, in the order of the starts. */
    List<Misfit.Point> descend(int threads, DoubleConsumer progress) {
        List<Misfit.Point> ends = new ArrayList<>();
        InOrder.run(design.length + 1, threads, this::descend, (end, start) -> {
            ends.add(end);
            progress.accept(ends.size() / (design.length + 1.0));
        });
        return ends;
    }

    private Misfit.Point descend(int start) {
        if (start == 0) {
            Misfit.Point direct = finish(guess);
            Misfit.Point staged = finish(inStages(guess));
            return staged.deviance() < (1 - 10 * ROUGH) * direct.deviance() ? staged : direct;
        }
        return finish(start % 4 == 0 ? place(start) : inStages(place(start)));
    }

    /** Spread evenly over the values for some starts, and over their orders of magnitude for the others. */
    private double[] place(int start) {
        double[] place = guess.clone();
        for (int at = 0; at < design[start - 1].length; at++) {
            Unknown unknown = misfit.unknowns().get(at);
            Interval likely = unknown.likely();
            double share = design[start - 1][at];
            double low = unknown.coordinate(likely.low());
            place[at] = start % 3 == 0
                    ? unknown.coordinate(likely.low() + share * (likely.high() - likely.low()))
                    : low + share * (unknown.coordinate(likely.high()) - low);
            OptionalDouble seen = firstSeen(misfit.predictor().inputs().get(at));
            if (seen.isPresent() && start % 5 != 0) {
                place[at] = unknown.coordinate(seen.getAsDouble());
            }
        }
        return place;
    }

    /** The first observation of a compartment is the best guess at its initial value. */
    private OptionalDouble firstSeen(Ref input) {
        return misfit.data().rows.stream()
                .filter(row -> input.kind() == Ref.Kind.COMPARTMENT
                        && misfit.scaleOf()[row.series()] < 0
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

    private double[] inStages(double[] start) {
        double[] place = start;
        for (int stage = MOST_STAGES; stage > 0; stage--) {
            Misfit early = misfit.upTo(misfit.count() >> stage);
            if (early.count() >= misfit.size() + 2) {
                Misfit.Point point = runnable(early, place);
                double tether = 0.02 * early.magnitude() / Math.sqrt(early.count());
                place = Descent.from(
                                early,
                                point,
                                new Descent.Plan(Math.min(iterations, STEPS_IN_A_STAGE), 1e-3, -1, tether))
                        .place();
            }
        }
        return place;
    }

    private Misfit.Point finish(double[] place) {
        return Descent.from(misfit, runnable(misfit, place), new Descent.Plan(Math.min(iterations, 60), ROUGH, -1, 0));
    }

    /** The fit at a place; or if the model cannot be run there, somewhere on the way back to the guess. */
    private Misfit.Point runnable(Misfit part, double[] place) {
        Misfit.Point point = part.at(place);
        for (int tries = 0; tries < RETREATS && !point.exists() && !Arrays.equals(place, guess); tries++) {
            point = part.at(Vectors.between(guess, point.place(), 0.5));
        }
        return part.rescaled(point);
    }
}
