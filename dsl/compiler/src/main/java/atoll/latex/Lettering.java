package atoll.latex;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Words;
import atoll.model.Symbol;
import atoll.naming.Alphabet;
import atoll.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names, numbers, units and text in LaTeX. */
final class Lettering {
    /** The Greek letters that have a command, since the others look like Latin ones. */
    private static final Set<String> GREEK =
            Set.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                            + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
                    .split(" ", -1));

    private static final Pattern SUBSCRIPTED = Pattern.compile("(\\p{L}+?)_?(\\d+)|(\\p{L}+)_([\\p{L}\\d]+)");

    private Lettering() {}

    /** Text in which nothing is a command. */
    static String text(String text) {
        return Alphabet.line(text).codePoints().mapToObj(Lettering::letter).collect(joining());
    }

    private static String letter(int letter) {
        return switch (letter) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) letter;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '[', ']', '*' -> "{" + (char) letter + "}";
            case '−' -> "\\ensuremath{-}";
            case '≤' -> "\\ensuremath{\\le}";
            case '≥' -> "\\ensuremath{\\ge}";
            default ->
                letter >= '₀' && letter <= '₉'
                        ? "\\textsubscript{" + (letter - '₀') + "}"
                        : Alphabet.greek(letter)
                                .filter(GREEK::contains)
                                .map(name -> "\\ensuremath{\\" + name + "}")
                                .orElse(
                                        isLatin(letter)
                                                ? Character.toString(letter)
                                                : String.format(Locale.ROOT, "\\texttt{<U+%04X>}", letter));
        };
    }

    /** Whether every LaTeX can set it. */
    private static boolean isLatin(int letter) {
        return (letter <= 'ž' && "ĦħĸĿŀŉŦŧ".indexOf(letter) < 0) || "–—‘’“”…‰€".indexOf(letter) >= 0;
    }

    /**
     * A value's symbol, in mathematics: {@code K_max} and {@code fish[north]} get subscripts, and {@code alpha} is
     * Greek.
     */
    static String symbol(Symbol symbol) {
        String family = symbol.family();
        List<String> below = new ArrayList<>();
        Matcher parts = SUBSCRIPTED.matcher(family);
        String stem = family;
        if (parts.matches()) {
            int group = parts.group(1) != null ? 1 : 3;
            if (parts.group(group).length() == 1 || GREEK.contains(parts.group(group))) {
                stem = parts.group(group);
                below.add(parts.group(group + 1));
            }
        }
        if (!family.equals(symbol.name())) {
            below.add(symbol.name().substring(family.length() + 1, symbol.name().length() - 1));
        }
        String head =
                GREEK.contains(stem) ? "\\" + stem : stem.matches("[A-Za-z]") ? stem : "\\textit{" + text(stem) + "}";
        return below.isEmpty() ? head : head + "_{\\text{" + text(String.join(",", below)) + "}}";
    }

    /** A number, in mathematics. */
    static String number(double value) {
        return Words.number(value, 10)
                .replace("undefined", "\\text{NaN}")
                .replace("inf", "\\infty")
                .replaceFirst("e(-?\\d+)$", " \\\\times 10^{$1}")
                .replaceFirst("^1 \\\\times ", "");
    }

    /** A unit, in text. */
    static String unit(Unit unit) {
        return unit.powers().entrySet().stream()
                .map(factor -> (factor.getKey().symbol().equals("degC")
                                ? "\\textdegree{}C"
                                : text(factor.getKey().symbol()))
                        + (factor.getValue().doubleValue() == 1
                                ? ""
                                : "$^{" + factor.getValue().toString().replace(" ", "") + "}$"))
                .collect(joining("\\,"));
    }
}
