package atoll.diagnostic;

import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what a misspelt word was meant to be. */
public final class Misspelling {
    private Misspelling() {}

    /** The nearest candidate that is near enough. Of equals, the first wins. */
    public static Optional<String> nearest(String word, Iterable<String> candidates) {
        String folded = word.toLowerCase(Locale.ROOT);
        int allowed = word.length() < 2 ? 0 : word.length() < 6 ? 1 : word.length() < 10 ? 2 : 3;
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(allowed);
        String best = null;
        int least = allowed + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - word.length()) < least && !candidate.equals(word)) {
                int edits = distance.apply(folded, candidate.toLowerCase(Locale.ROOT));
                if (edits >= 0 && edits < least) {
                    best = candidate;
                    least = edits;
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
