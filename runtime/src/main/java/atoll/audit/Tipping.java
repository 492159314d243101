package atoll.audit;

import atoll.continuation.Branch;
import atoll.continuation.Diagram;
import atoll.continuation.Explorer;
import atoll.continuation.Landmark;
import atoll.continuation.Landmark.Kind;
import atoll.diagnostic.Words;
import atoll.dynamics.Equilibrium;
import atoll.dynamics.Field;
import atoll.dynamics.Linearisation;
import atoll.dynamics.Lu;
import atoll.dynamics.Vectors;
import atoll.expression.Ref;
import atoll.model.Interval;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.result.Axis;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.roots.Budget;
import atoll.roots.Roots;
import atoll.study.Monitor;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds the parameters that are near a value where a stable state appears, vanishes or gives way. */
final class Tipping {
    private static final double EFFORT = 6e8;

    private record Near(Ref parameter, Landmark landmark, double share, Diagram diagram) {}

    private final Field field;
    private final Roots roots;
    private final double within;
    private final Monitor monitor;
    private final List<Near> found = new ArrayList<>();

    Tipping(Field field, Roots roots, double within, Monitor monitor) {
        this.field = field;
        this.roots = roots;
        this.within = within;
        this.monitor = monitor;
    }

    List<Finding> find(List<String> notes) {
        Scenario scenario = field.scenario();
        List<Ref> parameters = ranked();
        List<double[]> stable =
                roots.stable().stream().map(Equilibrium::state).limit(6).toList();
        boolean everywhere = !roots.doubtful()
                && 4 * parameters.size() * (roots.cost() + 100 * roots.all().size() * Budget.spectrum(field)) < EFFORT;
        int affordable = (int) Math.min(
                parameters.size(),
                everywhere ? Integer.MAX_VALUE : EFFORT / (60 * Budget.spectrum(field) * Math.max(1, stable.size())));
        for (Ref parameter : parameters.subList(0, affordable)) {
            double value = scenario.value(parameter);
            Interval declared = scenario.range(parameter).admits(value)
                    ? scenario.range(parameter)
                    : new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);
            Interval range = new Interval(
                    Math.max(declared.low(), value - within * Math.abs(value)),
                    Math.min(declared.high(), value + within * Math.abs(value)));
            if (range.low() < range.high()) {
                Explorer explorer = new Explorer(
                        Field.of(scenario, parameter),
                        range,
                        everywhere ? Explorer.THOROUGH : 3 * EFFORT / affordable,
                        monitor);
                Diagram diagram = everywhere ? explorer.explore(2) : explorer.exploreFrom(stable);
                diagram.landmarks().stream()
                        .map(landmark -> new Near(
                                parameter, landmark, (landmark.parameter() - value) / Math.abs(value), diagram))
                        .filter(near -> near.landmark.tips()
                                && (near.landmark.kind() == Kind.FOLD || Math.abs(near.share) <= within / 2))
                        .min(Comparator.comparingDouble(near -> Math.abs(near.share)))
                        .ifPresent(found::add);
            }
        }
        if (affordable == 0 && !parameters.isEmpty()) {
            notes.add(
                    "The model is too large to look for tipping points in every parameter. 'bifurcation' looks in one.");
        } else if (!everywhere && !parameters.isEmpty()) {
            notes.add("The model is large, so tipping points were looked for only from its stable states"
                    + (affordable < parameters.size()
                            ? ", and in the " + affordable + " of " + parameters.size()
                                    + " parameters that move them most."
                            : "."));
        }
        found.sort(Comparator.comparingDouble(near -> (float) Math.abs(near.share)));
        return found.stream().map(this::describe).toList();
    }

    /** The parameters that the rates or the totals read, those that most move a stable state first. */
    private List<Ref> ranked() {
        Scenario scenario = field.scenario();
        Tape tape = Tape.withShifts(scenario, field.model().rates());
        BitSet read = new BitSet();
        Arrays.stream(tape.reads()).forEach(read::or);
        Arrays.stream(field.totals().count() > 0 ? Tape.ofInitialState(scenario).reads() : new BitSet[0])
                .forEach(read::or);
        int size = field.size();
        double[] effect = new double[tape.inputs()];
        SplittableRandom random = new SplittableRandom(1);
        for (Equilibrium equilibrium : roots.stable().stream().limit(2).toList()) {
            Linearisation.Conditions scaled =
                    field.at(equilibrium.state()).conditions().scaled(field.units(equilibrium.state(), 1e-9));
            Lu lu = new Lu(scaled.matrix());
            Evaluation evaluation = new Evaluation(tape).at(Arrays.copyOf(equilibrium.state(), tape.inputs()));
            for (int probe = 0; probe < 4; probe++) {
                double[] weights =
                        lu.solveTransposed(random.doubles(size, -1, 1).toArray());
                Arrays.setAll(weights, at -> scaled.absent()[at] ? 0 : weights[at] / scaled.magnitudes()[at]);
                double[] gradient = evaluation.gradient(weights);
                Arrays.setAll(effect, at -> effect[at] + Math.abs(gradient[at]));
            }
        }
        return IdleParameters.drivers(field.model()).stream()
                .filter(ref -> read.get(size + ref.index())
                        && scenario.value(ref) != 0
                        && Double.isFinite(scenario.value(ref)))
                .sorted(Comparator.comparingDouble(ref -> -Math.abs(effect[size + ref.index()] * scenario.value(ref))))
                .toList();
    }

    private Finding describe(Near near) {
        Symbol symbol = field.model().symbol(near.parameter);
        double value = field.scenario().value(near.parameter);
        double critical = near.landmark.parameter();
        double step = 1e-6 * Math.abs(value) * (near.share < 0 ? -1 : 1);
        int before = count(near.diagram, critical - step);
        int after = count(near.diagram, critical + step);
        String state = "(" + field.describe(near.landmark.point()) + ")";
        String what =
                switch (near.landmark.kind()) {
                    case FOLD ->
                        after > before
                                ? "a new stable state appears near " + state
                                : "the stable state near " + state + " vanishes, and the model must jump elsewhere";
                    case HOPF -> "the state " + state + " passes between resting and oscillating";
                    case THRESHOLD -> "the state " + state + " meets a threshold, and its stability changes";
                    default ->
                        "the state " + state
                                + " trades its stability with another, as when a species invades or dies out";
                };
        String counted = near.diagram.sparing() || before == after
                ? ""
                : " The number of equilibria goes from " + before + " to " + after + ".";
        return Finding.about(
                Finding.Kind.NEAR_TIPPING_POINT,
                symbol,
                "'" + symbol.name() + "' is " + Words.number(value) + ". At " + Words.number(critical) + ", only "
                        + Words.number(100 * Math.abs(near.share), 2) + "% " + (near.share < 0 ? "less" : "more") + ", "
                        + what + "." + counted);
    }

    /** How many branches there are at a value of the parameter. */
    private static int count(Diagram diagram, double value) {
        int place = diagram.field().size();
        int count = 0;
        for (Branch branch : diagram.branches()) {
            for (int at = 1; at < branch.stops().size(); at++) {
                count += branch.stops().get(at - 1).point()[place] < value
                                != branch.stops().get(at).point()[place] < value
                        ? 1
                        : 0;
            }
        }
        return count;
    }

    /** How far each parameter is from its tipping point. */
    Optional<Figure> figure() {
        List<Near> shown = found.stream().limit(30).toList();
        if (shown.isEmpty()) {
            return Optional.empty();
        }
        Layer bars = new Layer.Bars(
                "",
                Vectors.spaced(0, shown.size() - 1, shown.size()),
                shown.stream().mapToDouble(near -> 100 * near.share).toArray(),
                0.7,
                true,
                1);
        Axis names = Axis.named(
                "",
                shown.stream()
                        .map(near -> field.model().symbol(near.parameter).name())
                        .toList());
        return Optional.of(new Figure.Chart(
                "margins",
                field.model().name() + ": how near its tipping points are",
                List.of(new Figure.Panel(
                        Axis.of("% change in the parameter that reaches one", Unit.NONE), names, List.of(bars)))));
    }

    /** Several stable states, under the name of the compartment in which they differ most. */
    static List<Finding> alternatives(Field field, Roots roots) {
        List<double[]> stable = roots.stable().stream().map(Equilibrium::state).toList();
        if (stable.size() < 2) {
            return List.of();
        }
        int widest = IntStream.range(0, field.size())
                .boxed()
                .max(Comparator.comparingDouble(at -> {
                    double[] values =
                            Arrays.stream(Vectors.column(stable, at)).sorted().toArray();
                    return (values[values.length - 1] - values[0]) / (Vectors.largest(values) + Double.MIN_NORMAL);
                }))
                .orElseThrow();
        List<String> shown = stable.stream()
                .limit(3)
                .map(state -> "(" + field.describe(state) + ")")
                .toList();
        return List.of(Finding.about(
                Finding.Kind.MULTISTABLE,
                field.model().compartments().get(widest).symbol(),
                "The model has " + (roots.doubtful() ? "at least " : "") + stable.size()
                        + " stable states, so where it ends depends on where it starts: " + Words.list(shown, "and")
                        + (stable.size() > 3 ? ", among others" : "") + ". They differ most in '" + field.name(widest)
                        + "'."));
    }
}
