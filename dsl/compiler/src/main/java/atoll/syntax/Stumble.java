package atoll.syntax;

import atoll.source.SourceText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the parser stopped, narrowed to one statement.
 *
 * @param rule the grammar rule that reads {@code blocks} and {@code statement} together
 * @param blocks the headings of the blocks around the statement
 * @param place the token of the statement that cannot be read; its size if it ends too soon
 */
record Stumble(SourceText source, String rule, List<List<Token>> blocks, List<Token> statement, int place) {
    private static final String FILE = "AtollFile";

    static Stumble inPiece(SourceText source, List<Token> tokens, String rule, int stop) {
        return new Stumble(source, rule, List.of(), tokens, placeOf(tokens, stop));
    }

    static Stumble inFile(SourceText source, List<Token> tokens, int stop) {
        int place = placeOf(tokens, stop);
        int start = place == tokens.size() ? place : Statements.start(source, tokens, place);
        // Keywords are also names, so a statement that ends too soon swallows the start of the next. It is to blame.
        if (start > 0 && !tokens.get(start - 1).is("{", "}")) {
            Stumble earlier = at(source, tokens, Statements.start(source, tokens, start - 1), start, start);
            if (!earlier.accepts(earlier.place, "}".repeat(earlier.blocks.size()), true)) {
                return earlier;
            }
        }
        return at(source, tokens, start, start == tokens.size() ? start : Statements.end(source, tokens, place), place);
    }

    private static Stumble at(SourceText source, List<Token> tokens, int start, int end, int place) {
        return new Stumble(
                source, FILE, Statements.openBlocks(source, tokens, start), tokens.subList(start, end), place - start);
    }

    private static int placeOf(List<Token> tokens, int offset) {
        int place = 0;
        while (place < tokens.size() && tokens.get(place).end() <= offset) {
            place++;
        }
        return place;
    }

    /** The token some places after the one that cannot be read, or an empty one. */
    Token token(int ahead) {
        int index = place + ahead;
        if (index >= 0 && index < statement.size()) {
            return statement.get(index);
        }
        return new Token(
                Token.Kind.SIGN,
                "",
                statement.isEmpty()
                        ? source.text().length()
                        : statement.get(statement.size() - 1).end());
    }

    Stumble back() {
        return new Stumble(source, rule, blocks, statement, place - 1);
    }

    boolean endsTooSoon() {
        return place == statement.size();
    }

    boolean isInFile() {
        return rule.equals(FILE);
    }

    /** The keyword of the innermost open block, or empty at the level of the file. */
    String block() {
        return blocks.isEmpty() ? "" : keyword(blocks.get(blocks.size() - 1));
    }

    boolean inModel() {
        return block().equals("model") || block().equals("web");
    }

    boolean inPart() {
        return Statements.PART_KEYWORDS.contains(block());
    }

    static String keyword(List<Token> statement) {
        return statement.stream()
                .filter(token -> !token.is("override"))
                .map(Token::text)
                .findFirst()
                .orElse("");
    }

    /** Whether the parser would have gone on if this text stood in place of the token that it stopped at. */
    boolean accepts(String text) {
        return accepts(place, text, false);
    }

    private boolean accepts(int count, String text, boolean asEnd) {
        StringBuilder probe = new StringBuilder();
        Stream.concat(blocks.stream().flatMap(List::stream), statement.stream().limit(count))
                .forEach(token -> probe.append(token.text()).append(' '));
        StrictParser.Attempt attempt =
                StrictParser.attempt(rule, probe.append(text).toString());
        return attempt.root() != null || (!asEnd && attempt.stop() == probe.length());
    }

    /** Whether the statement would be whole if it ended before the token that cannot be read. */
    boolean couldEnd() {
        return accepts(place, "}".repeat(blocks.size()), true);
    }

    /** The innermost bracket that is open at the token that cannot be read. */
    Optional<Token> openBracket() {
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : statement.subList(0, place)) {
            if (token.is("(", "[")) {
                open.push(token);
            } else if (token.is(")", "]")) {
                open.poll();
            }
        }
        return Optional.ofNullable(open.peek());
    }

    /** Whether the rest of the file still makes sense without this statement. */
    boolean isSkippable() {
        String keyword = keyword(statement);
        boolean misplaced = place <= 1
                && (blocks.isEmpty()
                        || (!inModel() && Statements.MEMBER_KEYWORDS.contains(keyword))
                        || Statements.FILE_KEYWORDS.contains(keyword));
        return !statement.isEmpty()
                && !misplaced
                && !keyword.equals("model")
                && !keyword.equals("web")
                && !((keyword.equals("event") || Statements.PART_KEYWORDS.contains(keyword)) && inModel())
                && statement.stream()
                        .noneMatch(token -> token.is("{", "}")
                                || (token.kind() == Token.Kind.INVALID
                                        && token.text().matches("(?s).*[{}].*")));
    }
}
