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

/** The times for which the series that some expressions read have data. */
public record Coverage(List<Series> series) {
    public static final Code PAST_THE_DATA = new Code("E925");

    /** For what a model's rates and events read, and some further expressions. */
    public static Coverage of(Model model, List<? extends Expr> others) {
        List<Expr> roots = new ArrayList<>();
if (model.definitions().stream().anyMatch(each -> each.role() == Definition.Role.SERIES)) {
roots.addAll(others);
            roots.addAll(model.rates());
            for (Event event : model.events()) {
                event.assignments().forEach(assignment -> roots.add(assignment.value()));
                if (event.trigger() instanceof Event.When when) {
                    roots.add(when.condition());
                }
            }
            }
return new Coverage(read(model, roots));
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
