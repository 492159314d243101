package atoll.syntax;

import java.text.Normalizer;

/** What typed names, numbers and texts stand for. {@link atoll.model.Typing} goes the other way for names. */
public final class Spelling {
    private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private Spelling() {}

    /** Text as it must be typed: in quotes, on one line. */
    public static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\R", "\\\\n") + '"';
    }

    /** The name that was typed. Ü is one name whether a keyboard sends one character or two, and so is μ. */
    public static String name(String typed) {
        String bare = typed.indexOf('`') < 0 ? typed : typed.replace("`", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC).replace('\u00B5', '\u03BC');
    }

    /** The text between quotes. A backslash stays, as in a Windows path, unless a quote or a backslash follows. */
    static String text(String typed) {
        return typed.substring(1, typed.length() - 1).replaceAll("\\\\([\"\\\\])", "$1");
    }

    /** The value of some digits, or NaN where they are no number, as in "1 .5". */
    public static double number(String digits) {
        try {
            return Double.parseDouble(digits.replace('−', '-'));
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    /** The value of an exponent: {@code -2}, {@code (2/3)} or {@code ⁻²}. */
    public static double exponent(String typed) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < typed.length(); i++) {
            char c = typed.charAt(i);
            int raised = RAISED_DIGITS.indexOf(c);
            if (c != '(' && c != ')' && !Character.isWhitespace(c)) {
                plain.append(raised >= 0 ? (char) ('0' + raised) : c == '⁻' ? '-' : c);
            }
        }
        int slash = plain.indexOf("/");
        return slash < 0
                ? number(plain.toString())
                : number(plain.substring(0, slash)) / number(plain.substring(slash + 1));
    }

    /** The operator that a pasted sign stands for. */
    public static String operator(String typed) {
        return switch (typed) {
            case "−", "–" -> "-";
            case "×", "·", "⋅" -> "*";
            case "÷" -> "/";
            case "≤" -> "<=";
            case "≥" -> ">=";
            case "≠" -> "!=";
            default -> typed;
        };
    }
}
