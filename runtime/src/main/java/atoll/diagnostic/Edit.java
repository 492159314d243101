package atoll.diagnostic;

import java.io.Serializable;

/** Text to put in place of a span. */
public record Edit(Span span, String text) implements Serializable {}
