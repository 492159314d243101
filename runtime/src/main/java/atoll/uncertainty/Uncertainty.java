package atoll.uncertainty;

import atoll.chain.Course;
import atoll.chain.Summary;
import atoll.draws.Seed;
import atoll.simulate.Simulate;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.List;
import java.util.Optional;

/** The study kind {@code uncertainty}. */
public final class Uncertainty implements StudyKind {
    static final Option VARY = Option.of(
            "vary",
            Option.Type.SPREADS,
            "The parameters and initial values to draw: a name alone for its declared range, or normal(x, mean, sd), lognormal(x, median, cv),"
                    + " triangular(x, low, mode, high) or uniform(x, low, high). By default, every parameter that has a range.");
    static final Option SAMPLES = Option.of("samples", Option.Type.COUNT, "How many draws to make.")
            .byDefault("1000")
            .within(2, 1e6);
    static final Option METHOD = Option.of(
                    "method", Option.Type.WORD, "How the draws are spread: as a Latin hypercube, or as Sobol points.")
            .among("latin", "sobol")
            .byDefault("latin");

    @Override
    public String name() {
        return "uncertainty";
    }

    @Override
    public String summary() {
        return "Draws uncertain parameters many times, and gives bands through time.";
    }

    @Override
    public List<Option> options() {
        return DataOptions.after(FigureOptions.after(
                VARY, Simulate.FROM, Course.UNTIL, Course.EVERY, SAMPLES, Seed.OPTION, METHOD, Course.SHOW));
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp("statistics", "time, then " + Summary.COLUMNS + "."),
                new TableHelp(
                        "samples",
                        "sample; what was drawn; what is shown, at the end; status (kept, unbalanced or failed); and the cause, if it was not kept."),
                new TableHelp("summary", "samples, kept, unbalanced and failed, which are counts, and share_kept."));
    }

    @Override
    public Optional<String> abscissa() {
        return Optional.of("time");
    }

    @Override
    public boolean divides(Study study) {
        return true;
    }

    @Override
    public Analysis prepare(Study study) {
        return new Propagation(study);
    }
}
