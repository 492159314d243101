package atoll.ensemble;

import atoll.chain.Course;
import atoll.chain.Individuals;
import atoll.chain.Summary;
import atoll.simulate.Simulate;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.List;
import java.util.Optional;

/** The kind of study that samples histories. */
public final class Ensemble implements StudyKind {
    static final Option RUNS = Option.of("runs", Option.Type.COUNT, "How many histories to sample.")
            .byDefault("1000")
            .within(1, 1e9);
    static final Option SEED = Option.of(
                    "seed",
                    Option.Type.COUNT,
                    "Fixes the random numbers, so that the study can be repeated exactly. By default one is chosen, and printed.")
            .within(0, Individuals.LARGEST);
    static final Option METHOD = Option.of(
                    "method",
                    Option.Type.WORD,
                    "'exact' picks between 'direct' and 'sparse', which are both exact. 'tau' leaps over many jumps at once, and 'langevin' treats counts as continuous; both are for large counts.")
            .among("exact", "direct", "sparse", "tau", "langevin")
            .byDefault("exact");

    @Override
    public String name() {
        return "ensemble";
    }

    @Override
    public String summary() {
        return "Samples many histories, in which each flow fires at random at its rate.";
    }

    @Override
    public List<Option> options() {
        return DataOptions.after(FigureOptions.after(
                Simulate.FROM, Course.UNTIL, Course.EVERY, RUNS, SEED, METHOD, Individuals.INDIVIDUAL, Course.SHOW));
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp("statistics", "time, then " + Summary.COLUMNS + "."),
                new TableHelp(
                        "runs",
                        "run, time, and what is shown: where each history ends. It holds the first million at most."),
                new TableHelp(
                        "extinction",
                        "compartment; the probability that it is zero at the end; and lower and upper, Wilson's 95% confidence interval."));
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
        return new Sampling(study);
    }
}
