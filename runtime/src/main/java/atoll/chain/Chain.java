package atoll.chain;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.kernel.Kernel;
import atoll.model.Dependencies;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.study.Options;
import atoll.study.Quantity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model's jumps, with their rates compiled. It can be shared between threads. */
public final class Chain {
    /** A rate that is within this many roundings of zero is zero. */
    private static final double ROUNDINGS = 8;

    private final Individuals individuals;
    private final List<Jump> jumps;
    private final Kernel rates;
    private final boolean[] timed;
    private final boolean[] signed;
    private final Map<Class<?>, Object> derived = new HashMap<>();

    private Chain(Individuals individuals, List<Jump> jumps) {
        this.individuals = individuals;
        this.jumps = jumps;
        Model model = individuals.model();
        rates = Kernel.compile(model, jumps.stream().map(Jump::rate).toList());
        timed = new boolean[jumps.size()];
        for (int j = 0; j < timed.length; j++) {
            timed[j] = Drivers.of(model).readsTime(jumps.get(j).rate());
        }
        signed = new boolean[model.compartments().size()];
        for (int i = 0; i < signed.length; i++) {
            signed[i] = Individuals.mayBeNegative(model, i);
        }
    }

    /** Makes the chains of one study. Points of a sweep that have the same jumps share one. */
    public static final class Maker {
        private @Nullable Chain last;

        /**
         * For a study of a model and of some further expressions.
         *
         * @throws Fault if the model is no Markov chain
         */
        public Maker(Model model, List<Quantity> shown) {
            Eligibility.check(model, shown);
        }

        public synchronized Chain chain(Scenario scenario, Options options) {
            Individuals individuals = Individuals.of(scenario, options);
            Stoichiometry stoichiometry = new Stoichiometry(scenario, individuals, Drivers.of(scenario.model()));
            List<Jump> jumps = IntStream.range(0, scenario.model().flows().size())
                    .mapToObj(stoichiometry::jumps)
                    .flatMap(List::stream)
                    .filter(jump -> jump.compartments().length > 0)
                    .toList();
            if (last == null || !last.has(individuals, jumps)) {
                last = new Chain(individuals, jumps);
            }
            return last;
        }
    }

    private boolean has(Individuals others, List<Jump> wanted) {
        return Arrays.equals(individuals.sizes(), others.sizes())
                && jumps.size() == wanted.size()
                && IntStream.range(0, jumps.size())
                        .allMatch(j -> jumps.get(j).rate().equals(wanted.get(j).rate())
                                && Arrays.equals(
                                        jumps.get(j).compartments(),
                                        wanted.get(j).compartments())
                                && Arrays.equals(
                                        jumps.get(j).changes(), wanted.get(j).changes()));
    }

    public Model model() {
        return individuals.model();
    }

    public Individuals individuals() {
        return individuals;
    }

    public List<Jump> jumps() {
        return jumps;
    }

    /** The rate of each jump, from the compartments' amounts. */
    public Kernel rates() {
        return rates;
    }

    /** Whether a jump's rate changes with time even while the state does not. */
    public boolean isTimed(int jump) {
        return timed[jump];
    }

    public boolean isTimed() {
        return IntStream.range(0, timed.length).anyMatch(this::isTimed);
    }

    /** Whether a compartment's range lets its count go below zero. */
    public boolean isSigned(int compartment) {
        return signed[compartment];
    }

    /** Something that is compiled once from this chain, when it is first needed. */
    public synchronized <T> T derived(Class<T> type, Function<Chain, T> derivation) {
        if (!derived.containsKey(type)) {
            derived.put(type, derivation.apply(this));
        }
        return type.cast(requireNonNull(derived.get(type)));
    }

    private record Noise(Kernel kernel) {}

    /** For each jump, how far from zero rounding alone can put its rate, as in 1 - 0.02 * n at n = 50. */
    public Kernel noise() {
        return derived(
                        Noise.class,
                        chain -> new Noise(Kernel.roundingErrors(
                                model(), jumps.stream().map(Jump::rate).toList())))
                .kernel();
    }

    public static boolean isNoise(double rate, double rounding) {
        return Math.abs(rate) <= ROUNDINGS * rounding && Double.isFinite(rounding);
    }

    public Fault badRate(int jump, double rate, double time, double[] amounts) {
        Symbol flow = flow(jump);
        String advice = rate < 0
                ? "A chance event cannot happen less often than never. Split the flow into its gains and its losses: logistic growth is births at r * x, and deaths at r * x^2 / K."
                : "Look for a division by zero, or the logarithm or root of a negative number.";
        return new Fault(
                ChainCodes.BAD_RATE,
                flow.span(),
                "The rate of the flow '" + flow.name() + "' is " + (rate < 0 ? "negative" : "undefined")
                        + when(jump, time, amounts) + ".",
                advice);
    }

    public Fault firesFromEmpty(int jump, int compartment, double time, double[] amounts) {
        Symbol flow = flow(jump);
        String name = model().compartments().get(compartment).symbol().name();
        return new Fault(
                ChainCodes.FIRES_FROM_EMPTY,
                flow.span(),
                "The flow '" + flow.name() + "' takes more from '" + name + "' than it has" + when(jump, time, amounts)
                        + ".",
                "Its rate must be zero when there is nothing to take. Multiply it by '" + name + "', or write: if "
                        + name + " > 0 then … else 0");
    }

    /** Refuses a value that an event cannot give. */
    public void checkAssigned(Event event, Event.Assignment assignment, double value) {
        Ref target = assignment.target();
        boolean negative = target.kind() == Ref.Kind.COMPARTMENT && value < 0 && !signed[target.index()];
        boolean stated = target.kind() == Ref.Kind.PARAMETER && assignment.value() instanceof Expr.Constant;
        if (negative || !(Double.isFinite(value) || stated)) {
            throw new Fault(
                    negative ? ChainCodes.FIRES_FROM_EMPTY : ChainCodes.BAD_RATE,
                    assignment.span(),
                    "The event '" + event.symbol().name() + "' makes '"
                            + model().symbol(target).name() + "' " + Words.number(value) + ".",
                    negative
                            ? "A count cannot be negative. Take no more than there is, with max(0, …)."
                            : "Look for a division by zero, or the logarithm or root of a negative number.");
        }
    }

    private Symbol flow(int jump) {
        return model().symbol(model().flows().get(jumps.get(jump).flow()).rate());
    }

    private String when(int jump, double time, double[] amounts) {
        Stream<Integer> read = Dependencies.ordered(
                        model(), List.of(jumps.get(jump).rate()))
                .stream()
                .filter(ref -> ref.kind() == Ref.Kind.COMPARTMENT)
                .map(Ref::index);
        List<String> values = Stream.concat(
                        IntStream.of(jumps.get(jump).compartments()).boxed(), read)
                .distinct()
                .limit(6)
                .map(i -> model().compartments().get(i).symbol().name() + " = " + Words.number(amounts[i]))
                .toList();
        return (Double.isNaN(time) ? " in a state that the model can reach" : " at time " + Words.number(time))
                + ", where " + Words.list(values, "and");
    }
}
