package atoll.study;

import atoll.diagnostic.Fault;
import atoll.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A kind of analysis. Validation, completion, command-line flags and the reference page all come from what it declares
 * here. A kind holds no state.
 */
public interface StudyKind {
    /** The word that names it in a study and on the command line. */
    String name();

    /** One sentence on what it finds. */
    String summary();

    List<Option> options();

    /** The tables that it can give, the main one first. */
    List<TableHelp> tables();

    /** A table's name, and what its columns and rows are. */
    record TableHelp(String name, String help) {}

    /**
     * Does the work that all points of a sweep share, such as compiling.
     *
     * @throws atoll.diagnostic.Fault if this kind cannot apply to the model or the options
     */
    Analysis prepare(Study study);

    /** The column of the main table that orders the rows of one run, such as time. Sweeps draw curves along it. */
    default Optional<String> abscissa() {
        return Optional.empty();
    }

    /** The same, for a kind whose options name that column. */
    default Optional<String> abscissa(Study study) {
        return abscissa();
    }

    /** Whether a small sweep shows each point's own figures side by side, as suits a phase plane. */
    default boolean drawsEachPoint() {
        return false;
    }

    /** Whether one run of the study hands a {@link Job} to its demand's workers. */
    default boolean divides(Study study) {
        return false;
    }

    /** A prepared study. */
    @FunctionalInterface
    interface Analysis {
        /**
         * Performs it once. In a sweep this is called from several threads at a time, and the result must depend on the
         * run alone.
         *
         * @throws atoll.diagnostic.Fault if there is no result at all
         */
        Result perform(Run run);

        /** How many runs like this one are worth performing together. */
        default int together(Run run) {
            return 1;
        }

        /** The results of several runs, each just as it would be alone. A fault becomes its run's result. */
        default List<Result> performAll(List<Run> runs) {
            List<Result> results = new ArrayList<>();
            for (Run run : runs) {
                try {
                    run.monitor().checkpoint();
                    results.add(perform(run));
                } catch (Fault fault) {
                    results.add(Result.failure(fault.diagnostic()));
                }
            }
            return results;
        }
    }
}
