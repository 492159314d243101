package atoll.bifurcation;

import atoll.continuation.Branch;
import atoll.continuation.Diagram;
import atoll.continuation.Landmark;
import atoll.dynamics.Readout;
import atoll.dynamics.Vectors;
import atoll.study.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The part of a diagram where a condition holds. */
final class Selection {
    private Selection() {}

    /**
     * Each stretch keeps the stop on either side of it, so that a branch still reaches the point where a species dies
     * out.
     */
    static Diagram of(Diagram diagram, Quantity condition) {
        Readout holds = Readout.of(diagram.field(), List.of(condition));
        List<Branch> branches = new ArrayList<>();
        for (Branch branch : diagram.branches()) {
            List<Branch.Stop> stops = branch.stops();
            int start = 0;
            for (int at = 0; at <= stops.size(); at++) {
                if (at == stops.size() || holds.at(stops.get(at).point())[0] != 1) {
                    if (at - start > 1) {
                        branches.add(new Branch(
                                stops.subList(start == 1 ? 0 : start, at == stops.size() - 1 ? at + 1 : at)));
                    }
                    start = at + 1;
                }
            }
        }
        double[] units = Vectors.join(
                diagram.floors(), diagram.range().high() - diagram.range().low());
        List<Landmark> landmarks = diagram.landmarks().stream()
                .filter(landmark -> holds.at(landmark.point())[0] == 1
                        || branches.stream()
                                .flatMap(branch -> Stream.of(
                                        branch.stops().get(0),
                                        branch.stops().get(branch.stops().size() - 1)))
                                .anyMatch(end -> Vectors.distance(end.point(), landmark.point(), units) < 1e-4))
                .toList();
        return new Diagram(
                diagram.field(),
                diagram.range(),
                diagram.floors(),
                branches,
                landmarks,
                diagram.notes(),
                diagram.searches(),
                diagram.sparing(),
                diagram.unfinished());
    }
}
