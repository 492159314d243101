package atoll.distribution;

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

/** The kind of study that solves the forward equation. */
public final class Distribution implements StudyKind {
    static final Option REACH = Option.of(
            "reach",
            Option.Type.CONDITION,
            "A condition on the compartments, such as present >= 75. The time until it first holds is found.");
    static final Option OBSERVED = Option.of(
            "observed",
            Option.Type.SETTINGS,
            "Counts to test against the model, such as (present = 40). With one compartment, a number alone will do.");
    static final Option AT = Option.of("at", Option.Type.TIME, "The time of the observed counts. By default, 'until'.");

    @Override
    public String name() {
        return "distribution";
    }

    @Override
    public String summary() {
        return "Solves exactly for the probability of each count through time.";
    }

    @Override
    public List<Option> options() {
        return DataOptions.after(FigureOptions.after(
                Simulate.FROM, Course.UNTIL, Course.EVERY, REACH, OBSERVED, AT, Individuals.INDIVIDUAL, Course.SHOW));
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(
                        "statistics",
                        "time, then " + Summary.COLUMNS
                                + "; and lost, the probability of the states that were left out."),
                new TableHelp(
                        "probabilities",
                        "time, the compartments, and probability. A row gives one value of one compartment, and leaves the others empty. Those below 1e-12 are left out."),
                new TableHelp(
                        "stationary",
                        "The same for the long run, with cumulative. Where extinction is for good, it is the law given that none has happened."),
                new TableHelp(
                        "longrun",
                        "law (stationary or quasi-stationary), that law's statistics, and extinction_time, the mean time to an extinction from it."),
                new TableHelp(
                        "passage",
                        "For 'reach': the mean and sd of the time that it takes, given that it happens; the probability that it ever does; and by_until, that it has by the last row."),
                new TableHelp("reached", "For 'reach': time, and the probability that it has happened by then."),
                new TableHelp(
                        "observed",
                        "compartment, time and observed; the probabilities exactly, at_most and at_least; and p_value, twice the smaller tail. A second row, at time inf, compares with the long run."));
    }

    @Override
    public Optional<String> abscissa() {
        return Optional.of("time");
    }

    @Override
    public Analysis prepare(Study study) {
        return new Solving(study);
    }
}
