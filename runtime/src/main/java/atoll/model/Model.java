package atoll.model;

import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.units.Unit;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model ready to run. It is flat: a variant holds what it inherits, and an indexed declaration has one entry for each
 * element. Lists keep declaration order, and no definitions form a cycle.
 */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * What a reader is told of a model, beyond its values.
     *
     * @param description the comment above it
     * @param functions the responses and functions that it declares, each as written
     * @param calibration it stands here so that every copy of the model keeps it
     */
    public record Heading(
            String name,
            String description,
            Unit timeUnit,
            List<String> functions,
            Span span,
            @Nullable Calibration calibration)
            implements Serializable {
        public Heading(String name, String description, Unit timeUnit, List<String> functions, Span span) {
            this(name, description, timeUnit, functions, span, null);
        }

        public Heading with(Calibration step) {
            return new Heading(name, description, timeUnit, functions, span, step);
        }
    }

    private final Heading heading;
    private final List<Compartment> compartments;
    private final List<Parameter> parameters;
    private final List<Definition> definitions;
    private final List<Flow> flows;
    private final List<Event> events;

    private transient @Nullable Map<Class<?>, Object> derived;

    public Model(
            Heading heading,
            List<Compartment> compartments,
            List<Parameter> parameters,
            List<Definition> definitions,
            List<Flow> flows,
            List<Event> events) {
        this.heading = heading;
        this.compartments = List.copyOf(compartments);
        this.parameters = List.copyOf(parameters);
        this.definitions = List.copyOf(definitions);
        this.flows = List.copyOf(flows);
        this.events = List.copyOf(events);
    }

    public Heading heading() {
        return heading;
    }

    public String name() {
        return heading.name();
    }

    public Unit timeUnit() {
        return heading.timeUnit();
    }

    public List<Compartment> compartments() {
        return compartments;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    public List<Definition> definitions() {
        return definitions;
    }

    public List<Flow> flows() {
        return flows;
    }

    public List<Event> events() {
        return events;
    }

    public Optional<Calibration> calibration() {
        return Optional.ofNullable(heading.calibration());
    }

    /** Whether the calibration gives this value, so that nothing else may. */
    public boolean isCalibrated(Ref ref) {
        return heading.calibration() != null
                && derived(Calibrated.class, Calibrated::of).outputs().contains(ref);
    }

    /** Whether the calibration reads this value, directly or not. No derivative of an expression sees that path. */
    public boolean feedsCalibration(Ref ref) {
        return heading.calibration() != null
                && derived(Calibrated.class, Calibrated::of).inputs().contains(ref);
    }

    /** Whether this is a parameter that is declared with {@code initial(…)}. */
    public boolean isSnapshot(Ref ref) {
        return ref.kind() == Ref.Kind.PARAMETER && parameters.get(ref.index()).snapshot();
    }

    /** Whether a snapshot reads this value, directly or not. No derivative of an expression sees that path. */
    public boolean feedsSnapshot(Ref ref) {
        return derived(Snapshots.class, Snapshots::of).inputs().contains(ref);
    }

    /** The parameters that are declared with {@code initial(…)}. */
    public List<Ref> snapshots() {
        return derived(Snapshots.class, Snapshots::of).all();
    }

    /** The parameters that a user may set. */
    public List<Ref> settable() {
        return refs(Ref.Kind.PARAMETER).stream()
                .filter(ref -> !isCalibrated(ref))
                .toList();
    }

    public Symbol symbol(Ref ref) {
        return switch (ref.kind()) {
            case COMPARTMENT -> compartments.get(ref.index()).symbol();
            case PARAMETER -> parameters.get(ref.index()).symbol();
            case DEFINITION -> definitions.get(ref.index()).symbol();
        };
    }

    /** What a name was declared equal to; for a compartment, its initial value. */
    public Expr declared(Ref ref) {
        return switch (ref.kind()) {
            case COMPARTMENT -> compartments.get(ref.index()).initial();
            case PARAMETER -> parameters.get(ref.index()).value();
            case DEFINITION -> definitions.get(ref.index()).value();
        };
    }

    public Bounds bounds(Ref ref) {
        return switch (ref.kind()) {
            case COMPARTMENT -> compartments.get(ref.index()).bounds();
            case PARAMETER -> parameters.get(ref.index()).bounds();
            case DEFINITION -> Bounds.ANY;
        };
    }

    /** Every value of one kind, in declaration order. */
    public List<Ref> refs(Ref.Kind kind) {
        int count =
                switch (kind) {
                    case COMPARTMENT -> compartments.size();
                    case PARAMETER -> parameters.size();
                    case DEFINITION -> definitions.size();
                };
        return IntStream.range(0, count).mapToObj(index -> new Ref(kind, index)).toList();
    }

    /** What results show by default: the compartments, then the outputs. */
    public List<Ref> shown() {
        List<Ref> shown = new ArrayList<>(refs(Ref.Kind.COMPARTMENT));
        for (int index = 0; index < definitions.size(); index++) {
            if (definitions.get(index).role() == Definition.Role.OUTPUT) {
                shown.add(Ref.definition(index));
            }
        }
        return shown;
    }

    /** The value that results print under this name. */
    public Optional<Ref> find(String name) {
        return Optional.ofNullable(derived(Names.class, Names::of).refs().get(name));
    }

    /** Each compartment's rate of change: its equation, or the sum of its flows. */
    public List<Expr> rates() {
        return derived(Rates.class, Rates::of).rates();
    }

    /**
     * Something computed once from this model and kept for as long as it lives, such as its compiled code. The value
     * must be safe to share between threads.
     */
    public synchronized <T> T derived(Class<T> type, Function<Model, T> derivation) {
        if (derived == null) {
            derived = new HashMap<>();
        }
        Object value = derived.get(type);
        if (value == null) {
            value = derivation.apply(this);
            derived.put(type, value);
        }
        return type.cast(value);
    }

    private record Calibrated(Set<Ref> inputs, Set<Ref> outputs) {
        static Calibrated of(Model model) {
            Calibration step = model.calibration().orElseThrow();
            return new Calibrated(
                    new HashSet<>(Dependencies.ordered(model, step.inputs(), ref -> true)),
                    new HashSet<>(step.outputs()));
        }
    }

    private record Snapshots(List<Ref> all, Set<Ref> inputs) {
        static Snapshots of(Model model) {
            List<Ref> all = model.refs(Ref.Kind.PARAMETER).stream()
                    .filter(model::isSnapshot)
                    .toList();
            List<Expr> values = all.stream().map(model::declared).toList();
            return new Snapshots(all, new HashSet<>(Dependencies.ordered(model, values, ref -> true)));
        }
    }

    private record Names(Map<String, Ref> refs) {
        static Names of(Model model) {
            Map<String, Ref> refs = new HashMap<>();
            for (Ref.Kind kind : Ref.Kind.values()) {
                model.refs(kind).forEach(ref -> refs.put(model.symbol(ref).name(), ref));
            }
            return new Names(refs);
        }
    }

    private record Rates(List<Expr> rates) {
        static Rates of(Model model) {
            List<List<Expr>> terms = new ArrayList<>();
            for (Compartment compartment : model.compartments) {
                Compartment.Equation equation = compartment.equation();
                terms.add(new ArrayList<>(equation == null ? List.of() : List.of(equation.rate())));
            }
            for (Flow flow : model.flows) {
                for (Flow.Transfer transfer : flow.transfers()) {
                    terms.get(transfer.compartment()).add(Algebra.times(transfer.change(), flow.rate()));
                }
            }
            return new Rates(terms.stream().map(Algebra::sum).toList());
        }
    }
}
