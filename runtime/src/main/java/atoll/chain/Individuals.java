package atoll.chain;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Event;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.model.Symbol;
import atoll.study.Option;
import atoll.study.Options;
import atoll.study.StudyCodes;
import atoll.units.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The size of one individual of each compartment, which turns amounts into counts. Each is also kept as a fraction, so
 * that three of size 0.1 are exactly the 0.3 that a condition compares them with.
 */
public record Individuals(Model model, double[] sizes, double[] numerators, double[] denominators) {
    public static final Option INDIVIDUAL = Option.of(
            "individual",
            Option.Type.SETTINGS,
            "The size of one individual, for compartments that are not counts: (prey = 0.01, predator = 2).");

    /** The physical dimensions. Any other was declared by a model, as a kind of thing to count. */
    private static final Set<String> PHYSICAL = Set.of("kg", "m", "s", "mol", "K", "degC", "A", "cd");

    /** Past this, a double no longer holds every whole number. */
    public static final double LARGEST = 9e15;

    /**
     * The sizes in a run.
     *
     * @throws Fault if a compartment is no count and has no size
     */
    public static Individuals of(Scenario scenario, Options options) {
        Model model = scenario.model();
        Map<Ref, Expr> stated = options.settings(INDIVIDUAL);
        Span where = options.span(INDIVIDUAL, Span.NONE);
        for (Ref ref : stated.keySet()) {
            double size = scenario.value(requireNonNull(stated.get(ref)));
            if (ref.kind() != Ref.Kind.COMPARTMENT || !(size > 0 && Double.isFinite(size))) {
                throw new Fault(
                        StudyCodes.BAD_OPTION_VALUE,
                        where,
                        "'" + model.symbol(ref).name() + "' cannot have individuals of size " + Words.number(size)
                                + ".",
                        "Name compartments, each with a size above 0.");
            }
        }
        double[] sizes = new double[model.compartments().size()];
        for (int i = 0; i < sizes.length; i++) {
            Symbol symbol = model.compartments().get(i).symbol();
            Expr size = stated.get(Ref.compartment(i));
            if (size == null && !isCount(symbol.unit())) {
                throw new Fault(
                        ChainCodes.NOT_A_COUNT,
                        symbol.span(),
                        "'" + symbol.name() + "' is in " + symbol.unit() + ", but chance acts on whole individuals.",
                        howToState(symbol, " [" + symbol.unit().typed() + "]"));
            }
            sizes[i] = size != null ? scenario.value(size) : 1 / symbol.unit().scale();
        }
        double[] denominators =
                DoubleStream.of(sizes).map(Individuals::denominator).toArray();
        double[] numerators = IntStream.range(0, sizes.length)
                .mapToDouble(
                        i -> isWhole(sizes[i] * denominators[i]) ? Math.rint(sizes[i] * denominators[i]) : sizes[i])
                .toArray();
        return new Individuals(model, sizes, numerators, denominators);
    }

    /**
     * What a size is multiplied by to be a whole number: its reciprocal, or a power of ten; or 1 if there is no such.
     */
    private static double denominator(double size) {
        return DoubleStream.concat(
                        DoubleStream.of(Math.rint(1 / size)),
                        DoubleStream.iterate(1, power -> power < 1e22, power -> 10 * power))
                .filter(factor -> isWhole(size * factor))
                .findFirst()
                .orElse(1);
    }

    private static boolean isWhole(double value) {
        return value > 0.5 && value < 1e9 && Math.abs(value - Math.rint(value)) <= 1e-14 * value;
    }

    /** The amount that a count is. */
    public double amount(int compartment, double count) {
        return count * numerators[compartment] / denominators[compartment];
    }

    private static boolean isCount(Unit unit) {
        var dimension = unit.dimension();
        return unit.isNone()
                || (dimension.size() == 1
                        && dimension.containsValue(BigFraction.ONE)
                        && Collections.disjoint(dimension.keySet(), PHYSICAL));
    }

    private static String howToState(Symbol symbol, String unit) {
        return "State the size of one individual with the study's option: individual = (" + symbol.family() + " = 0.01"
                + unit + ")";
    }

    public boolean areAllOne() {
        return DoubleStream.of(sizes).allMatch(size -> size == 1);
    }

    /** The whole number that a number of individuals is, but for rounding; or NaN. */
    public static double whole(double count) {
        double nearest = Math.rint(count);
        return Math.abs(count - nearest) <= 1e-9 + 1e-13 * Math.abs(count) ? nearest : Double.NaN;
    }

    /**
     * An amount as a count.
     *
     * @throws Fault if it is not a whole number of individuals
     */
    public double count(int compartment, double amount, String what, Span span) {
        Symbol symbol = model.compartments().get(compartment).symbol();
        double exact = amount / sizes[compartment];
        double count = whole(exact);
        if (Math.abs(count) < LARGEST && (count >= 0 || mayBeNegative(model, compartment))) {
            return count;
        }
        String nearest = Words.number(Math.max(0, Math.floor(exact)) * sizes[compartment], 10) + " or "
                + Words.number(Math.max(1, Math.ceil(exact)) * sizes[compartment], 10);
        throw new Fault(
                ChainCodes.NOT_A_COUNT,
                span,
                what + " of '" + symbol.name() + "' is " + Words.number(amount)
                        + (sizes[compartment] == 1 ? "" : ", which is " + Words.number(exact, 10) + " individuals")
                        + ", but chance acts on a whole number of individuals.",
                (Math.abs(exact) < LARGEST ? "Give a whole number of them, such as " + nearest + ". " : "")
                        + howToState(symbol, ""));
    }

    public double[] initialCounts(Scenario scenario) {
        double[] counts = scenario.initial();
        Arrays.setAll(
                counts,
                i -> count(
                        i,
                        counts[i],
                        "The initial value",
                        model.compartments().get(i).symbol().span()));
        return counts;
    }

    static boolean mayBeNegative(Model model, int compartment) {
        return model.compartments().get(compartment).bounds().low() instanceof Expr.Constant low && low.value() < 0;
    }

    /** The warning that an event's result is made whole. */
    public static Diagnostic roundedAtRandom(Model model, Event event, Event.Assignment assignment) {
        return new Diagnostic(
                ChainCodes.ROUNDED_AT_RANDOM,
                assignment.span(),
                "The event '" + event.symbol().name() + "' leaves '"
                        + model.symbol(assignment.target()).family()
                        + "' with part of an individual, so it is rounded up or down at random, which keeps its mean.",
                "To choose the rounding yourself, use floor or ceil.");
    }
}
