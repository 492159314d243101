package atoll.script;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.table.Digits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What differs between the languages of scripts. */
public enum Dialect {
    R(
            "R",
            " <- ",
            "  ",
            "if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA NA_integer_ NA_real_ NA_character_ NA_complex_"),
    PYTHON(
            "py",
            " = ",
            "    ",
            "False None True and as assert async await break class continue def del elif else except finally for from global if import in is"
                    + " lambda nonlocal not or pass raise return try while with yield np float sum abs gamma dict SimpleNamespace");

    /** The names that the written functions and the driver use, in both languages. */
    private static final String OWN =
            "time state p given pick past series setup rates outputs run_model first_of periodic earliest last start slack advance holding"
                    + " START UNTIL EVERY RTOL ATOL MAX_STEP COMPARTMENTS SNAPSHOTS HEADER EVENTS lags HISTORY gaps meets MET";

    final String extension;
    final String indent;
    private final String keywords;
    private final String becomes;

    Dialect(String extension, String becomes, String indent, String keywords) {
        this.extension = extension;
        this.becomes = becomes;
        this.indent = indent;
        this.keywords = keywords;
    }

    Set<String> reserved() {
        return Set.of((keywords + " " + OWN).split(" ", -1));
    }

    public String extension() {
        return extension;
    }

    /** The first for R, and the second for Python. */
    String either(String r, String python) {
        return this == R ? r : python;
    }

    String assign(String name, String value) {
        return name + becomes + value;
    }

    String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? either("NaN", "np.nan") : (value < 0 ? "-" : "") + either("Inf", "np.inf");
        }
        return Digits.exact(value + 0.0);
    }

    /** Text in quotes, in ASCII alone, so that no locale can change it. */
    String quoted(String text) {
        return text.codePoints()
                .mapToObj(letter -> letter == '"' || letter == '\\'
                        ? "\\" + (char) letter
                        : letter >= ' ' && letter <= '~'
                                ? Character.toString(letter)
                                : String.format(Locale.ROOT, "\\U%08x", letter == 0 ? ' ' : letter))
                .collect(joining("", "\"", "\""));
    }

    String field(String name) {
        return either("p$", "p.") + name;
    }

    String element(int place) {
        return either("state[[" + (place + 1) + "]]", "state[" + place + "]");
    }

    /** A list on one line, or else with as many items on each line as fit. */
    String vector(List<String> items) {
        return enclose(either("c(", "["), items, either(")", "]"));
    }

    /** A list of things that are not numbers. */
    String list(List<String> items) {
        return enclose(either("list(", "["), items, either(")", "]"));
    }

    /** Values by their names, which are identifiers. */
    String named(Map<String, String> entries) {
        return enclose(
                either("list(", "dict("),
                entries.entrySet().stream()
                        .map(entry -> entry.getKey() + either(" = ", "=") + entry.getValue())
                        .toList(),
                ")");
    }

    private String enclose(String open, List<String> items, String close) {
        String joined = String.join(", ", items);
        if (joined.length() <= 80 && !joined.contains("\n")) {
            return open + joined + close;
        }
        boolean packed = items.size() > 8 && joined.length() < 25 * items.size();
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        for (String item : items) {
            boolean fits = packed && text.length() - lineStart + item.length() < 100;
            text.append(text.isEmpty() ? "" : fits ? ", " : ",\n");
            lineStart = fits ? lineStart : text.length();
            text.append(item);
        }
        return open + "\n" + text.toString().indent(indent.length()) + close;
    }

    String function(String name, String arguments, List<String> lines, String result) {
        String body = Stream.concat(lines.stream(), Stream.of(either("", "return ") + result))
                .collect(joining("\n"));
        return either(name + " <- function(" + arguments + ") {\n", "def " + name + "(" + arguments + "):\n")
                + body.indent(indent.length())
                + either("}\n", "\n");
    }

    /** A part of the script that is the same for every model. */
    String fixed(String part) {
        try (InputStream in = requireNonNull(Dialect.class.getResourceAsStream(part + "." + extension))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8) + either("", "\n");
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
