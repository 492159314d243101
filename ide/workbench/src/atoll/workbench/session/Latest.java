package atoll.workbench.session;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Does background work of which only the newest piece matters, one piece at a time. */
public final class Latest extends Job {
    /** The family of all of the workbench's jobs. */
    public static final Object FAMILY = new Object();

    private final AtomicReference<@Nullable Runnable> pending = new AtomicReference<>();

    public Latest(String name) {
        super(name);
        setSystem(true);
        setPriority(INTERACTIVE);
    }

    /** Computes something in the background and hands it to the UI thread, unless newer work comes before it starts. */
    public <T> void submit(Supplier<T> work, Consumer<T> then) {
        pending.set(() -> {
            T result = work.get();
            onUiThread(() -> then.accept(result));
        });
        schedule();
    }

    public static void onUiThread(Runnable work) {
        Display display = PlatformUI.getWorkbench().getDisplay();
        if (PlatformUI.isWorkbenchRunning() && !display.isDisposed()) {
            display.asyncExec(work);
        }
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        Runnable work = pending.getAndSet(null);
        if (work != null) {
            work.run();
        }
        return Status.OK_STATUS;
    }

    @Override
    public boolean belongsTo(Object family) {
        return FAMILY.equals(family);
    }
}
