package atoll.workbench.session;

import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Runner;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/** One run of a study. One that nobody asked for gives up when it proves long. */
final class RunJob extends Job {
    private static final int WORK = 1000;

    /** How a run ended: with an outcome, or else with the reason why not. */
    record Ending(@Nullable Outcome outcome, String reason, double seconds) {}

    private final Study study;
    private final double patience;
    private final BiConsumer<RunJob, Ending> ended;
    private final long started = System.nanoTime();
    private volatile double done;

    /** A run that gives up after some seconds. If they are infinite, it was asked for and shows its progress. */
    RunJob(Study study, double patience, BiConsumer<RunJob, Ending> ended) {
        super("Running " + study.name());
        this.study = study;
        this.patience = patience;
        this.ended = ended;
        setSystem(!wasAskedFor());
        setPriority(wasAskedFor() ? LONG : INTERACTIVE);
    }

    boolean wasAskedFor() {
        return Double.isInfinite(patience);
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    double done() {
        return done;
    }

    @Override
    protected IStatus run(IProgressMonitor progress) {
        progress.beginTask(getName(), WORK);
        Monitor monitor = new Monitor() {
            private int reported;

            @Override
            public boolean isCancelled() {
                return progress.isCanceled() || seconds() > patience;
            }

            @Override
            public synchronized void progress(double share) {
                done = share;
                int work = (int) (share * WORK);
                if (work > reported) {
                    progress.worked(work - reported);
                    reported = work;
                }
            }
        };
        Outcome outcome = null;
        String reason = "was ended by a fault in Atoll itself";
        try {
            outcome = Runner.run(study, Demand.everything(monitor));
        } catch (CancellationException stopped) {
            reason = progress.isCanceled() ? "was stopped" : Session.TAKES_LONG;
        } catch (OutOfMemoryError exhausted) {
            reason = "needs more memory than Java has";
        } finally {
            Ending ending = new Ending(outcome, reason, seconds());
            Latest.onUiThread(() -> ended.accept(this, ending));
        }
        return Status.OK_STATUS;
    }

    @Override
    public boolean belongsTo(Object family) {
        return Latest.FAMILY.equals(family);
    }
}
