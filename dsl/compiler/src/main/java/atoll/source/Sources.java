package atoll.source;

import atoll.diagnostic.Span;
import atoll.encoding.TextFile;
import java.nio.file.Path;

/** Where files come from: the disk, or an editor's unsaved text. */
@FunctionalInterface
public interface Sources {
    Sources DISK =
            (path, blame) -> TextFile.read(path, Limits.FILE_MEGABYTES, blame).text();

    /**
     * The text of a file.
     *
     * @throws atoll.diagnostic.Fault at {@code blame}, if it cannot be read
     */
    String read(Path path, Span blame);
}
