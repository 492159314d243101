package atoll.audit;

import atoll.diagnostic.Words;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.roots.Roots;
import atoll.study.Monitor;
import atoll.tape.Evaluation;
import atoll.tape.Faces;
import atoll.tape.Tape;
import atoll.web.Web;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds the parameters that move no equilibrium: with any other value, every equilibrium is still one. */
final class IdleParameters {
    private static final double[] FACTORS = {0.5, 0.9, 1.1, 2};
    private static final int MOST_CONFIRMED = 300;

    private final Field field;
    private final Roots roots;
    private final Monitor monitor;
    private final Scenario scenario;
    private final Tape tape;
    private final Evaluation evaluation;
    private final int size;

    IdleParameters(Field field, Roots roots, Monitor monitor) {
        this.field = field;
        this.roots = roots;
        this.monitor = monitor;
        scenario = field.scenario();
        tape = Tape.withShifts(scenario, field.model().rates());
        evaluation = new Evaluation(tape);
        size = field.size();
    }

    List<Finding> find(List<String> notes) {
        List<Finding> findings = new ArrayList<>();
        if (roots.all().stream().anyMatch(Equilibrium::isLine)
                || roots.all().stream().allMatch(each -> each.occupied() == 0)) {
            return findings;
        }
        BitSet[] reads = tape.reads();
        BitSet inStart = new BitSet();
        Arrays.stream(field.totals().count() > 0 ? Tape.ofInitialState(scenario).reads() : new BitSet[0])
                .forEach(inStart::or);
        double[] atRest = influence(roots.all().stream().map(Equilibrium::state).toList());
        double[] elsewhere = influence(List.of(
                Vectors.times(0.37, Vectors.plus(field.units(new double[size], 1), 0.1, scenario.initial())),
                field.units(new double[size], 1.3)));
        int confirmed = 0;
        for (Ref parameter : drivers(field.model())) {
            int input = size + parameter.index();
            // One that is switched off, or that belongs to a species which cannot persist, is idle for a plain reason.
            if (!(atRest[input] < 1e-10 && elsewhere[input] > 1e-10)
                    || inStart.get(input)
                    || confirmed++ > MOST_CONFIRMED) {
                continue;
            }
            int[] rows = IntStream.range(0, size)
                    .filter(row -> reads[row].get(input))
                    .toArray();
            boolean tested = Arrays.stream(rows).allMatch(this::persists) && partnersPersist(parameter);
            boolean[] factor = Faces.proportional(
                    Tape.of(scenario, List.of(parameter), field.model().rates()), row -> size);
            boolean multiplies = Arrays.stream(rows).allMatch(row -> factor[row]);
            boolean plain = !roots.doubtful()
                    && Arrays.stream(rows)
                            .flatMap(row -> reads[row].stream())
                            .allMatch(at -> at >= size || persists(at));
            if (!tested || !(multiplies || plain) || !leavesAllAtRest(parameter)) {
                continue;
            }
            Symbol symbol = field.model().symbol(parameter);
            if (multiplies && rows.length == size) {
                notes.add(
                        "'" + symbol.name()
                                + "' multiplies every rate alike, so it only sets the pace of the whole model. That is no fault.");
                continue;
            }
            String names =
                    Words.quoted(Arrays.stream(rows).mapToObj(field::name).toList(), "and");
            findings.add(Finding.about(
                    Finding.Kind.NO_EFFECT,
                    symbol,
                    "'" + symbol.name() + "' moves no equilibrium: halved or doubled, it leaves "
                            + (roots.all().size() == 1
                                    ? "the only one where it is. "
                                    : (roots.all().size() == 2
                                                    ? "both"
                                                    : "all " + roots.all().size()) + " where they are. ")
                            + (multiplies
                                    ? "It multiplies the whole rate of change of " + names
                                            + ", so it sets only how fast that happens."
                                    : "The terms that hold it, in the rate of change of " + names
                                            + ", vanish at rest.")));
        }
        return findings;
    }

    /**
     * The parameters that act through the rates alone. A web's inputs act through its balance, and its defaults are not
     * the user's.
     */
    static List<Ref> drivers(Model model) {

        return Web.prominent(model).stream()
                .filter(ref ->
                        !model.feedsCalibration(ref) && !model.feedsSnapshot(ref) && !Web.isSharedDefault(model, ref))
                .toList();
    }

    private boolean persists(int compartment) {
        return field.range(compartment).low() < 0
                || roots.all().stream().anyMatch(each -> each.state()[compartment] != 0);
    }

    /** Whether the parameter still acts when everything that is absent from all equilibria is taken away. */
    private boolean partnersPersist(Ref parameter) {
        return roots.all().stream().anyMatch(each -> {
            SplittableRandom random = new SplittableRandom(1);
            double[] near = each.state().clone();
            Arrays.setAll(
                    near,
                    at -> (near[at] == 0 && field.range(at).low() < 0 ? field.scale(at) : near[at])
                            * random.nextDouble(0.2, 0.9));
            return influence(List.of(near))[size + parameter.index()] > 1e-10;
        });
    }

    /**
     * For each input, about the most that a change of 100% does to any rate at these states, as a share of its terms.
     */
    private double[] influence(List<double[]> states) {
        double[] largest = new double[tape.inputs()];
        double[] values = Vectors.join(new double[size], scenario.parameters());
        SplittableRandom random = new SplittableRandom(1);
        for (double[] state : states) {
            monitor.checkpoint();
            double[] weights =
                    evaluation.at(Arrays.copyOf(state, tape.inputs())).magnitudes();
            Arrays.setAll(weights, row -> weights[row] > 0 ? random.nextDouble(0.5, 1) / weights[row] : 0);
            double[] gradient = evaluation.gradient(weights);
            Arrays.setAll(
                    largest,
                    at -> Math.abs(gradient[at] * values[at]) > largest[at]
                            ? Math.abs(gradient[at] * values[at])
                            : largest[at]);
        }
        return largest;
    }

    private boolean leavesAllAtRest(Ref parameter) {
        Field freed = Field.of(scenario, parameter);
        for (double factor : FACTORS) {
            for (Equilibrium equilibrium : roots.all()) {
                monitor.checkpoint();
                if (!(freed.at(Vectors.join(equilibrium.state(), factor * scenario.value(parameter)))
                                .error()
                        < 1e-12)) {
                    return false;
                }
            }
        }
        return true;
    }
}
