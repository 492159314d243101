package atoll.lsp;

import atoll.scope.Library;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The standard library as a file, because a client can only go to a definition that it can open. */
final class LibraryCopy {
    private static @Nullable Path path;

    private LibraryCopy() {}

    static synchronized Path path() {
        if (path == null) {
            try {
                Path folder = Files.createTempDirectory("atoll");
                path = Files.writeString(
                        folder.resolve("library.atoll"), Library.file().source().text());
                folder.toFile().deleteOnExit();
                path.toFile().deleteOnExit();
                path.toFile().setReadOnly();
            } catch (IOException unwritable) {
                throw new UncheckedIOException(unwritable);
            }
        }
        return path;
    }
}
