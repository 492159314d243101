package atoll.workbench.session;

import atoll.sweep.Outcome;
import atoll.workbench.look.Tone;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** A line that says what a view shows, and whether it is up to date. A quick run does not make it flicker. */
public final class StatusLine {
    private static final int TICK_MILLISECONDS = 250;

    private final Canvas canvas;
    private final Runnable tick = this::tick;
    private @Nullable Session session;
    private State shown = State.NOTHING;
    private boolean ticking;

    public StatusLine(Composite parent) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        int height = parent.getFont().getFontData()[0].getHeight() * 2 + 4;
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(SWT.DEFAULT, height)
                .applyTo(canvas);
        canvas.addPaintListener(event -> paint(event.gc));
    }

    public void show(@Nullable Session next, State state) {
        session = next;
        if (state.phase() != State.Phase.RUNNING || state.outcome() == null) {
            shown = state;
            canvas.setToolTipText(text().replace("&", "&&"));
            canvas.redraw();
        }
        if (state.phase() == State.Phase.RUNNING && !ticking) {
            canvas.getDisplay().timerExec(TICK_MILLISECONDS, tick);
        }
        ticking = state.phase() == State.Phase.RUNNING;
    }

    public String text() {
        boolean old = shown.phase() == State.Phase.STALE && shown.outcome() != null;
        return (old ? "Stale. " : "") + shown.message();
    }

    private void tick() {
        if (ticking && !canvas.isDisposed() && session != null) {
            shown = session.state();
            canvas.redraw();
            canvas.getDisplay().timerExec(TICK_MILLISECONDS, tick);
        }
    }

    private void paint(GC gc) {
        Rectangle area = canvas.getClientArea();
        gc.setBackground(Tone.STRIPE.on(canvas));
        gc.fillRectangle(area);
        if (shown.phase() == State.Phase.RUNNING && session != null) {
            gc.setBackground(Tone.SELECTED.on(canvas));
            gc.fillRectangle(0, 0, (int) (area.width * session.progress()), area.height);
        }
        Outcome outcome = shown.outcome();
        Tone tone =
                switch (shown.phase()) {
                    case CURRENT -> outcome != null && outcome.failed() ? Tone.BAD : Tone.QUIET;
                    case RUNNING -> Tone.INK;
                    case WAITING, STALE -> session == null ? Tone.QUIET : Tone.WARNING;
                };
        gc.setForeground(tone.on(canvas));
        gc.drawString(text(), 8, (area.height - gc.getFontMetrics().getHeight()) / 2, true);
    }
}
