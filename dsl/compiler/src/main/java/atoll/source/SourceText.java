package atoll.source;

import atoll.diagnostic.Edit;
import atoll.diagnostic.Span;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of a file, or of a flag, with its lines. */
public final class SourceText {
    private final String name;
    private final @Nullable Path path;
    private final String text;
    private final int[] lineStarts;

    /** A text that is no file. */
    public SourceText(String name, String text) {
        this(name, null, text);
    }

    public SourceText(Path path, String text) {
        this(path.toString(), path, text);
    }

    private SourceText(String name, @Nullable Path path, String text) {
        this.name = name;
        this.path = path;
        this.text = text;
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                starts.add(i + 1);
            }
        }
        lineStarts = starts.build().toArray();
    }

    /** What spans call it. */
    public String name() {
        return name;
    }

    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    public String text() {
        return text;
    }

    public String text(Span span) {
        return text.substring(span.offset(), span.end());
    }

    /** A path that this text mentions, which is relative to its own folder. */
    public Path resolve(String mentioned) {
        String portable = mentioned.replace('\\', '/');
        return path == null ? Path.of(portable) : path.resolveSibling(portable).normalize();
    }

    public Span span(int offset, int length) {
        int line = lineAt(offset);
        return new Span(name, offset, length, line, offset - lineStarts[line - 1] + 1);
    }

    /** The line of an offset, counting from 1. */
    public int lineAt(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int lines() {
        return lineStarts.length;
    }

    public int lineStart(int line) {
        return lineStarts[line - 1];
    }

    /** A line without its end. */
    public String line(int line) {
        int end = line < lineStarts.length ? lineStarts[line] : text.length();
        while (end > lineStart(line) && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return text.substring(lineStart(line), end);
    }

    /** The line end that this text uses. */
    public String lineEnd() {
        return lines() == 1 ? "\n" : text.substring(line(1).length(), lineStarts[1]);
    }

    /** This text with some edits made. They must not overlap. */
    public String edited(List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Edit edit : edits.stream()
                .sorted(Comparator.comparingInt(each -> each.span().offset()))
                .toList()) {
            result.append(text, done, edit.span().offset()).append(edit.text());
            done = edit.span().end();
        }
        return result.append(text, done, text.length()).toString();
    }
}
