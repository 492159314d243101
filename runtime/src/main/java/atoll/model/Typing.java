package atoll.model;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names as they must be typed in a model's file. */
public final class Typing {
    /** The words that are names only in backticks. */
    public static final Set<String> RESERVED =
            Set.of("at", "by", "in", "for", "if", "then", "else", "and", "or", "not", "time");

    /** The grammar's letters. */
    private static final String LETTERS =
            "a-zA-Z_\\u00B0\\u00B5\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u1FFF\\u2080-\\u209C\\u2100-\\u214F\\u3040-\\uD7FF";

    private static final Pattern WORD = Pattern.compile("[" + LETTERS + "][" + LETTERS + "0-9]*");

    private Typing() {}

    /** A name in backticks, unless it is a plain word. */
    public static String name(String name) {
        return WORD.matcher(name).matches() && !RESERVED.contains(name) ? name : "`" + name + "`";
    }

    /** A name such as {@code cod.pb}. */
    public static String dotted(String name) {
        List<String> words = List.of(name.split("\\.", -1));
        return words.contains("")
                ? name(name)
                : words.stream().map(Typing::name).collect(joining("."));
    }

    /** A name with its indices, such as {@code fish[north]}. */
    public static String place(Symbol symbol) {
        String family = symbol.family();
        return family.equals(symbol.name())
                ? dotted(family)
                : Stream.of(symbol.name()
                                .substring(family.length() + 1, symbol.name().length() - 1)
                                .split(", ?"))
                        .map(index -> index.matches("\\d+") ? index : name(index))
                        .collect(joining(", ", dotted(family) + "[", "]"));
    }
}
