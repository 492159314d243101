package atoll.naming;

import static java.util.Objects.requireNonNull;

import atoll.expression.Ref;
import atoll.model.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A different identifier for each of a model's values. A name that the other language can take as it is stays the same.
 */
public final class Identifiers {
    private final Set<String> taken;
    private final Map<Ref, String> names = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final boolean underscores;

    /**
     * Names everything.
     *
     * @param underscores whether an identifier may begin with one
     */
    public Identifiers(Model model, Set<String> reserved, boolean underscores) {
        this.underscores = underscores;
        taken = new HashSet<>(reserved);
        List<Ref> refs = Stream.of(Ref.Kind.values())
                .flatMap(kind -> model.refs(kind).stream())
                .toList();
        for (Ref ref : refs) {
            String name = model.symbol(ref).name();
            if (legal(name).equals(name) && taken.add(name)) {
                names.put(ref, name);
            }
        }
        refs.forEach(
                ref -> names.computeIfAbsent(ref, key -> claim(model.symbol(ref).name())));
    }

    private String legal(String name) {
        String plain = Alphabet.ascii(name);
        return !underscores && plain.startsWith("_") ? "x" + plain : plain;
    }

    public String of(Ref ref) {
        return requireNonNull(names.get(ref));
    }

    /** A new identifier, as like a name as it can be. */
    public String claim(String name) {
        String stem = legal(name);
        String chosen = stem;
        while (!taken.add(chosen)) {
            int use = uses.merge(stem, 1, Integer::sum);
            chosen = stem + "_" + (use == 1 ? "" : use);
        }
        return chosen;
    }
}
