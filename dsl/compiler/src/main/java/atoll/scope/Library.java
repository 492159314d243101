package atoll.scope;

import static java.util.Objects.requireNonNull;

import atoll.source.SourceText;
import atoll.syntax.Ast;
import atoll.syntax.ParsedFile;
import atoll.syntax.Parser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.eclipse.emf.ecore.EObject;

/** The standard library, which is written in Atoll. */
public final class Library {
    /** What spans call its text. */
    public static final String NAME = "<library>";

    private static final ParsedFile FILE = parse();

    private Library() {}

    public static ParsedFile file() {
        return FILE;
    }

    public static boolean holds(EObject part) {
        return Ast.source(part).name().equals(NAME);
    }

    private static ParsedFile parse() {
        try (InputStream stream = requireNonNull(Library.class.getResourceAsStream("library.atoll"))) {
            return Parser.file(new SourceText(NAME, new String(stream.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
