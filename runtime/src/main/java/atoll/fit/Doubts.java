package atoll.fit;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.dynamics.Vectors;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a reader must be told before trusting a fit. */
final class Doubts {
    private final Findings findings;
    private final Optimum optimum;
    private final Span span;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<Integer> explained = new HashSet<>();

    /** Warnings point at the span. */
    Doubts(Findings findings, Span span) {
        this.findings = findings;
        this.span = span;
        optimum = findings.optimum();
        if (!optimum.converged()) {
            warn(
                    FitCodes.NOT_CONVERGED,
                    "The search did not converge, so these estimates may not be the best, and their intervals are unsure.",
                    "Raise 'iterations' or 'starts', narrow the ranges, or estimate fewer things.");
        }
        checkFlatDirections();
        checkCorrelations();
        IntStream.range(0, findings.size()).forEach(this::checkEnds);
        checkRivals();
        checkResiduals();
    }

    List<Diagnostic> warnings() {
        return warnings;
    }

    List<String> notes() {
        return notes;
    }

    private void warn(Code code, String message, String advice) {
        warnings.add(new Diagnostic(code, span, message, advice));
    }

    private String names(List<Integer> places) {
        return Words.quoted(
                places.stream().map(at -> optimum.unknown(at).name()).toList(), "and");
    }

    private void checkFlatDirections() {
        Curvature curvature = optimum.curvature();
        for (int at = 0; at < findings.size(); at++) {
            if (curvature.isDetermined(at) || explained.contains(at)) {
                continue;
            }
            List<Integer> partners = curvature.partners(at);
            explained.addAll(partners);
            if (partners.size() == 1) {
                warn(
                        FitCodes.INSEPARABLE,
                        "The data cannot determine " + names(partners)
                                + ": a small change in it alters nothing that was observed.",
                        "Leave it out of 'estimate', or observe something that it acts on.");
            } else {
                warn(
                        FitCodes.INSEPARABLE,
                        "The data cannot separate " + names(partners)
                                + ": a change in one can be made up for exactly, so their estimates are arbitrary.",
                        "Fix one of them from other knowledge, or estimate their combination as one parameter.");
            }
        }
    }

    private void checkCorrelations() {
        List<String> close = new ArrayList<>();
        for (int a = 0; a < findings.size(); a++) {
            for (int b = a + 1; b < findings.size(); b++) {
                double correlation = optimum.curvature().correlation(a, b);
                String pair = names(List.of(a, b));
                if (Math.abs(correlation) >= 0.95
                        && isVague(a)
                        && isVague(b)
                        && !explained.containsAll(List.of(a, b))) {
                    explained.addAll(List.of(a, b));
                    warn(
                            FitCodes.INSEPARABLE,
                            "The data cannot separate " + pair + ": their estimates have a correlation of "
                                    + Words.number(correlation, 4) + ", and neither is well determined.",
                            "Fix one of them from other knowledge, or add observations under other conditions.");
                } else if (Math.abs(correlation) >= 0.99) {
                    close.add(pair + " (" + Words.number(correlation, 4) + ")");
                }
            }
        }
        if (!close.isEmpty()) {
            notes.add(
                    "Some estimates are strongly correlated, so use them together: " + Words.list(close, "and") + ".");
        }
    }

    private boolean isVague(int at) {
        boolean open = findings.lower(at).open() || findings.upper(at).open();
        boolean inside = optimum.unknown(at).end(optimum.point().place()[at]) == 0;
        return (open && inside) || optimum.standardError(at) > 0.5 * Math.abs(optimum.estimate(at));
    }

    private void checkEnds(int at) {
        Unknown unknown = optimum.unknown(at);
        int end = unknown.end(optimum.point().place()[at]);
        boolean below = findings.lower(at).open();
        boolean above = findings.upper(at).open();
        if (end != 0 && optimum.curvature().hasEffect(at)) {
            warn(
                    FitCodes.ON_BOUND,
                    "The estimate of '" + unknown.name() + "' sits on the " + (end < 0 ? "lower" : "upper")
                            + " bound of its range, " + unknown.range()
                            + ", so the range has decided it, and not the data.",
                    "Widen the range if that makes sense. If it does not, the model may lack something.");
        } else if ((below || above) && optimum.converged() && !explained.contains(at)) {
            warn(
                    FitCodes.OPEN_INTERVAL,
                    "The data set no " + (below && above ? "lower or upper" : below ? "lower" : "upper") + " limit to '"
                            + unknown.name() + "' within its range, " + unknown.range()
                            + ", so its interval runs to the bound.",
                    "Add observations that depend on it, or fix it from other knowledge.");
        }
    }

    private void checkRivals() {
        double limit = Math.pow(optimum.quantile(findings.level()), 2);
        for (Misfit.Point end : findings.ends()) {
            if (end.deviance()
                    > optimum.point().deviance()
                            + limit * optimum.variance()
                            + Math.pow(1e-5 * optimum.misfit().magnitude(), 2)) {
                continue;
            }
            for (int at = 0; at < findings.size(); at++) {
                double value = optimum.unknown(at).value(end.place()[at]);
                double low = findings.lower(at).value();
                double high = findings.upper(at).value();
                double margin = 0.5 * (high - low)
                        + 0.05 * optimum.unknown(at).stretch(optimum.point().place()[at]);
                if (!explained.contains(at) && (value < low - margin || value > high + margin)) {
                    warn(
                            FitCodes.RIVAL,
                            "A separate set of values fits about as well, with '"
                                    + optimum.unknown(at).name() + "' at "
                                    + Words.number(value, 4) + " instead of " + Words.number(optimum.estimate(at), 4)
                                    + ". The intervals cover only the first.",
                            "Narrow the ranges to the values that make sense, or add observations.");
                    return;
                }
            }
        }
    }

    private void checkResiduals() {
        Misfit misfit = optimum.misfit();
        if (Math.sqrt(optimum.point().deviance()) < 1e-5 * misfit.magnitude()) {
            return;
        }
        List<String> running = IntStream.range(0, misfit.data().series.size())
                .filter(series -> runs(misfit.data().of(series)))
                .mapToObj(series -> misfit.data().series.get(series).quantity().name())
                .toList();
        if (!running.isEmpty()) {
            notes.add("The residuals of " + Words.quoted(running, "and")
                    + " stay on one side for long runs, so the model misses"
                    + " something in the data, and the intervals are too narrow.");
        }
        double dispersion = optimum.point().deviance() / optimum.freedom();
        if (!misfit.scatter().hasVariance() && dispersion > 1.3 + 4 * Math.sqrt(2.0 / optimum.freedom())) {
            notes.add("The counts vary " + Words.number(dispersion, 2)
                    + " times as much as Poisson counts do, so the intervals are too narrow."
                    + " Try error = lognormal.");
        }
    }

    /**
     * Whether each residual resembles the last by more than chance allows. Replicates are sorted, and so count as their
     * sum.
     */
    private boolean runs(int[] rows) {
        Map<Integer, Double> byTime = new TreeMap<>();
        for (int row : rows) {
            byTime.merge(
                    optimum.misfit().data().rows.get(row).moment(),
                    optimum.point().residuals()[row],
                    Double::sum);
        }
        double[] residuals = byTime.values().stream().mapToDouble(each -> each).toArray();
        double lagged = IntStream.range(1, residuals.length)
                .mapToDouble(at -> residuals[at] * residuals[at - 1])
                .sum();
        return lagged > Math.max(0.4, 2.8 / Math.sqrt(residuals.length)) * Vectors.dot(residuals, residuals);
    }
}
