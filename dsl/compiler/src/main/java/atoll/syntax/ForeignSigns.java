package atoll.syntax;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import java.util.Locale;
import java.util.Optional;

/** Explains characters that the language does not have: pasted typography, and habits from R, Python or XPPAUT. */
final class ForeignSigns {
    private ForeignSigns() {}

    static Optional<Diagnostic> explain(Stumble stumble) {
        Token token = stumble.token(0);
        Token before = stumble.token(-1);
        Span span = token.span(stumble.source());
        if (token.is("*") && before.is("*")) {
            return replace(
                    stumble.source().span(before.offset(), token.end() - before.offset()),
                    "A power is written with '^', not '**'.",
                    "^");
        }
        if (token.is("<") && stumble.token(1).is("-") && stumble.accepts("=")) {
            return replace(stumble.source().span(token.offset(), 2), "A value is given with '=', not '<-'.", "=");
        }
        if (token.is(";")) {
            return replace(span, "A line needs no ';' at its end.", "");
        }
        if (token.isPrime() && before.isWord() && before.end() == token.offset() && stumble.place() > 2) {
            return report(
                    span,
                    "A rate of change such as " + before.text() + "' cannot be used as a value.",
                    "Name its formula with 'let', and use that name in both places.");
        }
        if (token.is("-", "−", "/")
                && stumble.openBracket().filter(open -> open.is("[")).isPresent()
                && !stumble.accepts("- 1")
                && stumble.accepts(token.is("/") ? "1 /" : "^ 1")) {
            return report(
                    span, "A unit that divides is written with '1/' or '^-1'.", "Write it as in [1/day] or [day^-1].");
        }
        if (token.isPrime() && stumble.accepts("\"text\"")) {
            return report(span, "Text goes in double quotes, as in \"refuge size\".", "Change both quotes to \".");
        }
        if (token.is("%") && !before.is("]")) {
            return report(span, "'%' can only follow a number, as in 15%.", "For a remainder, write mod(a, b).");
        }
        if (token.is("%")) {
            return report(span, "A number has either a unit or '%', not both.", "Remove one of them.");
        }
        return token.kind() == Token.Kind.INVALID ? invalid(stumble, token) : Optional.empty();
    }

    private static Optional<Diagnostic> invalid(Stumble stumble, Token token) {
        String text = stumble.source().text();
        int sign = text.codePointAt(token.offset());
        boolean doubled = text.startsWith(Character.toString(sign), token.offset() + 1);
        Span span = stumble.source().span(token.offset(), Character.charCount(sign));
        Span run = stumble.source().span(token.offset(), doubled ? 2 : 1);
        String shown = Character.toString(sign);
        if (Character.isDigit(sign) || sign == '.') {
            return Optional.of(new Diagnostic(
                    SyntaxCodes.BAD_NUMBER,
                    span,
                    "'" + token.text().strip() + "' is not a number.",
                    "Write a power of ten as in 1e-5, and put '*' between a number and a name."));
        }
        return switch (shown) {
            case "\"" -> unclosed(span, "text", "\" on the same line");
            case "`" -> unclosed(span, "name", "` on the same line");
            case "/" -> unclosed(span, "comment", "*/");
            case "#" -> replace(span, "A comment starts with '//', not '#'.", "//");
            case "&" -> replace(run, "Conditions are joined with 'and', not '&'.", "and");
            case "|" ->
                replace(
                        run,
                        "Conditions are joined with 'or', not '|'. For a size without its sign, write abs(x).",
                        "or");
            case "!" -> replace(span, "The opposite of a condition is written with 'not', not '!'.", "not ");
            case "“", "”", "„", "«", "»", "‘" ->
                report(span, "'" + shown + "' is a typographic quote.", "Put text between plain double quotes: \".");
            case "—", "‐", "‑", "‒" -> replace(span, "'" + shown + "' is a dash, not a minus sign.", "-");
            case "…" -> replace(span, "A range is written with two dots, not '…'.", "..");
            case "∞" -> replace(span, "Infinity is written 'inf'.", "inf");
            case "√" -> report(span, "'√' is written as a function here.", "Write sqrt(x).");
            case "?" -> report(span, "'?' has no meaning here.", "A choice is written: if condition then a else b.");
            default ->
                report(
                        span,
                        describe(sign) + " has no meaning here.",
                        "Remove it. If it is part of a name, put the name in backticks, as in `Reef sharks`."
                                + (sign > 127 ? " If you typed something else, save the file as UTF-8." : ""));
        };
    }

    private static String describe(int sign) {
        String name =
                Optional.ofNullable(Character.getName(sign)).orElse("unknown").toLowerCase(Locale.ROOT);
        boolean visible = !Character.isISOControl(sign)
                && Character.getType(sign) != Character.FORMAT
                && !Character.isSpaceChar(sign);
        return visible
                ? "'" + Character.toString(sign) + "' (" + name + ")"
                : String.format(Locale.ROOT, "An invisible character (U+%04X, %s)", sign, name);
    }

    private static Optional<Diagnostic> unclosed(Span span, String what, String closer) {
        return Optional.of(new Diagnostic(
                SyntaxCodes.UNCLOSED, span, "This " + what + " is never closed.", "End it with " + closer + "."));
    }

    private static Optional<Diagnostic> report(Span span, String message, String advice) {
        return Optional.of(new Diagnostic(SyntaxCodes.FOREIGN_SIGN, span, message, advice));
    }

    private static Optional<Diagnostic> replace(Span span, String message, String text) {
        String cure = text.isEmpty() ? "Remove it" : "Write '" + text.strip() + "'";
        return report(span, message, cure + ".").map(found -> found.withFix(Fix.replace(cure, span, text)));
    }
}
