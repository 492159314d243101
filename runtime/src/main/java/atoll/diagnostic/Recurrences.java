package atoll.diagnostic;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts how many of a study's numbered runs give each kind of warning. */
public final class Recurrences {
    /** The first warning of one kind, the run that gave it, and how many runs give one. */
    public record Kind(Diagnostic first, int run, int count) {}

    private final Map<Code, Kind> kinds = new LinkedHashMap<>();

    public void add(int run, List<Diagnostic> warnings) {
        Set<Code> seen = new HashSet<>();
        for (Diagnostic warning : warnings) {
            if (seen.add(warning.code())) {
                kinds.merge(
                        warning.code(),
                        new Kind(warning, run, 1),
                        (old, next) -> new Kind(old.first(), old.run(), old.count() + 1));
            }
        }
    }

    /** In the order in which they arose. */
    public Collection<Kind> kinds() {
        return List.copyOf(kinds.values());
    }
}
