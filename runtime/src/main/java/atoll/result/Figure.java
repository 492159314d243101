package atoll.result;

import atoll.diagnostic.Span;
import java.io.Serializable;
import java.util.List;

/** A description of a picture. It says what to show; how that looks is the renderer's business. */
public sealed interface Figure extends Serializable {
    /** A short word, unique in its result, for file names and tabs. */
    String name();

    String title();

    /** Panels of data. Those with the same horizontal axis are stacked and share it. */
    record Chart(String name, String title, List<Panel> panels) implements Figure {}

    /** One pair of axes, with layers drawn in order. The title may be empty. */
    record Panel(String title, Axis x, Axis y, List<Layer> layers) implements Serializable {
        public Panel(Axis x, Axis y, List<Layer> layers) {
            this("", x, y, layers);
        }
    }

    /** Boxes and arrows, laid out by the renderer. The level axis is named where nodes have levels. */
    record Network(String name, String title, String levelAxis, List<Node> nodes, List<Link> links) implements Figure {}

    /**
     * A box.
     *
     * @param level its height, such as a trophic level, or NaN to leave that to the layout
     * @param size what its area shows, or NaN
     * @param colour a place in the palette
     * @param span its declaration
     */
    record Node(String label, double level, double size, int colour, Span span) implements Serializable {}

    /**
     * An arrow between nodes, by their places in the list.
     *
     * @param weight what its width shows, or NaN
     */
    record Link(int from, int to, String label, double weight, Span span) implements Serializable {
        /** An end that is outside the system. */
        public static final int OUTSIDE = -1;
    }
}
