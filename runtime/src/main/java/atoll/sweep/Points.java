package atoll.sweep;

import atoll.diagnostic.Fault;
import atoll.result.Result;
import atoll.study.Demand;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A prepared sweep. Any range of its points can be computed by itself, on any thread, and gives the same results. */
final class Points {
    /** A smaller sweep is over before performing its points together could pay. */
    private static final int FEWEST_TOGETHER = 64;

    private final Grid grid;
    private final StudyKind.Analysis analysis;

    Points(StudyKind kind, Study study) {
        grid = new Grid(study);
        analysis = kind.prepare(study);
    }

    Grid grid() {
        return grid;
    }

    /** How many points are best computed in one call. */
    int together(Demand demand) {
        try {
            return grid.size() < FEWEST_TOGETHER ? 1 : analysis.together(grid.run(0, demand));
        } catch (Fault fault) {
            // Computing that point will report it.
            return 1;
        }
    }

    /** A result for each point of a range. A point that fails has its error there. */
    List<Result> compute(int from, int to, Demand demand) {
        List<Run> runs = new ArrayList<>(to - from);
        Map<Integer, Result> refused = new LinkedHashMap<>();
        for (int point = from; point < to; point++) {
            demand.monitor().checkpoint();
            try {
                runs.add(grid.run(point, demand));
            } catch (Fault fault) {
                refused.put(point - from, Result.failure(fault.diagnostic()));
            }
        }
        List<Result> results = new ArrayList<>(analysis.performAll(runs));
        refused.forEach(results::add);
        return results;
    }
}
