package atoll.simulate;

import atoll.solver.Method;
import atoll.study.DataOptions;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.Study;
import atoll.study.StudyKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The kind of study that follows a model from its initial state. */
public final class Simulate implements StudyKind {
    public static final Option FROM = Option.of("from", Option.Type.TIME, "The time of the initial state.")
            .byDefault("0");
    public static final Option UNTIL = Option.of(
            "until", Option.Type.TIME, "The time of the last row. By default, long enough to see what the model does.");
    public static final Option EVERY = Option.of(
                    "every",
                    Option.Type.TIME,
                    "The time between rows, which has no effect on their accuracy. By default, a round number that"
                            + " gives 100 to 250 rows, or five times as many in a small sweep.")
            .positive();
    public static final Option RTOL = Option.of(
                    "rtol",
                    Option.Type.NUMBER,
                    "The error allowed in one step of the solver, as a share of each value.")
            .byDefault("1e-11")
            .within(1e-15, 0.1);
    public static final Option ATOL = Option.of(
                    "atol",
                    Option.Type.NUMBER,
                    "An error in one step that is small enough for any compartment. By default there is none, and even"
                            + " the rarest population is followed accurately.")
            .within(0, Double.MAX_VALUE);
    public static final Option METHOD = Option.of(
                    "method",
                    Option.Type.WORD,
                    "The solver. 'auto' moves between 'explicit' and 'stiff' as needed; the rest are Commons Math's.")
            .among(Stream.of(Method.values()).map(Method::word).toArray(String[]::new))
            .byDefault("auto");
    public static final Option SHOW = Option.of(
            "show", Option.Type.QUANTITIES, "The columns after time. By default, the compartments and the outputs.");

    static final String TIME = "time";
    static final String TRAJECTORY = "trajectory";
    static final String EVENTS = "events";
    static final String FLOWS = "flows";

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String summary() {
        return "Follows the model through time, from its initial state.";
    }

    @Override
    public List<Option> options() {
        return DataOptions.after(FigureOptions.after(FROM, UNTIL, EVERY, RTOL, ATOL, METHOD, SHOW));
    }

    @Override
    public List<TableHelp> tables() {
        return List.of(
                new TableHelp(TRAJECTORY, "time, then the compartments and outputs, or what 'show' lists."),
                new TableHelp(EVENTS, "time and event: a row for each time that an event fires, if the model has any."),
                new TableHelp(FLOWS, "time, then the rate of each flow, if the model has any."));
    }

    @Override
    public Optional<String> abscissa() {
        return Optional.of(TIME);
    }

    @Override
    public Analysis prepare(Study study) {
        return new Trajectories(study);
    }
}
