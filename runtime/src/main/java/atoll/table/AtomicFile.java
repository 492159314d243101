package atoll.table;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces a file all at once, so that readers see the old content or the new, and never a part. Missing folders are
 * made. Failures are {@link Fault}s.
 */
public final class AtomicFile {
    /** Files being written, which are removed if the process is ended. Guarded by itself. */
    private static final Set<Path> UNFINISHED = new HashSet<>();

    private static boolean ending;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::abandon, "remove unfinished files"));
        } catch (IllegalStateException alreadyEnding) {
            ending = true;
        }
    }

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes text as UTF-8. */
    public static void writeText(Path file, Content<Writer> content) {
        write(file, stream -> {
            Writer writer = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
            content.writeTo(writer);
            writer.flush();
        });
    }

    /** Writes texts that belong together. A full disk replaces none of them, and so leaves no mix of old and new. */
    public static void writeTogether(Map<Path, String> files) {
        Map<Path, Draft> drafts = new LinkedHashMap<>();
        try {
            files.forEach((file, text) -> {
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    writeText(file, out -> out.write(text));
                } else {
                    drafts.computeIfAbsent(file, Draft::new)
                            .append(out -> out.append(text).flush());
                }
            });
            drafts.forEach((file, draft) -> draft.publish(file));
        } finally {
            drafts.values().forEach(Draft::close);
        }
    }

    public static void write(Path file, Content<OutputStream> content) {
        try {
            if (Files.isDirectory(file)) {
                throw cannotWrite(file, "there is a folder of that name");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A device or a pipe cannot be replaced, only written to.
                fill(Files.newOutputStream(file), content);
            } else {
                replace(file.toAbsolutePath(), content);
            }
        } catch (IOException failure) {
            throw explain(file, failure);
        } catch (UncheckedIOException failure) {
            throw explain(file, requireNonNull(failure.getCause()));
        }
    }

    private static void replace(Path file, Content<OutputStream> content) throws IOException {
        Path temporary = temporary(requireNonNull(file.getParent()));
        try {
            fill(begin(temporary), content);
            move(temporary, file);
        } finally {
            remove(temporary);
        }
    }

    /** Text that is written bit by bit, and gets its name at the end. Closing it before that removes it. */
    public static final class Draft implements AutoCloseable {
        private final Path intended;
        private final Path temporary;
        private final Writer writer;

        /** Starts in the folder of a file, which messages name. */
        public Draft(Path intended) {
            this.intended = intended;
            try {
                temporary = temporary(requireNonNull(intended.toAbsolutePath().getParent()));
                writer = new OutputStreamWriter(
                        new BufferedOutputStream(begin(temporary), 1 << 16), StandardCharsets.UTF_8);
            } catch (IOException failure) {
                throw explain(intended, failure);
            }
        }

        public void append(Content<Writer> content) {
            try {
                content.writeTo(writer);
            } catch (IOException failure) {
                throw explain(intended, failure);
            }
        }

        /** Replaces a file in the same folder. */
        public void publish(Path file) {
            try {
                writer.close();
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    write(file, out -> Files.copy(temporary, out));
                } else {
                    move(temporary, file);
                }
            } catch (IOException failure) {
                throw explain(file, failure);
            }
        }

        @Override
        public void close() {
            try (writer) {
                remove(temporary);
            } catch (IOException ignored) {
                // Nobody wants what could not be written.
            }
        }
    }

    private static Path temporary(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return folder.resolve(
                ".atoll-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    private static void move(Path temporary, Path file) throws IOException {
        PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (old != null && Files.exists(file)) {
            Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        synchronized (UNFINISHED) {
            stopIfEnding();
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static void remove(Path temporary) throws IOException {
        synchronized (UNFINISHED) {
            if (UNFINISHED.remove(temporary)) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    private static OutputStream begin(Path temporary) throws IOException {
        synchronized (UNFINISHED) {
            stopIfEnding();
            OutputStream stream = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
            UNFINISHED.add(temporary);
            return stream;
        }
    }

    private static void stopIfEnding() {
        if (ending) {
            throw new CancellationException();
        }
    }

    private static void fill(OutputStream stream, Content<OutputStream> content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(stream, 1 << 16)) {
            content.writeTo(out);
        }
    }

    private static void abandon() {
        synchronized (UNFINISHED) {
            ending = true;
            UNFINISHED.removeIf(file -> file.toFile().delete());
        }
    }

    private static Fault explain(Path file, IOException failure) {
        String reason = String.valueOf(
                        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage())
                .toLowerCase(Locale.ROOT);
        if (reason.contains("space") || reason.contains("quota")) {
            return new Fault(
                    FileCodes.DISK_FULL,
                    Span.NONE,
                    "Cannot write '" + file + "': the disk is full.",
                    "Free some space, or write to another disk. Any earlier file of that name is unchanged.");
        }
        if (failure instanceof AccessDeniedException) {
            return cannotWrite(file, "you have no permission to write there, or another program has it open");
        }
        if (failure instanceof FileAlreadyExistsException || reason.contains("not a directory")) {
            return cannotWrite(file, "a part of that path is a file, not a folder");
        }
        return cannotWrite(file, failure instanceof NoSuchFileException ? "its folder cannot be made" : reason);
    }

    private static Fault cannotWrite(Path file, String reason) {
        return new Fault(
                FileCodes.CANNOT_WRITE,
                Span.NONE,
                "Cannot write '" + file + "': " + reason + ".",
                "Choose another place for it, in a folder that you can write to.");
    }
}
