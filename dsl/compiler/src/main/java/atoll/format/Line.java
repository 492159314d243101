package atoll.format;

import java.util.ArrayList;
import java.util.List;

/** A line of the formatted text. */
final class Line {
    final List<Piece> pieces = new ArrayList<>();

    /** The space before each piece; the first is the indent. */
    final List<Integer> spaces = new ArrayList<>();

    final boolean afterBlank;

    Line(boolean afterBlank) {
        this.afterBlank = afterBlank;
    }

    void add(Piece piece, int space) {
        pieces.add(piece);
        spaces.add(space);
    }

    /** The column at which the text before a piece ends. */
    int endBefore(int place) {
        int column = 0;
        for (int i = 0; i < place; i++) {
            column += spaces.get(i) + pieces.get(i).text().length();
        }
        return column;
    }

    void write(StringBuilder out, String lineEnd) {
        out.append(afterBlank ? lineEnd : "");
        for (int i = 0; i < pieces.size(); i++) {
            String text = pieces.get(i).text();
            if (pieces.get(i).comment()) {
                text = text.replaceAll("[ \\t]*(\r\n|\r|\n)", "\n")
                        .replaceAll("\n[ \\t]*\\*", "\n" + " ".repeat(spaces.get(0) + 1) + "*")
                        .replace("\n", lineEnd);
            }
            out.append(" ".repeat(spaces.get(i))).append(text);
        }
        out.append(lineEnd);
    }
}
