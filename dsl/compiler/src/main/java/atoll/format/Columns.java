package atoll.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps the columns that a writer lined up: like pieces that stood under one another, at least one of them after extra
 * space.
 */
final class Columns {
    /** A longer line is a formula, not a row of a table. */
    private static final int MOST_PIECES = 120;

    private static final int WIDEST_GAP = 4;

    private record Cell(Line line, int place) {
        Piece piece() {
            return line.pieces.get(place);
        }
    }

    private record Key(int column, String likeness) {}

    private Columns() {}

    static void align(List<Line> lines) {
        int start = 0;
        for (int i = 1; i <= lines.size(); i++) {
            if (i == lines.size()
                    || lines.get(i).afterBlank
                    || !lines.get(i)
                            .spaces
                            .get(0)
                            .equals(lines.get(i - 1).spaces.get(0))) {
                alignParagraph(lines.subList(start, i));
                start = i;
            }
        }
    }

    private static void alignParagraph(List<Line> lines) {
        Map<Key, List<Cell>> columns =
                new TreeMap<>(Comparator.comparingInt(Key::column).thenComparing(Key::likeness));
        for (Line line : lines) {
            for (int place = 1; place < line.pieces.size() && line.pieces.size() <= MOST_PIECES; place++) {
                Piece piece = line.pieces.get(place);
                if (piece.gap() > 0 && line.spaces.get(place) > 0) {
                    columns.computeIfAbsent(
                                    new Key(piece.column(), likeness(line.pieces.get(place - 1), piece)),
                                    key -> new ArrayList<>())
                            .add(new Cell(line, place));
                }
            }
        }
        for (List<Cell> cells : columns.values()) {
            if (cells.size() > 1 && cells.stream().anyMatch(cell -> cell.piece().gap() > 1)) {
                int gap = cells.get(0).piece().isAside()
                        ? Math.min(
                                WIDEST_GAP,
                                cells.stream()
                                        .mapToInt(cell -> cell.piece().gap())
                                        .min()
                                        .orElseThrow())
                        : cells.stream()
                                .mapToInt(cell -> cell.line().spaces.get(cell.place()))
                                .max()
                                .orElseThrow();
                int column = gap
                        + cells.stream()
                                .mapToInt(cell -> cell.line().endBefore(cell.place()))
                                .max()
                                .orElseThrow();
                cells.forEach(cell -> cell.line()
                        .spaces
                        .set(cell.place(), column - cell.line().endBefore(cell.place())));
            }
        }
    }

    private static String likeness(Piece before, Piece piece) {
        if (piece.isAside()) {
            return piece.comment() ? "comment" : "label";
        }
        if (before.is(":", "=", ",", "(")
                || (before.starts() != null && before.rule().endsWith("Decl"))) {
            return "after " + (before.starts() != null ? "keyword" : before.text());
        }
        return piece.rule().equals("Name") || piece.rule().equals("Digits") ? "after " + before.text() : piece.text();
    }
}
