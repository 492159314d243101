package atoll.naming;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** Text in the letters that another language can take. */
public final class Alphabet {
    private Alphabet() {}

    /** The name of a Greek letter, such as {@code lambda} or {@code Delta}; or nothing. */
    public static Optional<String> greek(int letter) {
        if (letter < 'Α' || letter > 'ω' || !Character.isLetter(letter)) {
            return Optional.empty();
        }
        String[] words = Character.getName(letter).split(" ", -1);
        String name = words[words.length - 1].toLowerCase(Locale.ROOT).replace("lamda", "lambda");
        return words.length > 5
                ? Optional.empty()
                : Optional.of(
                        Character.isUpperCase(letter)
                                ? name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
                                : name);
    }

    /**
     * A name in ASCII letters, digits and underscores, which begins with a letter unless it already did with an
     * underscore.
     */
    static String ascii(String name) {
        if (name.matches("[A-Za-z_]\\w*")) {
            return name;
        }
        String spelt = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .mapToObj(letter -> greek(letter).orElse(Character.toString(letter)))
                .collect(joining());
        String plain = spelt.replace("ß", "ss").replaceAll("\\W+", "_").replaceAll("^_+|_+$", "");
        return plain.matches("[A-Za-z].*") ? plain : "x" + plain;
    }

    /**
     * Text on one line, with nothing that could end a comment, change the direction of writing or be refused by XML.
     */
    public static String line(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]+", " ")
                .strip();
    }
}
