package atoll.cli;

import atoll.study.Monitor;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A line on the terminal that shows how far long work has come. Short work shows nothing. */
final class Progress implements Monitor, AutoCloseable {
    private static final long QUIET_MILLIS = 700;
    private static final long REFRESH_MILLIS = 200;
    private static final int BAR = 20;

    private final Terminal terminal;
    private final String name;
    private final BooleanSupplier cancelled;
    private final @Nullable Timer timer;
    private final long start = System.nanoTime();
    private volatile double done;
    private boolean closed;

    Progress(Terminal terminal, String name, boolean shown, BooleanSupplier cancelled) {
        this.terminal = terminal;
        this.name = name.length() > 24 ? name.substring(0, 23) + "…" : name;
        this.cancelled = cancelled;
        timer = shown ? new Timer(true) : null;
        if (timer != null) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            draw();
                        }
                    },
                    QUIET_MILLIS,
                    REFRESH_MILLIS);
        }
    }

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    @Override
    public void progress(double share) {
        done = Math.max(0, Math.min(1, share));
    }

    private synchronized void draw() {
        if (!closed) {
            int filled = (int) (BAR * done);
            String bar = done > 0
                    ? " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * done) + "%"
                    : "";
            terminal.status(name + bar + "  " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start)
                    + " s  (Ctrl-C stops)");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (timer != null) {
            timer.cancel();
            terminal.status("");
        }
    }
}
