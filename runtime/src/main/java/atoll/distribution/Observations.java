package atoll.distribution;

import atoll.chain.Chain;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Ref;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Run;
import atoll.study.StudyCodes;
import atoll.units.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tests observed counts against the law at their time, and against the long run. */
final class Observations {
    private final Chain chain;
    private final Map<Integer, Double> counts = new LinkedHashMap<>();
    private final TableBuilder table;
    private final List<String> notes;

    Observations(Chain chain, Run run, List<String> notes) {
        this.chain = chain;
        this.notes = notes;
        Span span = run.options().span(Distribution.OBSERVED, Span.NONE);
        run.options().settings(Distribution.OBSERVED).forEach((ref, value) -> {
            if (ref.kind() != Ref.Kind.COMPARTMENT) {
                throw new Fault(
                        StudyCodes.BAD_OPTION_VALUE,
                        span,
                        "'" + chain.model().symbol(ref).name()
                                + "' is a parameter, but only a compartment can be observed.",
                        "Name a compartment.");
            }
            counts.put(
                    ref.index(),
                    chain.individuals().count(ref.index(), run.scenario().value(value), "The observed value", span));
        });
        Set<Unit> units = counts.keySet().stream()
                .map(i -> chain.model().compartments().get(i).symbol().unit())
                .collect(Collectors.toSet());
        table = new TableBuilder("observed")
                .texts("compartment")
                .numbers("time", chain.model().timeUnit())
                .numbers("observed", units.size() == 1 ? units.iterator().next() : Unit.NONE);
        Stream.of("exactly", "at_most", "at_least", "p_value").forEach(column -> table.numbers(column, Unit.NONE));
    }

    boolean isEmpty() {
        return counts.isEmpty();
    }

    /** Compares with the law at a time, which is infinite for the long run. */
    void compare(Generator generator, Law law, double time) {
        counts.forEach((compartment, count) -> {
            Marginal marginal = Marginal.of(generator, law, compartment);
            String name = chain.model().compartments().get(compartment).symbol().name();
            double amount = chain.individuals().amount(compartment, count);
            double atMost = marginal.between(Double.NEGATIVE_INFINITY, amount);
            double atLeast = marginal.between(amount, Double.POSITIVE_INFINITY);
            double tail = Math.min(atMost, atLeast);
            table.add(name).add(time, amount, marginal.between(amount, amount), atMost, atLeast, Math.min(1, 2 * tail));
            notes.add((Double.isFinite(time) ? "At time " + Words.number(time) : "In the long run") + ", '" + name
                    + "' is " + Words.number(amount) + (atMost < atLeast ? " or less" : " or more")
                    + " with probability " + (tail < 1e-12 ? "below 1e-12" : Words.number(tail, 4)) + ".");
        });
    }

    Table table() {
        return table.build();
    }
}
