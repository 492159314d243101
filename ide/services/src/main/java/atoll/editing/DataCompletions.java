package atoll.editing;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import atoll.study.DataOptions;
import atoll.syntax.Spelling;
import atoll.syntax.Token;
import atoll.table.Dates;
import atoll.table.Dialect;
import atoll.table.Sheet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Offers what only the data's files know: their own names, their sheets and their columns. The statement need not
 * parse.
 */
final class DataCompletions {
    private static final int MOST = 500;

    private final Document document;
    private final List<Token> tokens;
    private final int place;
    private final Span replace;
    private final String typed;

    private DataCompletions(Document document, List<Token> tokens, int place, Span replace, String typed) {
        this.document = document;
        this.tokens = tokens;
        this.place = place;
        this.replace = replace;
        this.typed = Sheet.fold(typed);
    }

    /** Nothing, unless the caret is where such a name belongs: in its quotes, or where they would start. */
    static List<Completion> at(Document document, int caret) {
        SourceText source = document.source();
        List<Token> tokens = document.scope().file().tokens();
        int place = (int) tokens.stream()
                .filter(token -> token.end() < caret
                        || (token.end() == caret && !token.text().startsWith("\"")))
                .count();
        Token under = place < tokens.size() && tokens.get(place).offset() < caret ? tokens.get(place) : null;
        boolean closed = under != null && under.kind() == Token.Kind.TEXT;
        if (place < 2
                || (under == null
                        ? tokens.get(place - 1).isWord()
                                && tokens.get(place - 1).end() == caret
                        : !under.text().startsWith("\"") || (closed && caret == under.end()))) {
            return List.of();
        }
        int start = under == null ? caret : under.offset();
        Span replace = source.span(start, (closed && under != null ? under.end() : caret) - start);
        try {
            return new DataCompletions(
                            document,
                            tokens,
                            place,
                            replace,
                            source.text().substring(Math.min(start + 1, caret), caret))
                    .offers();
        } catch (Fault | IOException | InvalidPathException unreadable) {
            // The check marks a file that cannot be read.
            return List.of();
        }
    }

    private List<Completion> offers() throws IOException {
        int first = place - 1;
        while (first > 0 && !tokens.get(first).is("{", "}") && !isSeries(first)) {
            first--;
        }
        boolean series = isSeries(first);
        int last = place;
        while (last < tokens.size() && !tokens.get(last).is("}") && !(series && isSeries(last))) {
            last++;
        }
        boolean assigned = tokens.get(place - 1).is("=");
        String word = tokens.get(place - (assigned ? 2 : 1)).text();
        int line = document.source().lineAt(replace.offset());
        if (series
                ? line > document.source().lineAt(tokens.get(first).offset()) + 2 || (assigned && word.equals("from"))
                : !assigned) {
            return List.of();
        }
        List<Token> around = tokens.subList(first, last);
        if (word.equals(series ? "from" : "data")) {
            return files();
        }
        String file = text(around, series ? "from" : "data");
        boolean matching = !series && isInMatch(first);
        if (file.isEmpty()
                || !(matching
                        || List.of("column", "time", "sheet", "weights", "sd").contains(word))) {
            return List.of();
        }
        boolean sheets = word.equals("sheet") && !matching;
        Sheet sheet = document.compilation()
                .files()
                .data()
                .sheet(
                        document.source().resolve(file),
                        new Dialect(sheets ? "" : text(around, "sheet"), "", "", "", series ? " " : " = "),
                        Span.NONE);
        if (sheets) {
            return offer(sheet.sheets().stream(), "sheet of " + file);
        }
        Stream<String> names = IntStream.range(0, matching ? sheet.header().size() : 0)
                .filter(sheet::isRemarks)
                .boxed()
                .flatMap(column -> IntStream.range(0, sheet.rows()).mapToObj(row -> sheet.text(row, column)))
                .filter(cell -> !Dates.isDate(cell));
        return offer(Stream.concat(sheet.header().stream(), names), "in " + file);
    }

    private boolean isSeries(int at) {
        return tokens.get(at).is("series")
                && at + 1 < tokens.size()
                && tokens.get(at + 1).isWord();
    }

    private boolean isInMatch(int first) {
        int depth = 0;
        for (int at = place - 1; at > first + 2; at--) {
            depth += tokens.get(at).is(")") ? 1 : tokens.get(at).is("(") ? -1 : 0;
            if (depth < 0) {
                return tokens.get(at - 2).is(DataOptions.MATCH.name());
            }
        }
        return false;
    }

    /** The text in quotes that follows a word. */
    private static String text(List<Token> around, String word) {
        List<Token> plain = around.stream().filter(token -> !token.is("=")).toList();
        return IntStream.range(1, plain.size())
                .filter(at -> plain.get(at - 1).is(word) && plain.get(at).kind() == Token.Kind.TEXT)
                .mapToObj(at -> plain.get(at).text())
                .map(text -> text.substring(1, text.length() - 1).replace("\\\\", "\\"))
                .findFirst()
                .orElse("");
    }

    private List<Completion> files() throws IOException {
        Path folder = requireNonNull(document.path().toAbsolutePath().getParent());
        try (Stream<Path> found = Files.walk(folder, 2)) {
            return offer(
                    found.limit(20L * MOST)
                            .map(path -> folder.relativize(path).toString().replace('\\', '/'))
                            .filter(name -> name.matches("(?i)[^.].*\\.(csv|tsv|txt|xlsx)"))
                            .sorted(),
                    "table");
        } catch (UncheckedIOException forbidden) {
            throw new IOException(forbidden);
        }
    }

    private List<Completion> offer(Stream<String> names, String detail) {
        return names.filter(name -> !name.isEmpty() && Sheet.fold(name).contains(typed))
                .distinct()
                .limit(MOST)
                .map(name -> new Completion(replace, name, detail, "", Role.TEXT, Spelling.quoted(name)))
                .toList();
    }
}
