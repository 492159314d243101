package atoll.syntax;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Misspelling;
import atoll.diagnostic.Span;
import atoll.model.Typing;

/** Words the error for a word that may be misspelt. */
public final class Suggestions {
    private Suggestions() {}

    /** A diagnostic about an unknown word, which asks "Did you mean…?" and has a fix where a candidate is near. */
    public static Diagnostic unknown(
            Code code, Span span, String word, Iterable<String> candidates, String message, String advice) {
        return Misspelling.nearest(word, candidates)
                .map(meant -> new Diagnostic(code, span, message + " Did you mean '" + meant + "'?", advice)
                        .withFix(Fix.replace(
                                "Change to '" + meant + "'",
                                span,
                                Typing.RESERVED.contains(meant) || meant.contains(".") ? meant : Typing.name(meant))))
                .orElseGet(() -> new Diagnostic(code, span, message, advice));
    }
}
