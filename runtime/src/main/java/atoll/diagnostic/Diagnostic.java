package atoll.diagnostic;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One mistake.
 *
 * @param message what is wrong, in an ecologist's words
 * @param advice what to do about it
 */
public record Diagnostic(Code code, Span span, String message, String advice, List<Fix> fixes) implements Serializable {
    public Diagnostic(Code code, Span span, String message, String advice) {
        this(code, span, message, advice, List.of());
    }

    public boolean isError() {
        return code.isError();
    }

    public Diagnostic withFix(Fix fix) {
        return new Diagnostic(
                code,
                span,
                message,
                advice,
                Stream.concat(fixes.stream(), Stream.of(fix)).toList());
    }

    public Diagnostic withMessage(String text) {
        return new Diagnostic(code, span, text, advice, fixes);
    }

    /** The first line of the diagnostic as a terminal shows it. */
    @Override
    public String toString() {
        String place = span.file().isEmpty() ? "atoll" : span.file() + ":" + span.line() + ":" + span.column();
        return place + ": " + code.severity() + "[" + code + "]: " + message;
    }
}
