package atoll.lsp;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Between offsets and the protocol's lines and characters. Both count UTF-16 units. */
final class Positions {
    private Positions() {}

    static int offset(SourceText source, Position position) {
        int line = position.getLine() + 1;
        return line > source.lines()
                ? source.text().length()
                : source.lineStart(line)
                        + Math.min(position.getCharacter(), source.line(line).length());
    }

    static Position position(SourceText source, int offset) {
        int line = source.lineAt(offset);
        return new Position(line - 1, offset - source.lineStart(line));
    }

    static Range range(SourceText source, Span span) {
        return new Range(position(source, span.offset()), position(source, span.end()));
    }

    /** The range of a name, which is on one line, in a file whose text need not be at hand. */
    static Range range(Span name) {
        return new Range(
                new Position(name.line() - 1, name.column() - 1),
                new Position(name.line() - 1, name.column() - 1 + name.length()));
    }

    static org.eclipse.lsp4j.Diagnostic diagnostic(SourceText source, Diagnostic found) {
        return new org.eclipse.lsp4j.Diagnostic(
                range(source, found.span()),
                found.message() + "\n" + found.advice(),
                found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "atoll",
                found.code().id());
    }
}
