package atoll.cli;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import java.io.PrintWriter;
import java.io.StringWriter;

/** Words what went wrong inside Atoll itself. Users never see a stack trace, unless they ask with ATOLL_TRACE=1. */
final class Crashes {
    static final Code OUT_OF_MEMORY = new Code("E105");
    static final Code INTERNAL = new Code("E106");

    private Crashes() {}

    static Diagnostic describe(Throwable crash, Span span) {
        if (crash instanceof OutOfMemoryError) {
            return new Diagnostic(
                    OUT_OF_MEMORY,
                    span,
                    "This needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Atoll may use.",
                    "Ask for fewer rows or points, or allow more memory, as in ATOLL_JAVA_OPTIONS=-Xmx8g.");
        }
        StringWriter trace = new StringWriter();
        if (System.getenv("ATOLL_TRACE") != null) {
            crash.printStackTrace(new PrintWriter(trace));
        }
        return new Diagnostic(
                INTERNAL,
                span,
                "Atoll itself failed here. This is not your mistake.",
                "Please report it, with your file and what the same command prints after ATOLL_TRACE=1.\n" + trace);
    }
}
