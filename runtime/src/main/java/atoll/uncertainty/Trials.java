package atoll.uncertainty;

import atoll.chain.Summary;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Recurrences;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.draws.DrawCodes;
import atoll.draws.Draws;
import atoll.expression.Ref;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Monitor;
import atoll.study.Quantity;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** All the draws of one run: their statistics, and an account of those that were not kept. */
record Trials(Draws draws, double[][] points, List<Trial> all, List<Quantity> shown) {
    private static final int WORST_NAMED = 4;

    private IntStream with(Trial.Status status) {
        return IntStream.range(0, all.size()).filter(at -> all.get(at).status() == status);
    }

    long count(Trial.Status status) {
        return with(status).count();
    }

    /** One quantity at one time in the draws that were kept, in rising order. */
    double[] sorted(int row, int quantity) {
        return with(Trial.Status.KEPT)
                .mapToDouble(at -> all.get(at).values()[row * shown.size() + quantity] + 0.0)
                .sorted()
                .toArray();
    }

    /** Adds to {@code undefined} the names of what has no value in some draw. */
    Table statistics(double[] times, Unit timeUnit, Set<String> undefined, Monitor monitor) {
        TableBuilder table = Summary.declare(new TableBuilder("statistics").numbers("time", timeUnit), shown);
        double[] weights = new double[(int) count(Trial.Status.KEPT)];
        Arrays.fill(weights, 1);
        for (int row = 0; row < times.length && weights.length > 0; row++) {
            table.add(times[row]);
            for (int quantity = 0; quantity < shown.size(); quantity++) {
                monitor.checkpoint();
                double[] values = sorted(row, quantity);
                boolean defined = DoubleStream.of(values).allMatch(Double::isFinite);
                if (!defined) {
                    undefined.add(shown.get(quantity).name());
                }
                (defined ? summarise(values, weights) : Summary.UNDEFINED).addTo(table, shown.get(quantity));
            }
        }
        return table.build();
    }

    /** How many of the draws that are kept lack a value somewhere. */
    long incomplete() {
        return all.stream()
                .filter(trial -> !DoubleStream.of(trial.values()).allMatch(Double::isFinite))
                .count();
    }

    private static Summary summarise(double[] values, double[] weights) {
        boolean same = values[0] == values[values.length - 1];
        return new Summary(
                same ? values[0] : StatUtils.mean(values),
                values.length < 2 ? Double.NaN : same ? 0 : Math.sqrt(StatUtils.variance(values)),
                Summary.quantiles(values, weights),
                (double) DoubleStream.of(values).filter(value -> value == 0).count() / values.length);
    }

    Table samples() {
        TableBuilder table = new TableBuilder("samples").numbers("sample", Unit.NONE);
        Set<String> taken = shown.stream().map(Quantity::name).collect(Collectors.toSet());
        for (int input = 0; input < draws.size(); input++) {
            String name = draws.symbol(input).name();
            boolean changes = taken.contains(name) || draws.inputs().get(input).kind() == Ref.Kind.COMPARTMENT;
            table.numbers(
                    changes ? name + "_initial" : name, draws.symbol(input).unit());
        }
        shown.forEach(quantity -> table.numbers(quantity.name(), quantity.unit()));
        table.texts("status").texts("cause");
        for (int at = 0; at < all.size(); at++) {
            Trial trial = all.get(at);
            table.add(at + 1).add(draws.values(points[at]));
            for (int cell = trial.values().length - shown.size(); cell < trial.values().length; cell++) {
                table.add(cell >= 0 && Double.isFinite(trial.values()[cell]) ? trial.values()[cell] + 0.0 : Double.NaN);
            }
            table.add(trial.status().word()).add(trial.cause());
        }
        return table.build();
    }

    Table summary() {
        TableBuilder table = new TableBuilder("summary").numbers("samples", Unit.NONE);
        Stream.of(Trial.Status.values()).forEach(status -> table.numbers(status.word(), Unit.NONE));
        table.numbers("share_kept", Unit.NONE).add(all.size());
        Stream.of(Trial.Status.values()).forEach(status -> table.add((double) count(status)));
        return table.add((double) count(Trial.Status.KEPT) / all.size()).build();
    }

    String share(long count) {
        return Words.part(count, all.size(), "draw") + " (" + Draws.percent((double) count / all.size()) + ")";
    }

    private String first(Trial.Status status) {
        int at = with(status).findFirst().orElseThrow();
        return "The first is sample " + (at + 1) + ", with " + draws.describe(points[at]) + ". "
                + all.get(at).cause();
    }

    /** A sentence on the groups that most often spoil a web's balance; or empty. */
    String overdrawn() {
        Map<String, Long> counts = all.stream()
                .flatMap(trial -> trial.overdrawn().stream())
                .collect(Collectors.groupingBy(name -> name, LinkedHashMap::new, Collectors.counting()));
        List<String> worst = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(WORST_NAMED)
                .map(group -> "'" + group.getKey() + "' in " + Draws.percent((double) group.getValue() / all.size()))
                .toList();
        return worst.isEmpty()
                ? ""
                : "The EE is above 1 for " + Words.list(worst, "and") + " of the draws"
                        + (counts.size() > WORST_NAMED
                                ? ", and less often for " + Words.count(counts.size() - WORST_NAMED, "other group")
                                : "")
                        + ".";
    }

    List<Diagnostic> diagnostics(Span span) {
        long failed = count(Trial.Status.FAILED);
        if (count(Trial.Status.UNBALANCED) == all.size() && !overdrawn().isEmpty()) {
            return List.of(new Diagnostic(
                    DrawCodes.ALL_FAILED,
                    span,
                    "None of the draws balances. " + overdrawn(),
                    (draws.size() > 1
                                    ? "A draw is kept only if every group balances. Draw fewer than these "
                                            + Words.count(draws.size(), "input") + ", as in 'vary = "
                                            + draws.symbol(0).name() + "', or narrow the ranges."
                                    : "Narrow the range.")
                            + " A group that gives 'ee' in place of 'biomass' always has enough for what is taken."
                            + " The table 'samples' has each cause."));
        } else if (count(Trial.Status.KEPT) == 0) {
            return List.of(
                    new Diagnostic(
                            DrawCodes.ALL_FAILED,
                            span,
                            failed == 0
                                    ? "None of the draws balances. " + first(Trial.Status.UNBALANCED)
                                    : "No draw gives a result: " + share(failed) + " failed. "
                                            + first(Trial.Status.FAILED),
                            "Narrow the ranges or distributions to where the model gives a result. The table 'samples' has each cause."));
        }
        List<Diagnostic> found = new ArrayList<>();
        if (failed > 0) {
            found.add(
                    new Diagnostic(
                            DrawCodes.SOME_FAILED,
                            span,
                            share(failed) + " failed. " + first(Trial.Status.FAILED),
                            "The statistics leave them out at all times, so the bands may be too narrow. The table 'samples' has each cause."));
        }
        Recurrences warned = new Recurrences();
        with(Trial.Status.KEPT).forEach(at -> warned.add(at, all.get(at).warnings()));
        warned.kinds()
                .forEach(kind -> found.add(kind.first()
                        .withMessage("In " + share(kind.count()) + ", such as sample " + (kind.run() + 1) + ": "
                                + kind.first().message())));
        return found;
    }
}
