package atoll.sensitivity;

import atoll.diagnostic.Fault;
import atoll.draws.Designs;
import atoll.draws.Draws;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Newton;
import atoll.dynamics.Vectors;
import atoll.model.Scenario;
import atoll.study.InOrder;
import atoll.study.Monitor;
import atoll.study.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A quicker way to the equilibria of very many draws. A few are settled in full, and the rest are solved by Newton's
 * method from the nearest of those. That could end at another stable state than the model would go to, so it is used
 * only if it reproduces each of the few from its nearest neighbour.
 */
final class Anchors {
    private static final int COUNT = 256;

    /** Fewer evaluations than this do not repay the anchors. */
    static final int WORTHWHILE = 8 * COUNT;

    /** A draw, with its inputs as shares of their ranges. It has no state if it does not settle. */
    private record Anchor(double[] point, double @Nullable [] state) {}

    private final AtRest rest;
    private final Draws draws;
    private final List<Anchor> anchors = new ArrayList<>();

    private Anchors(AtRest rest, Draws draws) {
        this.rest = rest;
        this.draws = draws;
    }

    /** The same function as {@link AtRest#valueIn}, made quicker where that is safe. */
    static ToDoubleFunction<Scenario> quicken(AtRest rest, Draws draws, Run run) {
        Anchors found = new Anchors(rest, draws);
        double[][] points = Designs.latin(COUNT, draws.size(), 0);
        int threads = run.demand().threads();
        InOrder.run(
                COUNT,
                threads,
                at -> found.settle(points[at], run.monitor()),
                (anchor, at) -> found.anchors.add(anchor));
        List<Boolean> verdicts = new ArrayList<>();
        InOrder.run(
                COUNT, threads, at -> found.isReproduced(at, run.monitor()), (verdict, at) -> verdicts.add(verdict));
        if (verdicts.contains(false)) {
            return rest::valueIn;
        }
        double[] lows = draws.values(new double[draws.size()]);
        double[] highs =
                draws.values(DoubleStream.generate(() -> 1).limit(draws.size()).toArray());
        return other -> {
            double[] point = new double[lows.length];
            Arrays.setAll(
                    point,
                    at -> highs[at] == lows[at]
                            ? 0
                            : (other.value(draws.inputs().get(at)) - lows[at]) / (highs[at] - lows[at]));
            Field field = Field.of(other);
            return rest.read(field, found.solve(field, point, -1).orElseGet(() -> rest.stateIn(field)));
        };
    }

    private Anchor settle(double[] point, Monitor monitor) {
        monitor.checkpoint();
        try {
            return new Anchor(point, rest.stateIn(Field.of(draws.scenario(point))));
        } catch (Fault unsettled) {
            return new Anchor(point, null);
        }
    }

    private boolean isReproduced(int place, Monitor monitor) {
        monitor.checkpoint();
        Anchor anchor = anchors.get(place);
        double[] state = anchor.state();
        try {
            Field field = Field.of(draws.scenario(anchor.point()));
            return solve(field, anchor.point(), place)
                    .map(root -> state != null && Vectors.distance(root, state, field.units(state, 1e-9)) < 1e-6)
                    .orElse(true);
        } catch (Fault noField) {
            return state == null;
        }
    }

    /** The stable state that Newton's method reaches from the nearest anchor but the one that is left out. */
    private Optional<double[]> solve(Field field, double[] point, int leftOut) {
        double[] start = null;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < anchors.size(); at++) {
            Anchor anchor = anchors.get(at);
            double distance = MathArrays.distance(point, anchor.point());
            if (at != leftOut && anchor.state() != null && distance < least) {
                start = anchor.state();
                least = distance;
            }
        }
        return start == null
                ? Optional.empty()
                : Newton.solve(field, start, Newton.Mode.NEAR)
                        .filter(root -> field.admits(root)
                                && Equilibrium.at(field, root).isStable());
    }
}
