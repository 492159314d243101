package atoll.editing;

import atoll.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that can be typed at the caret.
 *
 * @param replace the part of a word that is already typed
 * @param text what replaces it; {@code ${name}} is a place to fill in, and a line end is followed by the indent that it
 *     needs beyond the current line's
 */
public record Completion(Span replace, String label, String detail, String documentation, Role role, String text) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]*)}");

    /** The text with each place filled in by its name. */
    public String plainText() {
        return PLACEHOLDER.matcher(text).replaceAll("$1");
    }

    /** The text as a snippet of the language server protocol, where places of one name change together. */
    public String snippet() {
        List<String> names = new ArrayList<>();
        return PLACEHOLDER
                .matcher(text.replace("\\", "\\\\").replaceAll("\\$(?!\\{)", "\\\\\\$"))
                .replaceAll(place -> {
                    if (!names.contains(place.group(1))) {
                        names.add(place.group(1));
                    }
                    return Matcher.quoteReplacement(
                            "${" + (names.indexOf(place.group(1)) + 1) + ":" + place.group(1) + "}");
                });
    }
}
