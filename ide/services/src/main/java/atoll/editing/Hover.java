package atoll.editing;

import atoll.diagnostic.Span;
import java.util.List;

/**
 * What is said of the word under the pointer. All of it is plain text.
 *
 * @param heading what it is, as the language writes it
 */
public record Hover(Span span, String heading, List<String> lines) {}
