package atoll.syntax;

import atoll.diagnostic.Span;
import atoll.grammar.parser.antlr.internal.InternalAtollLexer;
import atoll.source.Limits;
import atoll.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CommonToken;

/** A word, number, sign or comment, as the grammar's lexer cuts them. */
public record Token(Kind kind, String text, int offset) {
    /** What a token is. */
    public enum Kind {
        NAME,
        /** A word of the grammar, which may still be a name where it stands. */
        KEYWORD,
        NUMBER,
        TEXT,
        SIGN,
        COMMENT,
        /** Nothing that the language has, or a text or comment that is never closed. */
        INVALID
    }

    /**
     * The tokens of a text, without the spaces.
     *
     * @throws Fault if there are too many
     */
    public static List<Token> of(SourceText source) {
        List<Token> tokens = new ArrayList<>();
        InternalAtollLexer lexer = new InternalAtollLexer(new ANTLRStringStream(source.text()));
        for (var next = lexer.nextToken(); next.getType() != org.antlr.runtime.Token.EOF; next = lexer.nextToken()) {
            if (next.getType() != InternalAtollLexer.RULE_WS) {
                CommonToken cut = (CommonToken) next;
                String text = source.text().substring(cut.getStartIndex(), cut.getStopIndex() + 1);
                Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
                if (next.getType() == InternalAtollLexer.RULE_FRACTION
                        && last != null
                        && last.end() == cut.getStartIndex()
                        && last.text.chars().allMatch(Character::isDigit)) {
                    tokens.set(tokens.size() - 1, new Token(Kind.NUMBER, last.text + text, last.offset));
                } else {
                    tokens.add(new Token(kind(next.getType(), text), text, cut.getStartIndex()));
                }
                if (tokens.size() > Limits.TOKENS) {
                    throw Limits.exceeded(
                            source.span(cut.getStartIndex(), 1),
                            "This file is too long",
                            Limits.TOKENS,
                            "names, numbers and signs",
                            "Use index sets in place of repeated lines.");
                }
            }
        }
        return tokens;
    }

    private static Kind kind(int type, String text) {
        return switch (type) {
            case InternalAtollLexer.RULE_ID, InternalAtollLexer.RULE_QUOTED_ID -> Kind.NAME;
            case InternalAtollLexer.RULE_INT, InternalAtollLexer.RULE_FRACTION -> Kind.NUMBER;
            case InternalAtollLexer.RULE_STRING -> Kind.TEXT;
            case InternalAtollLexer.RULE_ML_COMMENT, InternalAtollLexer.RULE_SL_COMMENT -> Kind.COMMENT;
            case InternalAtollLexer.RULE_ANY_OTHER, org.antlr.runtime.Token.INVALID_TOKEN_TYPE -> Kind.INVALID;
            default -> Character.isLetter(text.charAt(0)) ? Kind.KEYWORD : Kind.SIGN;
        };
    }

    public int end() {
        return offset + text.length();
    }

    public boolean is(String... texts) {
        for (String one : texts) {
            if (text.equals(one)) {
                return true;
            }
        }
        return false;
    }

    public boolean isWord() {
        return kind == Kind.NAME || kind == Kind.KEYWORD;
    }

    public boolean isPrime() {
        return is("'", "′", "’");
    }

    public Span span(SourceText source) {
        return source.span(offset, text.length());
    }
}
