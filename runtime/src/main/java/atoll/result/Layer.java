package atoll.result;

import java.io.Serializable;
import java.util.List;

/**
 * Something drawn in a panel. Layers with the same label share a legend entry, and an empty label has none. A colour is
 * a place in the palette, or {@link #INK} or {@link #FAINT}.
 */
public sealed interface Layer extends Serializable {
    /** The colour of text. */
    int INK = -1;

    /** A grey for what stands in the background. */
    int FAINT = -2;

    /** The first of 256 colours, counted downwards, that shade from dark to light. */
    int RAMP = -1000;

    /** A colour for one of many ordered things, at a share of the way from the first to the last. */
    static int ramp(double share) {
        return RAMP - (int) Math.round(255 * share);
    }

    String label();

    /** How a line is drawn. */
    enum Stroke {
        SOLID,
        DASHED,
        DOTTED,
        THIN
    }

    /** How a point is drawn. */
    enum Marker {
        DISC,
        RING,
        HALF_DISC,
        SQUARE,
        DIAMOND,
        TRIANGLE,
        CROSS,
        DOT
    }

    /** Points joined in order. NaN lifts the pen. */
    record Line(String label, double[] x, double[] y, int colour, Stroke stroke) implements Layer {}

    /** Separate points. The captions are empty, or one for each point. */
    record Points(String label, double[] x, double[] y, int colour, Marker marker, List<String> captions)
            implements Layer {}

    /** A translucent area between two curves. */
    record Band(String label, double[] x, double[] low, double[] high, int colour) implements Layer {}

    /** Bars from zero, centred at their positions, which lie on the vertical axis if the bars are horizontal. */
    record Bars(String label, double[] positions, double[] values, double width, boolean horizontal, int colour)
            implements Layer {}

    /** The direction of motion at each point. The renderer gives all arrows one length. */
    record Arrows(String label, double[] x, double[] y, double[] dx, double[] dy) implements Layer {}

    /** What a heat map's colours mean. */
    enum Shading {
        SEQUENTIAL,
        /** Two hues that meet at zero. */
        DIVERGING,
        /** Pale palette colours, for values that are places in the scale's categories. */
        REGIONS
    }

    /** Cells centred on a grid: {@code values[row][column]} is at {@code x[column]}, {@code y[row]}. NaN is blank. */
    record HeatMap(Axis scale, double[] x, double[] y, double[][] values, Shading shading) implements Layer {
        @Override
        public String label() {
            return scale.label();
        }
    }
}
