package atoll.sensitivity;

import atoll.calculus.Calculus;
import atoll.calculus.Extension;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.dynamics.Vectors;
import atoll.expression.Algebra;
import atoll.expression.BinaryOp;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.UnaryOp;
import atoll.model.Bounds;
import atoll.model.Compartment;
import atoll.model.Dependencies;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.solver.Accuracy;
import atoll.solver.Dynamics;
import atoll.solver.Simulation;
import atoll.study.Monitor;
import atoll.tape.Evaluation;
import atoll.tape.Tape;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A model with its forward sensitivity equations: one more compartment for each, driven by whichever input is switched on. */
final class Variation {
    private static final Set<UnaryOp> STEPPED = EnumSet.of(UnaryOp.FLOOR, UnaryOp.CEIL);

    private final Scenario scenario;
    private final List<Ref> inputs;
    private final List<Ref> switches = new ArrayList<>();
    private final Dynamics dynamics;
    private final double[][] startSlopes;
    private final int size;

    Variation(Scenario scenario, Expr target, List<Ref> inputs) {
        this.scenario = scenario;
        this.inputs = inputs;
        Model model = scenario.model();
        size = model.compartments().size();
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
        Calculus calculus = new Calculus(extension.model(), scenario.settings().keySet());
        List<Expr> changes = calculus.along(
                Stream.concat(model.rates().stream(), Stream.of(target)).toList(), variables, speeds);
        Model helped = calculus.model();
        List<Compartment> compartments = new ArrayList<>(model.compartments());
        for (int at = 0; at < size; at++) {
            compartments.add(new Compartment(
                    compartments.get(at).symbol(),
                    Algebra.ZERO,
                    Bounds.ANY,
                    new Compartment.Equation(changes.get(at), "", Span.NONE)));
        }
        dynamics = Dynamics.of(
                new Model(
                        model.heading(),
                        compartments,
                        helped.parameters(),
                        helped.definitions(),
                        model.flows(),
                        List.of()),
                List.of(),
                List.of(changes.get(size)));
        Tape start = Tape.ofInitialState(scenario);
        startSlopes = new Evaluation(start).at(new double[start.inputs()]).jacobian();
    }

    /** Whether these equations tell the whole truth: they do not where an input can move the moment of a jump. */
    static boolean applies(Scenario scenario, Expr target) {
        Model model = scenario.model();
        List<Expr> all = new ArrayList<>(model.rates());
        all.add(target);
        Dependencies.ordered(model, all).stream()
                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION)
                .map(model::declared)
                .toList()
                .forEach(all::add);
        List<Expr> jumps = new ArrayList<>();
        List<Expr> delays = new ArrayList<>();
        all.forEach(expr -> expr.walk(part -> {
            if (part instanceof Expr.Delay) {
                delays.add(part);
            } else if (part instanceof Expr.Binary binary
                    ? binary.op().isComparison() || binary.op() == BinaryOp.MOD
                    : part instanceof Expr.Unary unary && STEPPED.contains(unary.op())) {
                jumps.add(part);
            }
        }));
        return model.events().isEmpty()
                && delays.isEmpty()
                && Dependencies.ordered(model, jumps).stream().allMatch(ref -> ref.kind() == Ref.Kind.DEFINITION);
    }

    /** The target's slope in one input, or NaN if the equations break down. */
    double slope(int input, double time, Monitor monitor) {
        Ref ref = inputs.get(input);
        int column = ref.index() + (ref.kind() == Ref.Kind.PARAMETER ? size : 0);
        double[] state = Vectors.join(scenario.initial(), Vectors.column(List.of(startSlopes), column));
        Scenario driven =
                Scenario.of(dynamics.model()).with(scenario.settings()).with(switches.get(input), 1);
        try {
            Simulation run = dynamics.start(driven, state, 0, time, Accuracy.DEFAULT, monitor);
            run.finish();
            double[] seen = new double[1];
            run.observe(time, seen);
            return seen[0];
        } catch (Fault fault) {
            return Double.NaN;
        }
    }
}
