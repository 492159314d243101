package atoll.settling;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.dynamics.AnalysisCodes;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Newton;
import atoll.dynamics.Vectors;
import atoll.roots.Roots;
import atoll.study.Monitor;
import java.util.List;

/**
 * The stable equilibrium that a study starts from.
 *
 * @param note says which it is, and why that one
 */
public record RestingState(Equilibrium equilibrium, String note) {
    /** Beyond this size, a search for other stable states would cost more than the study. */
    private static final int MOST_SEARCHED = 12;

    /**
     * The initial state if that is a stable equilibrium; else the one that it leads to; else the model's only one.
     *
     * @throws Fault if there is none, saying what the model does instead
     */
    public static RestingState find(Field field, Span span, Monitor monitor) {
        double[] initial = field.scenario().initial();
        Equilibrium here = Newton.solve(field, initial, Newton.Mode.NEAR)
                .filter(root -> Vectors.distance(root, initial, field.units(initial, 0)) < 1e-8)
                .map(root -> Equilibrium.at(field, root))
                .orElse(null);
        if (here != null && here.isStable()) {
            return new RestingState(here, "The initial state is a stable equilibrium, and the study is made there.");
        }
        Fate fate = here == null ? LongRun.from(field, initial, monitor) : new Fate.Rests(here);
        Equilibrium reached = fate instanceof Fate.Rests rests
                        && rests.equilibrium().isStable()
                        && field.admits(rests.equilibrium().state())
                ? rests.equilibrium()
                : null;
        Roots roots = reached != null && field.size() > MOST_SEARCHED
                ? null
                : Roots.find(field, Roots.THOROUGH / (reached == null ? 3 : 50), monitor);
        List<Equilibrium> stable = roots == null ? List.of() : roots.stable();
        boolean all = roots != null && !roots.doubtful();
        if (reached != null) {
            return new RestingState(
                    reached,
                    (stable.size() > 1
                                    ? "The model has " + (all ? "" : "at least ") + stable.size()
                                            + " stable equilibria. The study is made at the one"
                                    : "The study is made at the stable equilibrium")
                            + " that the initial state reaches: " + field.describe(reached.state()) + ".");
        }
        String instead = "From its initial state it " + fate.describe(field) + ".";
        if (stable.size() == 1) {
            return new RestingState(
                    stable.get(0),
                    "The study is made at the one stable equilibrium" + (all ? ", " : " that was found, ")
                            + field.describe(stable.get(0).state()) + ", though the model does not go there by itself. "
                            + instead);
        }
        throw new Fault(
                AnalysisCodes.NO_RESTING_STATE,
                span,
                "This study needs a stable equilibrium, and '" + field.model().name() + "' "
                        + (stable.isEmpty()
                                ? "has none that could be found. "
                                : "reaches none of its " + stable.size() + ". ")
                        + instead,
                stable.isEmpty()
                        ? "Choose parameters with which it settles ('bifurcation' shows them). 'sensitivity' also works at a time, with 'at'."
                        : "Start it near the one that you mean. 'equilibria' lists them.");
    }

    public double[] state() {
        return equilibrium.state();
    }
}
