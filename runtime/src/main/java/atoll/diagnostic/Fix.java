package atoll.diagnostic;

import java.io.Serializable;
import java.util.List;

/** A change to the text that cures a mistake. */
public record Fix(String title, List<Edit> edits) implements Serializable {
    public static Fix replace(String title, Span span, String text) {
        return new Fix(title, List.of(new Edit(span, text)));
    }
}
