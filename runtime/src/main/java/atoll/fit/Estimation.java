package atoll.fit;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.draws.Draws;
import atoll.expression.Ref;
import atoll.model.Model;
import atoll.result.Result;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Monitor;
import atoll.study.Observed;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.Run;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.web.Balance;
import atoll.web.Plausibility;
import atoll.web.Web;
import atoll.web.WebCodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A prepared fit: the checks on what was asked, and the stages of one run. */
final class Estimation implements StudyKind.Analysis {
    private static final int MOST_UNKNOWNS = 200;
    private static final long MOST_SENSITIVITIES = 20_000_000;
    private static final double FINE = 1e-11;

    private final Study study;
    private final Model model;
    private final Span dataSpan;
    private final Span estimateSpan;
    private final Scatter scatter;
    private final Measurements data;
    private final List<Ref> inputs;
    private final List<Unknown> scales = new ArrayList<>();
    private final int[] scaleOf;
    private final Predictor.Compiled compiled;

    Estimation(Study study) {
        this.study = study;
        model = study.model();
        Options options = study.options();
        dataSpan = options.span(DataOptions.DATA, study.span());
        estimateSpan = options.span(Fit.ESTIMATE, study.span());
        scatter = Scatter.named(options.word(Fit.ERROR));
        data = new Measurements(options.observed(DataOptions.DATA), scatter, dataSpan);
        inputs = inputs();
        scaleOf = new int[data.series.size()];
        Arrays.fill(scaleOf, -1);
        List<Quantity> indices = options.quantities(Fit.RELATIVE);
        // The elements of an indexed name share its place in the text, and only some of them need be observed.
        Set<Span> observed =
                indices.stream().filter(this::isObserved).map(Quantity::span).collect(Collectors.toSet());
        indices.stream()
                .filter(index -> isObserved(index) || !observed.contains(index.span()))
                .forEach(this::addScales);
        checkSize(inputs.size() + scales.size());
        Set<Ref> set = new HashSet<>(inputs);
        set.addAll(study.set());
        compiled = Predictor.Compiled.of(
                model,
                set,
                data.series.stream().map(each -> each.quantity().value()).toList(),
                inputs);
    }

    private List<Ref> inputs() {

        if (study.options().has(Fit.ESTIMATE)) {
            return study.options().quantities(Fit.ESTIMATE).stream()
                    .map(Quantity::ref)
                    .distinct()
                    .toList();
        }
        return Draws.ranged(study.scenario()).stream()
                .filter(ref -> !study.set().contains(ref))
                .toList();
    }

    private boolean isObserved(Quantity index) {
        return data.series.stream().anyMatch(each -> each.quantity().name().equals(index.name()));
    }

    private void addScales(Quantity index) {
        List<Integer> matching = IntStream.range(0, scaleOf.length)
                .filter(series -> data.series.get(series).quantity().name().equals(index.name()))
                .boxed()
                .toList();
        if (matching.isEmpty()) {
            throw new Fault(
                    FitCodes.CANNOT_ESTIMATE,
                    index.span(),
                    "'" + index.name() + "' is not observed, so it has no scale to estimate.",
                    "The data hold "
                            + Words.quoted(
                                    data.series.stream()
                                            .map(each -> each.quantity().name())
                                            .distinct()
                                            .toList(),
                                    "and")
                            + ".");
        }
        for (int series : matching) {
            if (scaleOf[series] < 0) {
                scaleOf[series] = inputs.size() + scales.size();
                scales.add(Unknown.scale(
                        (matching.size() == 1
                                        ? index.name()
                                        : data.series.get(series).column()) + "_scale",
                        index.span()));
            }
        }
    }

    private void checkSize(int unknowns) {
        int count = data.rows.size();
        if (unknowns == 0) {
            throw new Fault(
                    FitCodes.CANNOT_ESTIMATE,
                    estimateSpan,
                    "There is nothing to estimate, since no parameter has a range.",
                    "Name what to estimate, as in estimate = r, K.");
        } else if (unknowns > MOST_UNKNOWNS || (long) unknowns * count > MOST_SENSITIVITIES) {
            throw new Fault(
                    FitCodes.CANNOT_ESTIMATE,
                    estimateSpan,
                    "A fit of " + Words.count(unknowns, "value") + " to " + Words.count(count, "observation")
                            + " passes the limit of " + Words.count(MOST_UNKNOWNS, "value") + ", or of "
                            + Words.number(MOST_SENSITIVITIES / 1e6) + " million for the two multiplied.",
                    "Name fewer in 'estimate', or thin the data.");
        } else if (count <= unknowns) {
            throw new Fault(
                    FitCodes.UNSUITABLE_DATA,
                    dataSpan,
                    Words.count(count, "observation") + " cannot determine " + Words.count(unknowns, "value")
                            + " and their errors.",
                    "Give more observations than there are things to estimate, or name fewer in 'estimate'.");
        }
    }

    @Override
    public Result perform(Run run) {
        List<String> notes = new ArrayList<>();
        Predictor predictor = new Predictor(compiled, run.scenario(), data, from(run, notes));
        List<Unknown> unknowns = Stream.concat(
                        inputs.stream().map(input -> Unknown.of(run.scenario(), input, estimateSpan)), scales.stream())
                .toList();
        Findings findings = search(run, predictor, unknowns);
        Optimum optimum = findings.optimum();
        Doubts doubts = new Doubts(findings, estimateSpan);
        List<Diagnostic> warnings = new ArrayList<>(doubts.warnings());
        warnings.addAll(predictor
                .follow(
                        optimum.misfit().values(optimum.point().place()),
                        optimum.misfit().care())
                .warnings());
        Web.of(model).ifPresent(web -> Plausibility.check(
                        Balance.of(web, optimum.scenario().parameters()))
                .stream()
                .filter(doubt -> doubt.code().equals(WebCodes.OVERUSED))
                .forEach(doubt -> warnings.add(doubt.withMessage("With these estimates: " + doubt.message()))));
        if (scatter == Scatter.POISSON && run.options().has(DataOptions.SD)) {
            warnings.add(new Diagnostic(
                    FitCodes.DEVIATIONS,
                    run.options().span(DataOptions.SD, dataSpan),
                    "A Poisson count's variance is its mean, so 'sd' only makes each observation count 1/sd² times, and the intervals cannot be trusted.",
                    "Leave out 'sd', or use error = normal."));
        }
        notes.addAll(account(findings));
        notes.addAll(weighing());
        notes.addAll(doubts.notes());
        if (study.sweeps().isEmpty()) {
            notes.add(FittedVariant.of(optimum.scenario()));
        }
        List<Quantity> listed = FigureOptions.of(run.options()).missingFrom(List.of());
        return new Result(
                FitTables.of(findings, model.timeUnit()),
                run.demand().figures() ? FitFigures.of(findings, listed) : List.of(),
                notes,
                warnings);
    }

    private double from(Run run, List<String> notes) {
        OptionalDouble given = run.optional(Fit.FROM);
        double length = data.last() - data.first();
        boolean years = Observed.calendarStart(data.series, model.timeUnit()).isPresent();
        double from = given.orElse(years ? data.first() : 0);
        if (from > data.first()) {
            throw new Fault(
                    FitCodes.UNSUITABLE_DATA,
                    run.options().span(Fit.FROM, dataSpan),
                    "The run starts at time " + Words.number(from) + ", but " + data.describe(data.rows.get(0))
                            + " at time " + Words.number(data.first()) + ".",
                    "Write from = " + Words.number(data.first()) + ", or leave the earlier rows out.");
        } else if (given.isEmpty() && years) {
            notes.add("The times look like calendar years, so the run starts at " + Words.number(from)
                    + ". 'from' changes that.");
        } else if (given.isEmpty() && data.first() > 2 * length) {
            notes.add("The run starts at time 0, long before the first observation at " + Words.number(data.first())
                    + ". 'from' changes that.");
        }
        return from;
    }

    private Findings search(Run run, Predictor predictor, List<Unknown> unknowns) {
        Monitor quiet = run.monitor().withoutProgress();
        Predictor.Care unlimited = new Predictor.Care(predictor.isExact() ? 1e-6 : 1e-8, Long.MAX_VALUE, quiet);
        double[] guess = unknowns.stream().mapToDouble(Unknown::guess).toArray();
        long steps = 20_000;
        Fault atGuess = null;
        try {
            steps += 20 * predictor.follow(guess, unlimited).stretches();
        } catch (Fault fault) {
            atGuess = fault;
        }
        Misfit rough = new Misfit(
                predictor,
                data,
                scatter,
                unknowns,
                scaleOf,
                data.rows.size(),
                new Predictor.Care(unlimited.rtol(), steps, quiet));
        List<Misfit.Point> ends = new Starts(rough, (int) run.number(Fit.STARTS), (long) run.number(Fit.SEED), (int)
                        run.number(Fit.ITERATIONS))
                .descend(run.demand().threads(), done -> run.monitor().progress(done / 2));
        Misfit fine = rough.with(new Predictor.Care(FINE, 30 * steps, quiet));
        // Of fits that are equally good, the earliest start's is nearest to what the user had in mind.
        double least = ends.stream().mapToDouble(Misfit.Point::deviance).min().orElseThrow();
        Optional<Misfit.Point> best = ends.stream()
                .filter(Misfit.Point::exists)
                .sorted(Comparator.comparingDouble(
                        end -> Math.max(end.deviance(), least * (1 + 1e-4) + Math.pow(1e-6 * rough.magnitude(), 2))))
                .map(end -> fine.at(end.place()))
                .filter(Misfit.Point::exists)
                .findFirst();
        if (best.isEmpty()) {
            throw atGuess != null
                    ? atGuess
                    : new Fault(
                            FitCodes.NO_FIT,
                            estimateSpan,
                            "No start gave a value for every observation, so there is no fit.",
                            "Simulate the model as far as the data go, and see that all that is observed is defined.");
        }
        checkPossible(fine, best.get());
        return Findings.of(fine, ends, best.get(), run);
    }

    private void checkPossible(Misfit misfit, Misfit.Point point) {
        double[] means = misfit.means(point);
        for (int at = 0; at < means.length; at++) {
            Measurements.Row row = data.rows.get(at);
            if (!scatter.allows(row.point().value(), means[at])) {
                throw new Fault(
                        FitCodes.NO_FIT,
                        dataSpan,
                        "The model gives " + Words.number(means[at]) + " where " + data.describe(row) + ", which "
                                + scatter.word() + " errors cannot explain.",
                        "Estimate the initial value too, or use error = normal.");
            }
        }
    }

    private List<String> account(Findings findings) {
        Optimum optimum = findings.optimum();
        int agreeing = findings.agreeing().size();
        List<String> notes = new ArrayList<>();
        if (study.sweeps().isEmpty()) {
            notes.add("Fitted to " + Words.count(data.rows.size(), "observation") + " with " + scatter.word()
                    + " errors: AIC " + Words.number(optimum.aic()) + ". The intervals hold "
                    + Words.number(100 * findings.level()) + "%.");
        }
        if (findings.ends().size() > 1 && agreeing < 2) {
            notes.add(
                    "Only one search reached this fit, so a better one may exist. Try more 'starts', or narrower ranges.");
        } else if (findings.ends().size() > 1 && study.sweeps().isEmpty()) {
            notes.add(agreeing + " of " + Words.count(findings.ends().size(), "start") + " reached this fit.");
        }
        if (!optimum.misfit().predictor().isExact()) {
            notes.add(
                    "Thresholds, delays or a web's balance rule out exact sensitivities here, so they come from differences.");
        }
        return notes;
    }

    /** Where the observations may not count as the user thinks. */
    private List<String> weighing() {
        if (scatter == Scatter.LOGNORMAL && study.options().has(DataOptions.SD)) {
            return List.of(
                    "With lognormal errors, 'sd' is taken to be that of the logarithms, which is about the coefficient of variation.");
        }
        List<Observed> bySize = data.series.stream()
                .sorted(Comparator.comparingDouble(Estimation::size))
                .toList();
        Observed least = bySize.get(0);
        Observed most = bySize.get(bySize.size() - 1);
        return scatter == Scatter.NORMAL && !most.weighted() && size(most) > 10 * size(least)
                ? List.of("The values of '" + most.column() + "' are over ten times those of '" + least.column()
                        + "', and so count for much more. With error = lognormal they would count alike.")
                : List.of();
    }

    private static double size(Observed series) {
        return series.points().stream()
                .mapToDouble(point -> Math.abs(point.value()))
                .average()
                .orElse(0);
    }
}
