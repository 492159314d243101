package atoll.fit;

import atoll.study.InOrder;
import atoll.study.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that a fit found.
 *
 * @param ends where each start's descent ended
 * @param limits the lower and then the upper end of each unknown's interval
 */
record Findings(Optimum optimum, List<Misfit.Point> ends, List<Profile.End> limits, double level) {
    private static final int MOST_RESTARTS = 4;

    /**
     * Polishes the best of the descents, and traces the intervals. If a profile finds a better fit, it starts again
     * from there.
     */
    static Findings of(Misfit misfit, List<Misfit.Point> ends, Misfit.Point best, Run run) {
        Misfit.Point start = best;
        double level = run.number(Fit.LEVEL);
        int iterations = (int) run.number(Fit.ITERATIONS);
        boolean profiled = run.options().word(Fit.INTERVALS).equals("profile");
        for (int restarts = 0; ; restarts++) {
            Optimum optimum = Optimum.near(misfit, start, iterations);
            List<Profile.End> limits = new ArrayList<>();
            InOrder.run(
                    2 * misfit.size(),
                    run.demand().threads(),
                    item -> profiled
                            ? Profile.end(optimum, item / 2, item % 2 * 2 - 1, level)
                            : Profile.wald(optimum, item / 2, item % 2 * 2 - 1, level),
                    (end, item) -> {
                        limits.add(end);
                        run.monitor().progress(0.5 + 0.25 * limits.size() / misfit.size());
                    });
            start = limits.stream()
                    .flatMap(end -> end.path().stream())
                    .min(Comparator.comparingDouble(Misfit.Point::deviance))
                    .orElse(optimum.point());
            boolean bettered =
                    optimum.point().deviance() - start.deviance() > 0.01 * optimum.variance() + optimum.blur();
            if (!bettered) {
                return new Findings(optimum, ends, limits, level);
            } else if (restarts == MOST_RESTARTS || (run.options().has(Fit.ITERATIONS) && !optimum.converged())) {
                return new Findings(
                        new Optimum(misfit, optimum.point(), optimum.curvature(), false), ends, limits, level);
            }
        }
    }

    int size() {
        return optimum.misfit().size();
    }

    Profile.End lower(int at) {
        return limits.get(2 * at);
    }

    Profile.End upper(int at) {
        return limits.get(2 * at + 1);
    }

    /** The descents that ended as low as the best fit, as far as their rougher runs can tell. */
    List<Misfit.Point> agreeing() {
        double least = optimum.point().deviance();
        double slack = 0.1 * optimum.variance()
                + 1e-3 * least
                + Math.pow(1e-4 * optimum.misfit().magnitude(), 2);
        return ends.stream().filter(end -> end.deviance() <= least + slack).toList();
    }

    /** The fits along one unknown's profile, in order of its value. */
    List<Misfit.Point> profile(int at) {
        Map<Double, Misfit.Point> points = new TreeMap<>();
        Stream.concat(lower(at).path().stream(), upper(at).path().stream())
                .filter(Misfit.Point::exists)
                .forEach(point -> points.putIfAbsent(point.place()[at], point));
        return List.copyOf(points.values());
    }
}
