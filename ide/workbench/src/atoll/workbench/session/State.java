package atoll.workbench.session;

import atoll.study.Study;
import atoll.sweep.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What there is to show.
 *
 * @param message the phase in a sentence
 * @param study the study that is followed, as the text last had it with no errors
 * @param outcome the last one, which is of an earlier text or study unless the phase is {@link Phase#CURRENT}
 */
public record State(
        Phase phase,
        String message,
        @Nullable Study study,
        @Nullable Outcome outcome) {
    public static final State NOTHING = new State(Phase.STALE, "Open a model to see it here.", null, null);

    /** How the outcome stands to the text. */
    public enum Phase {
        CURRENT,
        RUNNING,
        /** The study takes long or was stopped, and waits to be asked. */
        WAITING,
        /** The text has errors, or nothing to run. */
        STALE
    }

    State in(Phase next, String why) {
        return new State(next, why, study, outcome);
    }
}
