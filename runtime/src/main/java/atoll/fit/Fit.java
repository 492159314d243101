package atoll.fit;

import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.List;
import java.util.stream.Stream;

/** The study kind {@code fit}. */
public final class Fit implements StudyKind {
    static final Option ESTIMATE = Option.of(
            "estimate",
            Option.Type.INPUTS,
            "The parameters and initial values to estimate, each within its range. By default, every parameter that has a range.");
    static final Option ERROR = Option.of("error", Option.Type.WORD, "How the observations scatter about the model.")
            .among("normal", "lognormal", "poisson")
            .byDefault("normal");
    static final Option RELATIVE = Option.of(
            "relative",
            Option.Type.QUANTITIES,
            "What is observed only as an index, such as a catch per effort. The scale of each is estimated too.");
    static final Option FROM = Option.of(
            "from",
            Option.Type.TIME,
            "The time of the initial state. By default 0, or the first observation if the times are calendar years.");
    static final Option STARTS = Option.of(
                    "starts",
                    Option.Type.COUNT,
                    "How many searches to make. The first starts at the model's own values.")
            .byDefault("20")
            .within(1, 10_000);
    static final Option SEED = Option.of("seed", Option.Type.COUNT, "Fixes where the other searches start.")
            .byDefault("1")
            .within(0, 0x1p53);
    static final Option ITERATIONS = Option.of("iterations", Option.Type.COUNT, "The most steps in one descent.")
            .byDefault("200")
            .within(1, 100_000);
    static final Option LEVEL = Option.of("level", Option.Type.NUMBER, "The confidence of the intervals.")
            .byDefault("95%")
            .within(0.5, 0.9999);
    static final Option INTERVALS = Option.of(
                    "intervals",
                    Option.Type.WORD,
                    "Whether the intervals follow the profile likelihood, or come from the standard errors, which is quicker and rougher.")
            .among("profile", "wald")
            .byDefault("profile");

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String summary() {
        return "Estimates parameters and initial values from observations.";
    }

    @Override
    public List<Option> options() {
        return Stream.of(
                        DataOptions.ALL.stream()
                                .map(option -> option.equals(DataOptions.DATA) ? option.mandatory() : option),
                        Stream.of(ESTIMATE, ERROR, RELATIVE, FROM, STARTS, SEED, ITERATIONS, LEVEL, INTERVALS),
                        Stream.of(FigureOptions.PLOT, FigureOptions.LOG, FigureOptions.TITLE))
                .flatMap(options -> options)
                .toList();
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "estimates",
                        "parameter, estimate, se (its standard error), and lower and upper (its interval)."),
                new TableHelp(
                        "residuals",
                        "time, name, observed, fitted, residual (observed less fitted) and standardised, for each observation."),
                new TableHelp(
                        "summary",
                        "observations, parameters, deviance (for normal errors, the sum of squares), sigma, log_likelihood, aic, aicc,"
                                + " converged (yes or no), starts, and agreeing (the starts that reached the best fit)."),
                new TableHelp("correlations", "parameter, then its correlation with each estimate."),
                new TableHelp(
                        "profiles",
                        "parameter, value, and rise: how much worse the best fit is at that value, in variances."));
    }

    @Override
    public Analysis prepare(Study study) {
        return new Estimation(study);
    }
}
