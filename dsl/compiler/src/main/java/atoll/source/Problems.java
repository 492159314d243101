package atoll.source;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects diagnostics. A place that is compiled many times, for each element or variant, is reported once. */
public final class Problems {
    private record Key(Span span, Code code) {}

    private final Map<Key, Diagnostic> found = new LinkedHashMap<>();
    private int errors;

    public void add(Diagnostic diagnostic) {
        found.putIfAbsent(new Key(diagnostic.span(), diagnostic.code()), diagnostic);
        errors += diagnostic.isError() ? 1 : 0;
    }

    public void add(Code code, Span span, String message, String advice) {
        add(new Diagnostic(code, span, message, advice));
    }

    /** Whether this was said already. A warning that says something else of the same place is a new one. */
    public boolean has(Diagnostic diagnostic) {
        Diagnostic earlier = found.get(new Key(diagnostic.span(), diagnostic.code()));
        return earlier != null && (diagnostic.isError() || earlier.message().equals(diagnostic.message()));
    }

    /** How many errors were added, repeats included: a step failed if this grew. */
    public int errors() {
        return errors;
    }

    /** In the order of the text, file by file. */
    public List<Diagnostic> sorted() {
        return found.values().stream()
                .sorted(Comparator.comparing((Diagnostic each) -> each.span().file())
                        .thenComparingInt(each -> each.span().offset()))
                .toList();
    }
}
