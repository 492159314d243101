package atoll.diagnostic;

/**
 * Ends a piece of work because of a mistake in a model or its data. Front ends show the diagnostic, never the trace.
 */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Diagnostic diagnostic;

    public Fault(Diagnostic diagnostic) {
        super(diagnostic.toString(), null, false, false);
        this.diagnostic = diagnostic;
    }

    public Fault(Code code, Span span, String message, String advice) {
        this(new Diagnostic(code, span, message, advice));
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }
}
