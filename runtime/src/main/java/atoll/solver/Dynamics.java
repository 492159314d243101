package atoll.solver;

import static java.util.Objects.requireNonNull;

import atoll.calculus.Calculus;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.kernel.Jacobian;
import atoll.kernel.Kernel;
import atoll.kernel.LaneKernel;
import atoll.model.Compartment;
import atoll.model.Coverage;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.study.Monitor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A model compiled for simulation. It is safe to share between threads, and compiles each part only when some run needs
 * it.
 */
public final class Dynamics {
    /** Beyond this many compartments, a total over many of them borders the Jacobian, which it would otherwise fill. */
    private static final int LARGE = 600;

    final Model model;

    /** The model with modes as further parameters, and delayed values as further compartments. */
    final Model extended;

    final int size;
    final Locking.Forms rateForms;
    final Locking.Forms testForms;
    final List<Switch> stateSwitches;
    final List<Switch> timeSwitches;
    final List<Locking.Lookup> lookups;
    final int delayDepth;
    final Coverage coverage;
    final boolean[] populations;

    /** For each event, its place among the conditions or -1. The watched conditions come first. */
    final int[] conditionOf;

    /** For each event, its {@link Event#formulas()}. */
    final List<List<Formula>> eventFormulas = new ArrayList<>();

    final boolean assignsParameters;
    final boolean hasMovingBounds;
    final boolean hasFixedLags;
    final int conditionCount;
    final int landmarkCount;

    /** Whether nothing ever jumps. */
    final boolean isSmooth;

    final Kernel rates;
    final Lazy<Optional<LaneKernel>> laneRates;
    final Lazy<Kernel> freeRates;
    final Lazy<Kernel> noise;
    final Lazy<Kernel> landmarks;
    final Lazy<Kernel> conditions;
    final Lazy<Kernel> observed;
    final Lazy<Kernel> lockedObserved;
    final Lazy<UndefinedTests.Suspects> suspects;

    /** The two sides of each state switch. */
    final Lazy<Kernel> sides;

    /** The rates, then how fast the gap of each state switch changes. */
    final Lazy<Kernel> speeds;

    /** The value and the lag of each delay. */
    final Lazy<Kernel> delayed;

    final Lazy<Jacobian> jacobian;
    final Lazy<Sparsity> sparsity;
    final Lazy<Enclosures> timeSides;

    /** The parameters that are not plain numbers and what they read, in the order in which to compute them. */
    final Lazy<List<Ref>> followers;

    private Dynamics(Model model, List<? extends Expr> watched, List<? extends Expr> looked) {
        this.model = model;
        size = model.compartments().size();
        Locking locking = new Locking(model);
        rateForms = locking.lock(model.rates());
        List<Expr> tested = new ArrayList<>(watched);
        List<Expr> viewed = new ArrayList<>(looked);
        conditionOf = new int[model.events().size()];
        for (int e = 0; e < conditionOf.length; e++) {
            Event event = model.events().get(e);
            conditionOf[e] = event.trigger() instanceof Event.When ? tested.size() : -1;
            if (event.trigger() instanceof Event.When when) {
                tested.add(when.condition());
            }
            viewed.addAll(event.formulas());
        }
        testForms = locking.lock(tested);
        coverage = Coverage.of(model, tested, viewed);
        Locking.Forms views = locking.view(viewed);
        extended = locking.model();
        stateSwitches = locking.stateSwitches();
        timeSwitches = locking.timeSwitches();
        lookups = locking.lookups();
        delayDepth = locking.delayDepth();
        Iterator<Expr> values = views.free().listIterator(looked.size());
        for (Event event : model.events()) {
            eventFormulas.add(event.formulas().stream()
                    .map(formula -> Formula.of(extended, values.next()))
                    .toList());
        }
        assignsParameters = model.events().stream()
                .flatMap(event -> event.assignments().stream())
                .anyMatch(assignment -> assignment.target().kind() == Ref.Kind.PARAMETER);
        hasMovingBounds = model.compartments().stream()
                .map(Compartment::bounds)
                .anyMatch(ends -> !(ends.low() instanceof Expr.Constant && ends.high() instanceof Expr.Constant));
        populations = new boolean[size];
        for (int i = 0; i < size; i++) {
            populations[i] =
                    !(model.compartments().get(i).bounds().low() instanceof Expr.Constant low) || low.value() >= 0;
        }
        boolean plain = stateSwitches.isEmpty() && timeSwitches.isEmpty() && lookups.isEmpty();
        conditionCount = tested.size();
        isSmooth = plain && conditionCount == 0 && model.events().isEmpty();
        hasFixedLags = lookups.stream()
                .allMatch(lookup -> Dependencies.ordered(extended, List.of(lookup.lag())).stream()
                                .allMatch(ref -> ref.kind() != Ref.Kind.PARAMETER
                                        || ref.index() < model.parameters().size())
                        && lookup.fixedLag());
        rates = plain ? Kernel.rates(model) : Kernel.compile(extended, rateForms.locked());
        laneRates = new Lazy<>(() -> size == 0 || !lookups.isEmpty()
                ? Optional.empty()
                : plain ? LaneKernel.compile(model, model.rates()) : LaneKernel.compile(extended, rateForms.locked()));
        freeRates = compiled(rateForms.free());
        noise = new Lazy<>(() -> Kernel.roundingErrors(extended, rateForms.locked()));
        List<Expr> marks = Landmarks.of(extended, rateForms.locked(), i -> i >= size || !populations[i]);
        landmarkCount = marks.size();
        landmarks = compiled(marks);
        conditions = compiled(testForms.locked());
        observed = compiled(views.free().subList(0, looked.size()));
        suspects = new Lazy<>(
                () -> UndefinedTests.Suspects.of(extended, views.free().subList(0, looked.size())));
        lockedObserved = compiled(views.locked().subList(0, looked.size()));
        sides = compiled(sidesOf(stateSwitches));
        speeds = new Lazy<>(this::compileSpeeds);
        delayed = compiled(lookups.stream()
                .flatMap(lookup -> Stream.of(lookup.value(), lookup.lag()))
                .toList());
        jacobian = new Lazy<>(this::compileJacobian);
        sparsity = new Lazy<>(() ->
                new Sparsity(size, jacobian.get().rowStart(), jacobian.get().columns()));
        timeSides = new Lazy<>(() -> new Enclosures(extended, sidesOf(timeSwitches)));
        followers = new Lazy<>(this::orderFollowers);
    }

    /** The dynamics of a model, compiled once for each model. */
    public static Dynamics of(Model model) {
        return model.derived(Dynamics.class, key -> new Dynamics(key, List.of(), List.of()));
    }

    /**
     * The dynamics with more to report.
     *
     * @param watched conditions for {@link Simulation#holds}; steps end where they change
     * @param observed expressions for {@link Simulation#observe}; they may hold delays of their own
     */
    public static Dynamics of(Model model, List<? extends Expr> watched, List<? extends Expr> observed) {
        return model.derived(Recent.class, key -> new Recent())
                .of(model, List.of(List.copyOf(watched), List.copyOf(observed)));
    }

    /** The last few that were compiled for a model. A study that is run again then finds its code already made fast. */
    private static final class Recent {
        private static final int KEPT = 4;

        private final Map<List<List<Expr>>, Dynamics> known = new LinkedHashMap<>();

        synchronized Dynamics of(Model model, List<List<Expr>> asked) {
            Dynamics dynamics = known.remove(asked);
            known.put(asked, dynamics != null ? dynamics : new Dynamics(model, asked.get(0), asked.get(1)));
            if (known.size() > KEPT) {
                known.remove(known.keySet().iterator().next());
            }
            return requireNonNull(known.get(asked));
        }
    }

    public Model model() {
        return model;
    }

    /** Begins a run from the scenario's initial state. Both times must be finite. */
    public Simulation start(Scenario scenario, double from, double until, Accuracy accuracy, Monitor monitor) {
        return start(scenario, scenario.initial(), from, until, accuracy, monitor);
    }

    /** Begins a run from any state, which is also the history that delays see. */
    public Simulation start(
            Scenario scenario, double[] state, double from, double until, Accuracy accuracy, Monitor monitor) {
        return new Simulation(new Equations(this, scenario, from, until), state, accuracy, monitor);
    }

    private Lazy<Kernel> compiled(List<Expr> expressions) {
        return new Lazy<>(() -> Kernel.compile(extended, expressions));
    }

    private static List<Expr> sidesOf(List<Switch> switches) {
        return switches.stream()
                .flatMap(each -> Stream.of(each.left(), each.right()))
                .toList();
    }

    private List<Ref> orderFollowers() {
        return Dependencies.ordered(
                        model,
                        model.refs(Ref.Kind.PARAMETER),
                        ref -> ref.kind() != Ref.Kind.COMPARTMENT && !model.isSnapshot(ref))
                .stream()
                .filter(ref -> ref.kind() == Ref.Kind.DEFINITION
                        || (ref.kind() == Ref.Kind.PARAMETER
                                && !model.isSnapshot(ref)
                                && !(model.declared(ref) instanceof Expr.Constant)))
                .toList();
    }

    private Jacobian compileJacobian() {
        Calculus calculus = new Calculus(extended);
        int widest = size > LARGE ? LARGE / 6 : Integer.MAX_VALUE;
        return Jacobian.of(
                calculus, calculus.borderedGradients(rateForms.locked(), model.refs(Ref.Kind.COMPARTMENT), widest));
    }

    private Kernel compileSpeeds() {
        Calculus calculus = new Calculus(extended);
        List<Expr> variables = new ArrayList<>(model.refs(Ref.Kind.COMPARTMENT));
        List<Expr> motion = new ArrayList<>(rateForms.locked());
        variables.add(Algebra.TIME);
        motion.add(Algebra.ONE);
        List<Expr> gaps = stateSwitches.stream()
                .map(each -> Algebra.minus(each.left(), each.right()))
                .toList();
        List<Expr> outputs = new ArrayList<>(rateForms.locked());
        outputs.addAll(calculus.along(gaps, variables, motion));
        return Kernel.compile(calculus.model(), outputs);
    }
}
