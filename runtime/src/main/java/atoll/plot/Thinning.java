package atoll.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import org.jfree.chart.util.LineUtils;

/** Reduces a curve to the vertices that can be seen. No peak moves by more than a fraction of a pixel. */
final class Thinning {
    /** Cells to a pixel, so that a picture still looks right when it is enlarged. */
    private static final int FINE = 2;

    private static final double TOLERANCE = 0.08;
    private static final int CHUNK = 200;
    private static final int CROWDED = 20_000;

    private final Rectangle2D view;
    private final Path2D.Double path = new Path2D.Double();
    private final double[] xs = new double[CHUNK];
    private final double[] ys = new double[CHUNK];
    private final Line2D.Double segment = new Line2D.Double();
    private final BitSet inked = new BitSet();
    private int held;
    private int vertices;
    private double penX = Double.NaN;
    private double penY = Double.NaN;

    private Thinning(Rectangle2D area) {
        view = new Rectangle2D.Double(area.getX() - 4, area.getY() - 4, area.getWidth() + 8, area.getHeight() + 8);
    }

    /** The visible path through points in pixels, where NaN lifts the pen. */
    static Path2D path(double[] x, double[] y, Rectangle2D area) {
        Thinning thinning = new Thinning(area);
        int previous = -1;
        for (int first = 0; first < x.length; ) {
            if (Double.isNaN(x[first] + y[first])) {
                thinning.flush();
                previous = -1;
                first++;
                continue;
            }
            // Of the points in one column of cells, keep the first, the extremes and the last (Jugel's M4).
            double column = Math.floor(x[first] * FINE);
            int least = first;
            int most = first;
            int last = first;
            while (last + 1 < x.length && Math.floor(x[last + 1] * FINE) == column && !Double.isNaN(y[last + 1])) {
                last++;
                least = y[last] < y[least] ? last : least;
                most = y[last] > y[most] ? last : most;
            }
            for (int next : new int[] {first, Math.min(least, most), Math.max(least, most), last}) {
                if (previous >= 0 && next != previous) {
                    thinning.join(x[previous], y[previous], x[next], y[next]);
                }
                previous = next;
            }
            first = last + 1;
        }
        thinning.flush();
        return thinning.path;
    }

    private void join(double fromX, double fromY, double toX, double toY) {
        segment.setLine(fromX, fromY, toX, toY);
        if (!LineUtils.clipLine(segment, view)) {
            return;
        }
        if (held == CHUNK || (held > 0 && (xs[held - 1] != segment.x1 || ys[held - 1] != segment.y1))) {
            flush();
        }
        if (held == 0) {
            xs[0] = segment.x1;
            ys[held++] = segment.y1;
        }
        xs[held] = segment.x2;
        ys[held++] = segment.y2;
    }

    private void flush() {
        if (held > 1) {
            simplify(0, held - 1);
        }
        held = 0;
    }

    /** Douglas and Peucker's method, by distance from the chord and not from its line, which would lose a spike. */
    private void simplify(int from, int to) {
        int farthest = -1;
        double worst = TOLERANCE * TOLERANCE;
        for (int i = from + 1; i < to; i++) {
            double distance = Line2D.ptSegDistSq(xs[from], ys[from], xs[to], ys[to], xs[i], ys[i]);
            if (distance > worst) {
                worst = distance;
                farthest = i;
            }
        }
        if (farthest >= 0) {
            simplify(from, farthest);
            simplify(farthest, to);
        } else if (vertices++ < CROWDED || inksAnew(from, to)) {
            if (penX != xs[from] || penY != ys[from]) {
                path.moveTo(xs[from], ys[from]);
            }
            penX = xs[to];
            penY = ys[to];
            path.lineTo(penX, penY);
        }
    }

    /** An orbit that goes round thousands of times is drawn only where it reaches a pixel for the first time. */
    private boolean inksAnew(int from, int to) {
        double dx = xs[to] - xs[from];
        double dy = ys[to] - ys[from];
        int steps = 1 + (int) Math.max(Math.abs(dx), Math.abs(dy));
        boolean fresh = false;
        for (int step = 0; step <= steps; step++) {
            int column = (int) Math.max(0, xs[from] + dx * step / steps - view.getX());
            int row = (int) Math.max(0, ys[from] + dy * step / steps - view.getY());
            int cell = row * ((int) view.getWidth() + 2) + column;
            fresh |= !inked.get(cell);
            inked.set(cell);
        }
        return fresh;
    }
}
