package atoll.workbench.plot;

import atoll.diagnostic.Span;
import atoll.plot.Theme;
import atoll.result.Figure;
import atoll.workbench.look.Tone;
import atoll.workbench.session.Latest;
import java.awt.geom.Point2D;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Shows a figure, which is drawn in the background whenever it, its viewport, the size or the theme changes. */
public final class FigureCanvas {
    private static final double MOST_PIXELS = 16e6;

    private final Canvas canvas;
    private final Latest painter = new Latest("Drawing");
    private @Nullable Figure figure;
    private @Nullable Sheet sheet;
    private @Nullable Image image;
    private @Nullable Reading reading;
    private Viewport viewport = Viewport.PLAIN;
    private Point pointer = new Point(0, 0);
    private Point shift = new Point(0, 0);
    private double magnified = 1;
    private String blank = "";
    private boolean faded;
    private boolean dark;
    private boolean outdated;

    FigureCanvas(Composite parent, Consumer<Span> reveal) {
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        canvas.addPaintListener(event -> paint(event.gc));
        canvas.addListener(SWT.Resize, event -> render());
        canvas.addDisposeListener(event -> replace(null));
        Gestures.attach(this, reveal);
    }

    public Canvas control() {
        return canvas;
    }

    /** What is on the screen. */
    public Optional<Sheet> sheet() {
        return Optional.ofNullable(sheet);
    }

    /** Shows a figure, or else a sentence. */
    @SuppressWarnings("ReferenceEquality") // Figures are large, and a new run makes new ones.
    void show(@Nullable Figure next, String otherwise) {
        blank = otherwise;
        if (next != figure) {
            figure = next;
            render();
        }
        if (next == null) {
            replace(null);
            canvas.redraw();
        }
    }

    void fade(boolean wanted) {
        if (faded != wanted) {
            faded = wanted;
            canvas.redraw();
        }
    }

    Viewport viewport() {
        return viewport;
    }

    void look(Viewport next) {
        viewport = next;
        render();
    }

    Optional<Figure> looked() {
        return Optional.ofNullable(figure).map(viewport::apply);
    }

    void fit() {
        magnified = 1;
        shift = new Point(0, 0);
        look(viewport.unzoomed());
    }

    /** Enlarges the whole picture about a point, as suits a diagram. */
    void magnify(double factor, int x, int y) {
        Point size = canvas.getSize();
        double most = Math.sqrt(MOST_PIXELS / Math.max(1, size.x * size.y))
                * 100
                / canvas.getMonitor().getZoom();
        double next = Math.max(1, Math.min(most, magnified * factor));
        double ratio = next / magnified;
        magnified = next;
        slide((int) ((shift.x - x) * (ratio - 1)), (int) ((shift.y - y) * (ratio - 1)));
        render();
    }

    void slide(int dx, int dy) {
        Point size = canvas.getSize();
        shift = new Point((int) Math.min(0, Math.max(size.x * (1 - magnified), shift.x + dx)), (int)
                Math.min(0, Math.max(size.y * (1 - magnified), shift.y + dy)));
        canvas.redraw();
    }

    /** A point of the canvas in the placement's coordinates. */
    Point2D placed(int x, int y) {
        return new Point2D.Double((x - shift.x) / magnified, (y - shift.y) / magnified);
    }

    void read(@Nullable Reading next, int x, int y) {
        if (!canvas.isDisposed() && (next != null || reading != null)) {
            reading = next;
            pointer = new Point(x, y);
            canvas.redraw();
        }
    }

    private void render() {
        Figure wanted = figure;
        Point size = canvas.getSize();
        // A view behind another's tab is drawn when it comes to the front.
        outdated = !canvas.isVisible();
        if (wanted == null || size.x < 40 || size.y < 40 || outdated) {
            return;
        }
        dark = Tone.isDark(canvas);
        Viewport view = viewport;
        Theme theme = dark ? Theme.DARK : Theme.LIGHT;
        int density = canvas.getMonitor().getZoom();
        double zoom = magnified;
        painter.submit(() -> Sheet.draw(view.apply(wanted), size, density, zoom, theme), drawn -> {
            if (!canvas.isDisposed() && figure != null) {
                replace(drawn);
                canvas.redraw();
            }
        });
    }

    private void replace(@Nullable Sheet next) {
        if (image != null) {
            image.dispose();
        }
        sheet = next;
        reading = null;
        image = next == null ? null : next.image(canvas.getDisplay());
    }

    private void paint(GC gc) {
        if (outdated || dark != Tone.isDark(canvas)) {
            render();
        }
        Rectangle area = canvas.getClientArea();
        gc.setBackground(Tone.PAPER.on(canvas));
        gc.fillRectangle(area);
        if (image == null || sheet == null) {
            TextLayout text = new TextLayout(canvas.getDisplay());
            text.setText(sheet != null ? sheet.problem() : figure == null ? blank : "");
            text.setAlignment(SWT.CENTER);
            text.setWidth(Math.max(1, area.width - 60));
            gc.setForeground(Tone.QUIET.on(canvas));
            text.draw(gc, 30, (area.height - text.getBounds().height) / 2);
            text.dispose();
            return;
        }
        Rectangle bounds = image.getBounds();
        double stretch = magnified / sheet.magnified();
        gc.setAlpha(faded ? 90 : 255);
        gc.drawImage(image, 0, 0, bounds.width, bounds.height, shift.x, shift.y, (int) (bounds.width * stretch), (int)
                (bounds.height * stretch));
        gc.setAlpha(255);
        if (reading != null) {
            paint(gc, reading, area);
        }
    }

    private void paint(GC gc, Reading shown, Rectangle area) {
        gc.setAntialias(SWT.ON);
        gc.setForeground(Tone.INK.on(canvas));
        if (!Double.isNaN(shown.x() + shown.y())) {
            gc.drawOval((int) Math.round(shown.x()) - 5, (int) Math.round(shown.y()) - 5, 9, 9);
        }
        Point size = gc.textExtent(shown.text());
        int x = pointer.x + 16 + size.x + 12 > area.width ? pointer.x - size.x - 24 : pointer.x + 16;
        int y = pointer.y + 16 + size.y + 8 > area.height ? pointer.y - size.y - 20 : pointer.y + 16;
        gc.setBackground(Tone.STRIPE.on(canvas));
        gc.fillRoundRectangle(x, y, size.x + 12, size.y + 8, 6, 6);
        gc.drawText(shown.text(), x + 6, y + 4, true);
        gc.setForeground(Tone.QUIET.on(canvas));
        gc.drawRoundRectangle(x, y, size.x + 12, size.y + 8, 6, 6);
    }
}
