package atoll.roots;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A field's equilibria within the compartments' ranges.
 *
 * @param complete whether it is proved that there are no others
 * @param doubtful whether the model was too large or too hard, so that others may well exist
 * @param notes how the search was made
 * @param cost the work that it took, in the units of {@link Budget}
 */
public record Roots(List<Equilibrium> all, boolean complete, boolean doubtful, List<String> notes, double cost) {
    /** The work that a study of equilibria may do: a few seconds' worth. */
    public static final double THOROUGH = 1.5e8;

    private static final int MOST_FACES = 4096;
    private static final int MOST_COMPARTMENTS = 120;

    public static Roots find(Field field, Monitor monitor) {
        return find(field, THOROUGH, monitor);
    }

    public static Roots find(Field field, double effort, Monitor monitor) {
        Budget budget = new Budget(effort / 2, monitor);
        Budget spare = new Budget(effort / 2, monitor);
        Finds finds = new Finds(field, budget);
        List<String> notes = new ArrayList<>();
        List<double[]> jumps = new ArrayList<>();
        List<int[]> faces = field.size() > MOST_COMPARTMENTS
                ? null
                : FaceSearch.list(field, MOST_FACES, new Budget(effort / 20, monitor))
                        .orElse(null);
        List<FaceSearch> open = new ArrayList<>();
        int unvisited = faces == null ? 1 : faces.size();
        for (int at = 0; faces != null && at < faces.size() && !budget.isSpent(); at++, unvisited--) {
            FaceSearch face = new FaceSearch(field, faces.get(at), finds, budget, jumps);
            face.prune(150);
            if (!face.isDone()) {
                open.add(face);
            }
        }
        for (int rounds = 500;
                !budget.isSpent() && !open.stream().allMatch(FaceSearch::metContinuum);
                rounds = Math.min(2 * rounds, 1 << 20)) {
            for (FaceSearch face : open) {
                face.prune(rounds);
                face.sample(face.isDone() ? 0 : Math.min(rounds / 100, 200));
            }
            open.removeIf(FaceSearch::isDone);
        }
        open.forEach(face -> face.sample(40));
        long undecided =
                unvisited + open.stream().filter(face -> !face.metContinuum()).count();
        if (undecided == 0) {
            notes.add("The search is complete"
                    + (open.isEmpty()
                            ? ""
                            : ", except beside the equilibria that are not isolated," + " where it could only sample")
                    + ": for every combination of present and absent compartments, interval"
                    + " arithmetic ruled out other equilibria in their ranges, at magnitudes from 1e-30 to "
                    + (finds.metHorizon()
                            ? "1e9 times the initial values. Beyond that the rates are too near zero to tell."
                            : "1e30."));
        } else {
            String starts = Words.count(Assembly.search(field, finds, spare), "start");
            notes.add((faces == null
                            ? "With " + Words.count(field.size(), "compartment")
                                    + " the model is too large to search fully"
                            : "The search is not complete: " + undecided + " of "
                                    + Words.count(faces.size(), "combination")
                                    + " of present and absent compartments could not be searched fully")
                    + ", so other equilibria may exist. It was sampled from " + starts
                    + ": the initial state, scattered"
                    + " states, and the loss of single species.");
        }
        for (double[] jump : jumps) {
            notes.add("The rates jump or are undefined near " + field.describe(jump)
                    + ". That is no equilibrium, though a" + " state can be trapped at a threshold.");
        }
        for (String total :
                field.totals().describe(field.model()).stream().limit(10).toList()) {
            notes.add("The total " + total
                    + " is conserved. It is held at that value, and its zero eigenvalue is left out.");
        }
        return new Roots(
                finds.classify(),
                undecided == 0 && open.isEmpty(),
                undecided > 0,
                notes,
                effort - budget.left() - spare.left());
    }

    public List<Equilibrium> stable() {
        return all.stream().filter(Equilibrium::isStable).toList();
    }

    /** Whether two states of rest are the same one, but for rounding. */
    public static boolean same(Field field, double[] a, double[] b) {
        return Finds.same(field, a, b);
    }

    /** The continuum of equilibria through a state of rest, if there is one. */
    public static Optional<Equilibrium> continuum(Field field, double[] state) {
        return Continuum.through(field, state).map(continuum -> continuum.representative(field));
    }

    /** A warning that the search was not complete, if it was not. */
    public List<Diagnostic> warnings(Span span) {
        return doubtful
                ? List.of(new Diagnostic(
                        AnalysisCodes.PARTIAL_SEARCH,
                        span,
                        "The model is too large or too tangled to search fully, so there may be other equilibria.",
                        "Ranges on the compartments, such as 'in 0 .. 100', narrow the search."))
                : List.of();
    }
}
