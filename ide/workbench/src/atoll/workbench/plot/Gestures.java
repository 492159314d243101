package atoll.workbench.plot;

import atoll.diagnostic.Span;
import atoll.model.Interval;
import atoll.plot.Placement;
import atoll.plot.Scale;
import atoll.workbench.session.Latest;
import java.awt.geom.Point2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/** What the mouse and the keys do to a figure: zoom, pan, read values, hide a curve, and go to a declaration. */
final class Gestures {
    private static final double STEP = 1.25;

    private final FigureCanvas view;
    private final Consumer<Span> reveal;
    private final Latest reader = new Latest("Reading a plot");
    private @Nullable Point pressed;
    private boolean dragged;
    private int moves;

    private Gestures(FigureCanvas view, Consumer<Span> reveal) {
        this.view = view;
        this.reveal = reveal;
    }

    static void attach(FigureCanvas view, Consumer<Span> reveal) {
        Gestures gestures = new Gestures(view, reveal);
        Canvas canvas = view.control();
        canvas.addListener(SWT.MouseDown, gestures::press);
        canvas.addListener(SWT.MouseMove, gestures::move);
        canvas.addListener(SWT.MouseUp, gestures::release);
        canvas.addListener(SWT.MouseExit, event -> gestures.clear());
        canvas.addListener(SWT.MouseDoubleClick, gestures::doubleClick);
        canvas.addListener(SWT.MouseWheel, event -> gestures.zoom(Math.pow(STEP, Integer.signum(event.count)), event));
        canvas.addListener(SWT.KeyDown, gestures::key);
    }

    private Placement placement() {
        return view.sheet().map(Sheet::placement).orElseGet(() -> new Placement(List.of(), List.of(), List.of()));
    }

    private Optional<Placement.Frame> frame(int x, int y) {
        return placement().frames().stream()
                .filter(frame -> frame.area().contains(x, y))
                .findFirst();
    }

    private Optional<Placement.Key> legendEntry(Event event) {
        return placement().keys().stream()
                .filter(key -> key.shape().contains(event.x, event.y))
                .findFirst();
    }

    private Optional<Placement.Spot> spot(Event event) {
        Point2D point = view.placed(event.x, event.y);
        return placement().spots().stream()
                .filter(spot -> spot.shape().contains(point))
                .findFirst();
    }

    private void clear() {
        moves++;
        view.read(null, 0, 0);
    }

    private void press(Event event) {
        pressed = event.button == 1 ? new Point(event.x, event.y) : null;
        dragged = false;
    }

    private void doubleClick(Event event) {
        if (legendEntry(event).isEmpty()) {
            view.fit();
        }
    }

    private void move(Event event) {
        Point from = pressed;
        if (from != null && (dragged || Math.hypot(event.x - from.x, event.y - from.y) > 3)) {
            dragged = true;
            clear();
            pan(from, event.x - from.x, event.y - from.y);
            pressed = new Point(event.x, event.y);
            return;
        }
        boolean clickable = legendEntry(event).isPresent() || spot(event).isPresent();
        view.control().setCursor(clickable ? event.display.getSystemCursor(SWT.CURSOR_HAND) : null);
        int move = ++moves;
        frame(event.x, event.y)
                .ifPresentOrElse(
                        frame -> reader.submit(() -> Reading.at(frame, event.x, event.y), reading -> {
                            if (move == moves) {
                                view.read(reading, event.x, event.y);
                            }
                        }),
                        this::clear);
    }

    private void release(Event event) {
        if (pressed != null && !dragged) {
            legendEntry(event).ifPresent(key -> view.look(view.viewport().toggled(key.label())));
            spot(event).ifPresent(spot -> reveal.accept(spot.span()));
        }
        pressed = null;
    }

    private void key(Event event) {
        Point size = view.control().getSize();
        Point middle = placement().frames().stream()
                .map(frame -> new Point(
                        (int) frame.area().getCenterX(), (int) frame.area().getCenterY()))
                .findFirst()
                .orElseGet(() -> new Point(size.x / 2, size.y / 2));
        switch (event.keyCode > Character.MAX_VALUE && event.character == 0 ? event.keyCode : event.character) {
            case '+', '=' -> zoom(STEP, middle.x, middle.y, true, true);
            case '-' -> zoom(1 / STEP, middle.x, middle.y, true, true);
            case '0' -> view.fit();
            case SWT.ARROW_LEFT -> pan(middle, 30, 0);
            case SWT.ARROW_RIGHT -> pan(middle, -30, 0);
            case SWT.ARROW_UP -> pan(middle, 0, 30);
            case SWT.ARROW_DOWN -> pan(middle, 0, -30);
            default -> {}
        }
    }

    private void zoom(double factor, Event event) {
        zoom(factor, event.x, event.y, (event.stateMask & SWT.MOD1) == 0, (event.stateMask & SWT.ALT) == 0);
    }

    private void zoom(double factor, int x, int y, boolean across, boolean up) {
        if (placement().frames().isEmpty()) {
            view.magnify(factor, x, y);
        }
        frame(x, y)
                .ifPresent(frame -> reframe(
                        frame,
                        share -> across ? frame.shareX(x) + (share - frame.shareX(x)) / factor : share,
                        share -> up ? frame.shareY(y) + (share - frame.shareY(y)) / factor : share));
    }

    private void pan(Point from, int dx, int dy) {
        view.slide(dx, dy);
        frame(from.x, from.y)
                .ifPresent(frame -> reframe(
                        frame,
                        share -> share - dx / frame.area().getWidth(),
                        share -> share + dy / frame.area().getHeight()));
    }

    /** Moves a panel's ends to other shares of its axes. */
    private void reframe(Placement.Frame frame, DoubleUnaryOperator across, DoubleUnaryOperator up) {
        int place = placement().frames().indexOf(frame);
        Map<String, Interval> ends = new HashMap<>();
        for (boolean vertical : new boolean[] {false, true}) {
            String key = Viewport.key(frame.panel(), place, vertical);
            Scale scale = vertical ? frame.y() : frame.x();
            // The picture may lag behind a quick hand, so start from the ends that were last asked for.
            Interval asked = view.viewport().windows().get(key);
            double low = asked == null ? 0 : Math.min(scale.share(asked.low()), scale.share(asked.high()));
            double high = asked == null ? 1 : Math.max(scale.share(asked.low()), scale.share(asked.high()));
            DoubleUnaryOperator move = vertical ? up : across;
            double from = scale.value(low + (high - low) * move.applyAsDouble(0));
            double to = scale.value(low + (high - low) * move.applyAsDouble(1));
            if (Double.isFinite(to - from) && Math.abs(to - from) > 1e-11 * Math.abs(from)) {
                ends.put(key, new Interval(Math.min(from, to), Math.max(from, to)));
            }
        }
        view.look(view.viewport().zoomed(ends));
    }
}
