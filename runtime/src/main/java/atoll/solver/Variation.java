package atoll.solver;

import atoll.calculus.Calculus;
import atoll.calculus.Extension;
import atoll.calculus.Gradient;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.Series;
import atoll.expression.UnaryOp;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model with its forward sensitivity equations: one more compartment for each, driven by whichever input is switched
 * on. It is safe to share between threads.
 */
public final class Variation {
    private static final Set<UnaryOp> STEPPED = EnumSet.of(UnaryOp.FLOOR, UnaryOp.CEIL);

    private final List<Ref> switches = new ArrayList<>();
    private final Dynamics dynamics;

    /**
     * Compiles the equations.
     *
     * @param set the values that will be set, and so will not follow their declarations
     * @param inputs parameters, and compartments for their initial values
     */
    public Variation(Model model, Set<Ref> set, List<Expr> targets, List<Ref> inputs) {
        int size = model.compartments().size();
        Extension extension = new Extension(model);
        List<Expr> variables = new ArrayList<>(model.refs(Ref.Kind.COMPARTMENT));
        List<Expr> speeds = new ArrayList<>();
        variables.forEach(each -> speeds.add(extension.addCompartment()));
        for (Ref input : inputs) {
            switches.add(extension.addParameter());
            if (input.kind() == Ref.Kind.PARAMETER) {
                variables.add(input);
                speeds.add(switches.get(switches.size() - 1));
            }
        }
        Calculus calculus = new Calculus(extension.model(), set);
        List<Expr> functions = new ArrayList<>(model.rates());
        functions.addAll(targets);
        model.events().forEach(event -> event.assignments().forEach(each -> functions.add(each.value())));
        List<Expr> changes = calculus.along(functions, variables, speeds);
        List<Gradient> starts = calculus.initialGradients(inputs);
        List<Compartment> compartments = new ArrayList<>(model.compartments());
        for (int at = 0; at < size; at++) {
            compartments.add(new Compartment(
                    compartments.get(at).symbol(),
                    switchedOn(starts.get(at)),
                    Bounds.ANY,
                    new Compartment.Equation(changes.get(at), "", Span.NONE)));
        }
        Iterator<Expr> jumps = changes.listIterator(size + targets.size());
        List<Event> events = new ArrayList<>();
        for (Event event : model.events()) {
            List<Event.Assignment> assignments = new ArrayList<>(event.assignments());
            for (Event.Assignment each : event.assignments()) {
                assignments.add(new Event.Assignment(
                        Ref.compartment(size + each.target().index()), jumps.next(), each.span()));
            }
            events.add(new Event(event.symbol(), event.trigger(), assignments));
        }
        Model helped = calculus.model();
        dynamics = Dynamics.of(
                new Model(
                        model.heading(),
                        compartments,
                        helped.parameters(),
                        helped.definitions(),
                        model.flows(),
                        events),
                List.of(),
                changes.subList(size, size + targets.size()));
    }

    private Expr switchedOn(Gradient gradient) {
        return Algebra.sum(IntStream.of(gradient.variables())
                .mapToObj(input -> Algebra.choose(switches.get(input), gradient.partial(input), Algebra.ZERO))
                .toList());
    }

    /**
     * Whether these equations tell the whole truth. They do not where an input or the state can move the moment of a
     * jump, nor with delays, nor through a calibration or a snapshot.
     */
    public static boolean applies(Model model, List<Expr> targets, List<Ref> inputs) {
        List<Expr> all = new ArrayList<>(model.rates());
        all.addAll(targets);
        List<Expr> moments = new ArrayList<>();
        for (Event event : model.events()) {
            if (!event.manner().isPlain()) {
                return false;
            } else if (event.trigger() instanceof Event.At at) {
                moments.addAll(at.times());
            } else if (event.trigger() instanceof Event.Every every) {
                Stream.of(every.period(), every.from(), every.until())
                        .filter(Objects::nonNull)
                        .forEach(moments::add);
            } else {
                return false;
            }
            for (Event.Assignment assignment : event.assignments()) {
                if (assignment.target().kind() != Ref.Kind.COMPARTMENT) {
                    return false;
                }
                all.add(assignment.value());
            }
        }
        Dependencies.ordered(model, all).stream()
                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                .map(model::declared)
                .toList()
                .forEach(all::add);
        List<Expr> delays = new ArrayList<>();
        all.forEach(expr -> expr.walk(part -> {
            if (part instanceof Expr.Delay) {
                delays.add(part);
            } else if (isStepped(part)) {
                moments.add(part);
            }
        }));
        Set<Ref> moving = new HashSet<>(inputs);
        return delays.isEmpty()
                && inputs.stream().noneMatch(input -> model.feedsCalibration(input) || model.feedsSnapshot(input))
                && Dependencies.ordered(model, moments, ref -> true).stream()
                        .noneMatch(ref -> ref.kind() == Ref.Kind.COMPARTMENT || moving.contains(ref));
    }

    private static boolean isStepped(Expr part) {
        if (part instanceof Expr.Lookup lookup) {
            return lookup.series().shape() == Series.Shape.STEP;
        }
        return part instanceof Expr.Binary binary
                ? binary.op().isComparison() || binary.op() == BinaryOp.MOD
                : part instanceof Expr.Unary unary && STEPPED.contains(unary.op());
    }

    /** Begins a run that observes the targets' slopes in the input at this place in the list. */
    public Simulation start(
            Scenario scenario, int input, double from, double until, Accuracy accuracy, Monitor monitor) {
        Map<Ref, Double> settings = new HashMap<>(scenario.settings());
        settings.put(switches.get(input), 1.0);
        return dynamics.start(Scenario.of(dynamics.model()).with(settings), from, until, accuracy, monitor);
    }
}
