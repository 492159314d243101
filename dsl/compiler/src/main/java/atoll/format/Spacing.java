package atoll.format;

import java.util.List;
import java.util.Set;

/** The usual space between two pieces on one line. */
final class Spacing {
    private static final Set<String> TIGHT_BRACKETS =
            Set.of("Call", "FunctionDecl", "StudyDecl", "Place", "Indexing", "SeriesIndexing");

    private static final int WIDEST_ASIDE = 3;

    private Spacing() {}

    /** The space before a piece that is not the first of its line. */
    static int before(List<Piece> pieces, int place, boolean inUnit) {
        Piece left = pieces.get(place - 1);
        Piece right = pieces.get(place);
        if (right.comment()
                || (right.isAside()
                        && (right.rule().endsWith("Decl") || right.rule().equals("SeriesWord"))
                        && !left.is("import", "from", "column", "sheet", "time", "="))) {
            return Math.max(1, Math.min(right.gap(), WIDEST_ASIDE));
        }
        if (left.comment()) {
            return 1;
        }
        if (right.starts() != null && !left.is("{", ",", ";")) {
            return 2;
        }
        if (inUnit) {
            boolean juxtaposed =
                    Character.isLetter(right.text().charAt(0)) || right.text().startsWith("`");
            return juxtaposed && !left.is("[", "(", "/", "*", "·", "⋅") ? 1 : 0;
        }
        return isTight(left, right) || isPlainFraction(pieces, place) || isPlainFraction(pieces, place - 1) ? 0 : 1;
    }

    private static boolean isTight(Piece left, Piece right) {
        return left.is("(", "[", "^", ".")
                || left.rule().equals("Signed")
                || (left.is("{") && right.is("}"))
                || right.is(")", "]", ",", ";", ":", "%", ".")
                || right.rule().equals("Raised")
                || right.rule().equals("Prime")
                || (right.is("(", "[") && TIGHT_BRACKETS.contains(right.rule()))
                || (left.rule().equals("Digits") && right.rule().equals("Digits") && right.gap() == 0);
    }

    /** Whether a piece is the stroke of a fraction that was written as one word, such as 2/3. */
    private static boolean isPlainFraction(List<Piece> pieces, int place) {
        return place > 0
                && place + 1 < pieces.size()
                && pieces.get(place).is("/")
                && pieces.get(place).gap() + pieces.get(place + 1).gap() == 0
                && pieces.get(place - 1).rule().equals("Digits")
                && pieces.get(place + 1).rule().equals("Digits");
    }
}
