package atoll.syntax;

import atoll.source.Limits;
import atoll.source.SourceText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Refuses text that is nested too deeply, before the recursive parser meets it. */
final class Nesting {
    private Nesting() {}

    /** What is still open inside one pair of brackets. */
    private static final class Level {
        private int outside;
        private int conditions;
        private int prefixes;

        int depth() {
            return outside + conditions + prefixes;
        }
    }

    static void check(SourceText source, List<Token> tokens) {
        Deque<Level> levels = new ArrayDeque<>(List.of(new Level()));
        boolean afterValue = false;
        for (Token token : tokens) {
            if (token.kind() == Token.Kind.COMMENT) {
                continue;
            }
            Level level = levels.element();
            switch (Spelling.operator(token.text())) {
                case "(", "[" -> {
                    levels.push(new Level());
                    levels.element().outside = level.depth() + 1;
                }
                case ")", "]" -> {
                    if (levels.size() > 1) {
                        levels.pop();
                    }
                }
                case "if" -> level.conditions++;
                case "^", "not" -> level.prefixes++;
                case "+", "-" -> level.prefixes = afterValue ? 0 : level.prefixes + 1;
                case "*", "/", "and", "or", "then", "else" -> level.prefixes = 0;
                case "=", ",", ":" -> {
                    level.conditions = 0;
                    level.prefixes = 0;
                }
                default -> {}
            }
            if (levels.element().depth() > Limits.NESTING) {
                throw Limits.exceeded(
                        token.span(source),
                        "This expression is nested too deeply",
                        Limits.NESTING,
                        "levels",
                        "Give its parts names with 'let'.");
            }
            afterValue =
                    token.kind() == Token.Kind.SIGN ? token.is(")", "]", "%") : !token.is("if", "then", "else", "not");
        }
    }
}
