package atoll.editing;

import atoll.diagnostic.Edit;
import atoll.source.Sources;
import java.nio.file.Path;
import java.util.List;

/** A text with a caret in it, which is written as a bar. */
record Caret(Document document, int offset) {
    static final String REEF = """
            model Reef {
                time in [day]
                index patch = north, south
                compartment prey = 0.5 [kg/m^2]
                compartment predator = 0.3 [kg/m^2]
                parameter r = 0.8 [1/day] in 0.4 .. 1.5 "growth rate"
                parameter K[patch] = (2 [kg/m^2], 3 [kg/m^2])
                parameter c = 15%
                flow growth: -> prey at logistic(prey, r, sum(K))
                flow predation: predator eats prey by r efficiency c
                // here
            }
            """;

    static Caret of(String text) {
        return of(Path.of("/models/test.atoll"), text);
    }

    static Caret of(Path file, String text) {
        return new Caret(Document.of(file, text.replace("|", ""), Sources.DISK), text.indexOf('|'));
    }

    /** The reef with one more line in its model. */
    static Caret inReef(String line) {
        return of(REEF.replace("// here", line));
    }

    List<String> offers() {
        return document.completions(offset).stream().map(Completion::label).toList();
    }

    Document after(List<Edit> edits) {
        return document.withText(document.source().edited(edits));
    }
}
