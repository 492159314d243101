package atoll.syntax;

import atoll.source.SourceText;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where statements start from the layout alone, for text that does not parse. The grammar has no terminators, but
 * people start a statement on a new line.
 */
public final class Statements {
    public static final List<String> FILE_KEYWORDS = List.of("model", "web", "study", "import", "unit", "function");
    public static final List<String> PART_KEYWORDS = List.of("consumer", "producer", "detritus", "fleet", "stages");
    public static final List<String> MEMBER_KEYWORDS = List.of(
            "compartment",
            "parameter",
            "let",
            "rate",
            "output",
            "series",
            "response",
            "function",
            "flow",
            "event",
            "index",
            "override",
            "remove",
            "time",
            "consumer",
            "producer",
            "detritus",
            "fleet",
            "stages");

    private Statements() {}

    /** The place of the first token of the statement that holds a token. */
    public static int start(SourceText source, List<Token> tokens, int place) {
        int start = place;
        while (!startsAt(source, tokens, start)) {
            start--;
        }
        return start;
    }

    /** The place after the last token of the statement that holds a token. */
    static int end(SourceText source, List<Token> tokens, int place) {
        int end = place + 1;
        while (end < tokens.size() && !startsAt(source, tokens, end)) {
            end++;
        }
        return end;
    }

    /** The headings of the blocks that are open before a token, outermost first, each up to its brace. */
    public static List<List<Token>> openBlocks(SourceText source, List<Token> tokens, int place) {
        List<Integer> braces = new ArrayList<>();
        for (int i = 0; i < place; i++) {
            if (tokens.get(i).is("{")) {
                braces.add(i);
            } else if (tokens.get(i).is("}") && !braces.isEmpty()) {
                braces.remove(braces.size() - 1);
            }
        }
        return braces.stream()
                .map(brace -> tokens.subList(start(source, tokens, brace), brace + 1))
                .toList();
    }

    private static boolean startsAt(SourceText source, List<Token> tokens, int place) {
        Token token = tokens.get(place);
        if (place == 0 || token.is("}") || tokens.get(place - 1).is("{", "}")) {
            return true;
        }
        Token previous = tokens.get(place - 1);
        if (source.lineAt(previous.offset()) == source.lineAt(token.offset())) {
            return false;
        }
        Token next = tokens.get(Math.min(place + 1, tokens.size() - 1));
        boolean keyword =
                FILE_KEYWORDS.contains(token.text()) || MEMBER_KEYWORDS.contains(token.text()) || token.is("expect");
        boolean inFlow = tokens.subList(Math.max(0, place - 12), place).stream().anyMatch(before -> before.is(":"));
        if (token.is("eats") && !inFlow) {
            return true;
        }
        if (keyword
                && !previous.is(",")
                && next.kind() != Token.Kind.SIGN
                && !next.is("at", "by", "then", "else", "and", "or")) {
            return true;
        }
        if (token.isWord() && (next.isPrime() || (next.is("=") && !previous.is(",", "(")))) {
            return true;
        }
        boolean continues = token.is(
                "at",
                "by",
                "in",
                "for",
                "if",
                "then",
                "else",
                "and",
                "or",
                "efficiency",
                "waste",
                "step",
                "from",
                "until",
                "every",
                "when",
                "after",
                "priority",
                "initially",
                "sustained",
                "planned",
                "per",
                "extends",
                "eats");
        boolean waits = previous.kind() == Token.Kind.SIGN
                ? !previous.is(")", "]", "%")
                : previous.is(
                        "at",
                        "by",
                        "in",
                        "for",
                        "if",
                        "then",
                        "else",
                        "and",
                        "or",
                        "not",
                        "efficiency",
                        "when",
                        "after",
                        "priority");
        return (token.isWord() || token.kind() == Token.Kind.INVALID) && !continues && !waits;
    }
}
