package atoll.api;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mistake in a model or its data, or a run that failed. */
public final class AtollException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Diagnostic[] diagnostics;
    private final transient @Nullable Results partial;

    AtollException(List<Diagnostic> diagnostics, @Nullable Results partial) {
        super(diagnostics.stream()
                .filter(Diagnostic::isError)
                .map(Diagnostic::toString)
                .collect(joining("\n")));
        this.diagnostics = diagnostics.toArray(Diagnostic[]::new);
        this.partial = partial;
    }

    /** The errors, with any warnings. */
    public List<Message> messages() {
        return Message.of(List.of(diagnostics));
    }

    /** The rows that a failed run did give. */
    public Optional<Results> partialResults() {
        return Optional.ofNullable(partial);
    }
}
