package atoll.diagnostic;

import java.io.Serializable;

/**
 * A stretch of a user's file. Offsets count chars from 0; lines and columns count from 1.
 *
 * @param file the path as the user would type it, or the name of a text that is no file, such as a flag
 */
public record Span(String file, int offset, int length, int line, int column) implements Serializable {
    /** For what has no place in any text. */
    public static final Span NONE = whole("");

    /** A file as a whole. */
    public static Span whole(String file) {
        return new Span(file, 0, 0, 1, 1);
    }

    public int end() {
        return offset + length;
    }

    /** Whether a caret at this offset touches the span. */
    public boolean touches(int caret) {
        return offset <= caret && caret <= end();
    }
}
