package atoll.cli;

import atoll.diagnostic.Misspelling;
import java.util.List;

/** The command line itself is wrong. */
final class WrongUsage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongUsage(String message) {
        super(message, null, false, false);
    }

    static WrongUsage unknown(String what, String word, List<String> known) {
        String meant = Misspelling.nearest(word, known)
                .map(near -> " Did you mean '" + near + "'?")
                .orElse("");
        return new WrongUsage("there is no " + what + " '" + word + "'." + meant
                + (known.isEmpty() ? "" : "\nChoose from: " + String.join(", ", known) + "."));
    }
}
