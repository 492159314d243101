package atoll.sbml;

import atoll.model.Typing;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.sbml.jsbml.Species;

/** The names of a translated model: its ids as they must be typed, and new ones that clash with none of them. */
final class Names {
    /** Soft keywords that are safer in backticks, because they can continue the statement before them. */
    private static final Set<String> CONTINUING = Set.of("eats", "efficiency", "waste", "per");

    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> invented = new HashMap<>();
    private final Map<String, String> typed = new HashMap<>();

    Names(Catalogue catalogue) {
        taken.addAll(catalogue.values.keySet());
        taken.addAll(catalogue.functions.keySet());
        catalogue.model.getListOfEvents().forEach(event -> taken.add(event.getId()));
    }

    /** An id, or a local parameter's reaction and id with a dot between them. */
    String typed(String name) {
        return typed.computeIfAbsent(name, key -> CONTINUING.contains(key) ? "`" + key + "`" : Typing.dotted(key));
    }

    /** A name like the one that is wanted, and the same each time. */
    String invent(String wanted) {
        return invented.computeIfAbsent(wanted, key -> {
            String name = key;
            for (int number = 2; !taken.add(name); number++) {
                name = key + "_" + number;
            }
            return name;
        });
    }

    String law(String reaction) {
        return invent(reaction + "_rate");
    }

    String concentration(Species species) {
        return invent(species.getId() + "_concentration");
    }
}
