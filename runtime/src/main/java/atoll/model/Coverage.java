package atoll.model;

import atoll.diagnostic.Code;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.expression.Series;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The times for which the series that some expressions read have data.
 *
 * @param initial those that initial values read, which they do with the clock at 0
 */
public record Coverage(List<Series> series, List<Series> initial) {
    public static final Code PAST_THE_DATA = new Code("E925");

    /** For what a model's rates and events read, and some further expressions. */
    public static Coverage of(Model model, List<? extends Expr> others) {
        List<Expr> roots = new ArrayList<>();
        List<Expr> starts = new ArrayList<>();
        if (model.definitions().stream().anyMatch(each -> each.role() == Definition.Role.SERIES)) {
            roots.addAll(others);
            Stream.of(Ref.Kind.COMPARTMENT, Ref.Kind.PARAMETER)
                    .flatMap(kind -> model.refs(kind).stream())
                    .map(model::declared)
                    .forEach(starts::add);
            roots.addAll(model.rates());
            for (Event event : model.events()) {
                roots.addAll(event.formulas());
            }
        }
        return new Coverage(read(model, roots), read(model, starts));
    }

    /** The same, with conditions that are watched. */
    public static Coverage of(Model model, List<Expr> conditions, List<Expr> others) {
        return of(model, Stream.concat(conditions.stream(), others.stream()).toList());
    }

    /** The series that some expressions read, directly or not. */
    public static List<Series> read(Model model, List<? extends Expr> roots) {
        Set<Series> found = new LinkedHashSet<>();
        for (Ref ref : Dependencies.ordered(model, roots)) {
            if (ref.kind() == Ref.Kind.DEFINITION) {
                model.declared(ref).walk(part -> {
                    if (part instanceof Expr.Lookup lookup) {
                        found.add(lookup.series());
                    }
                });
            }
        }
        return List.copyOf(found);
    }

    /** The latest time that all of them cover; infinite if none ends. */
    public double end() {
        return series.stream()
                .filter(each -> !each.isEndless())
                .mapToDouble(Series::last)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Checks the times of a run.
     *
     * @throws Fault if some series has no data for a part of it
     */
    public void require(double from, double until) {
        for (Series each : initial) {
            if (from != 0 || !each.covers(0)) {
                throw new Fault(
                        PAST_THE_DATA,
                        each.source().span(),
                        "An initial value reads '" + each.source().name() + "', which it does at time 0, but "
                                + (from != 0
                                        ? "the run starts at time " + Words.number(from)
                                        : "the data do not cover that time")
                                + ".",
                        "Give the initial value as a number, or make the model's clock start with the run, as in: time in [year] from \"1990-01-01\"");
            }
        }
        for (Series each : series) {
            boolean early = !each.covers(from);
            if (early || !each.covers(until)) {
                Series.Source source = each.source();
                String written = early ? source.first() : source.last();
                String edge = Words.number(early ? each.first() : each.last(), 10);
                throw new Fault(
                        PAST_THE_DATA,
                        source.span(),
                        "The run "
                                + (early
                                        ? "starts at time " + Words.number(from, 10)
                                        : "goes on to time " + Words.number(until, 10))
                                + ", but the data of '" + source.name() + "' " + (early ? "start" : "end") + " at time "
                                + edge
                                + (written.isEmpty() ? "" : " (" + written + ")") + ".",
                        "Give the study '" + (early ? "from" : "until") + " = " + edge
                                + "'. Or end the series' line with 'hold', to keep its " + (early ? "first" : "last")
                                + " value, or with 'repeat'.");
            }
        }
    }
}
