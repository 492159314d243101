package atoll.sweep;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.result.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The notes and diagnostics of a sweep's points. Those that differ only in their numbers fold into one. */
final class Remarks {
    private static final int MOST_KINDS = 20;
    private static final int NAMED_POINTS = 4;
    private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d_])-?\\d[\\d.,]*+(e-?\\d++)?");

    private static final class Fold<T> {
        private final T first;
        private final List<Integer> points = new ArrayList<>();
        private int last = -1;
        private int count;
        private boolean varies;

        Fold(T first) {
            this.first = first;
        }

        void add(int point, boolean differs) {
            varies |= differs;
            if (point != last && count++ < NAMED_POINTS) {
                points.add(point);
            }
            last = point;
        }
    }

    private final Grid grid;
    private final Map<String, Fold<String>> notes = new LinkedHashMap<>();
    private final Map<String, Fold<String>> verbatim = new HashMap<>();
    private final Map<List<Object>, Fold<Diagnostic>> diagnostics = new LinkedHashMap<>();

    Remarks(Grid grid) {
        this.grid = grid;
    }

    void add(int point, Result result) {
        for (String note : result.notes()) {
            Fold<String> fold = verbatim.get(note);
            if (fold == null) {
                String shape = shape(note);
                if (notes.size() < MOST_KINDS && !notes.containsKey(shape)) {
                    notes.put(shape, new Fold<>(note));
                    verbatim.put(note, notes.get(shape));
                }
                fold = notes.get(shape);
            }
            if (fold != null) {
                fold.add(point, !note.equals(fold.first));
            }
        }
        for (Diagnostic diagnostic : result.diagnostics()) {
            List<Object> key = List.of(diagnostic.code(), diagnostic.span(), shape(diagnostic.message()));
            if (diagnostics.size() >= MOST_KINDS && !diagnostics.containsKey(key)) {
                key = List.of(diagnostic.code());
            }
            Fold<Diagnostic> fold = diagnostics.computeIfAbsent(key, absent -> new Fold<>(diagnostic));
            fold.add(point, !diagnostic.message().equals(fold.first.message()));
        }
    }

    List<String> notes() {
        List<String> folded = new ArrayList<>();
        notes.values().forEach(fold -> folded.add(placed(fold.first, fold)));
        return folded;
    }

    List<Diagnostic> diagnostics() {
        List<Diagnostic> folded = new ArrayList<>();
        diagnostics.values().forEach(fold -> folded.add(fold.first.withMessage(placed(fold.first.message(), fold))));
        return folded;
    }

    private static String shape(String text) {
        return NUMBER.matcher(text).replaceAll("#");
    }

    private String placed(String text, Fold<?> fold) {
        if (fold.count == grid.size() && !fold.varies) {
            return text;
        }
        String placed = "At " + grid.label(fold.points.get(0)) + ": " + text;
        if (fold.count == 1) {
            return placed;
        }
        if (fold.count == grid.size()) {
            return placed + " Likewise at every other point of the sweep.";
        }
        String named = fold.points.stream().skip(1).map(grid::label).collect(joining("; "));
        return placed + " Likewise at " + Words.count(fold.count - 1L, "other point") + " (" + named
                + (fold.count > NAMED_POINTS ? "; …)." : ").");
    }
}
