package atoll.api;

import atoll.diagnostic.Diagnostic;
import java.util.List;

/** An error or a warning. */
public final class Message {
    private final Diagnostic diagnostic;

    private Message(Diagnostic diagnostic) {
        this.diagnostic = diagnostic;
    }

    static List<Message> of(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(Message::new).toList();
    }

    /** Such as {@code E201}. It means the same in every release. */
    public String code() {
        return diagnostic.code().id();
    }

    public boolean isError() {
        return diagnostic.isError();
    }

    public String file() {
        return diagnostic.span().file();
    }

    /** Counting from 1. */
    public int line() {
        return diagnostic.span().line();
    }

    /** Counting from 1. */
    public int column() {
        return diagnostic.span().column();
    }

    /** What is wrong. */
    public String text() {
        return diagnostic.message();
    }

    /** What to do about it. */
    public String advice() {
        return diagnostic.advice();
    }

    @Override
    public String toString() {
        return diagnostic.toString();
    }
}
