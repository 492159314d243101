package atoll.table;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import java.io.BufferedOutputStream;
import java.io.File;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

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

    /** Writes texts that belong together. Neither a full disk nor Ctrl-C leaves a mix of old and new. */
    public static void writeTogether(Map<Path, String> files) {
        together(files, drafts -> drafts.forEach((file, draft) -> draft.publish(file)));
    }

    /**
     * As {@link #writeTogether}, but replaces nothing, not even a file that another process writes meanwhile. A file
     * that already holds its text is left as it is.
     *
     * @param advice what to do if one is in the way
     */
    public static void create(Map<Path, String> files, String advice) {
        Map<Path, String> missing = new LinkedHashMap<>(files);
        missing.entrySet().removeIf(file -> holds(file.getKey(), file.getValue()));
        missing.keySet().stream().filter(Files::isRegularFile).findFirst().ifPresent(file -> {
            throw exists(file, advice);
        });
        together(missing, drafts -> {
            List<Path> made = new ArrayList<>();
            try {
                drafts.forEach((file, draft) -> {
                    if (draft.claim(file)) {
                        made.add(file);
                    } else if (!holds(file, requireNonNull(files.get(file)))) {
                        throw exists(file, advice);
                    }
                });
            } catch (Fault fault) {
                made.stream().map(Path::toFile).forEach(File::delete);
                throw fault;
            }
        });
    }

    /** The fault of a file that is in the way of a new one. */
    public static Fault exists(Path file, String advice) {
        return new Fault(FileCodes.EXISTS, Span.NONE, "'" + file + "' already exists, so nothing was written.", advice);
    }

    private static boolean holds(Path file, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            return Files.isRegularFile(file)
                    && Files.size(file) == bytes.length
                    && Arrays.equals(Files.readAllBytes(file), bytes);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static void together(Map<Path, String> files, Consumer<Map<Path, Draft>> publisher) {
        Map<Path, Draft> drafts = new LinkedHashMap<>();
        try {
            files.forEach((file, text) -> {
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    writeText(file, out -> out.write(text));
                } else {
                    checkWritable(file);
                    drafts.computeIfAbsent(file, Draft::new)
                            .append(out -> out.append(text).flush());
                }
            });
            synchronized (UNFINISHED) {
                stopIfEnding();
                publisher.accept(drafts);
            }
        } finally {
            drafts.values().forEach(Draft::close);
        }
    }

    /** Renaming would replace a file that its owner has protected. */
    private static void checkWritable(Path file) {
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new Fault(
                    FileCodes.CANNOT_WRITE,
                    Span.NONE,
                    "Cannot write '" + file + "': it is read-only.",
                    "Allow writing to it, or work on a copy.");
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

        /** Gives it a name in the same folder, unless that is taken. */
        private boolean claim(Path file) {
            try {
                writer.close();
                try {
                    // A link is refused if the name is taken, whereas a move looks first and leaves a moment's gap.
                    Files.createLink(file, temporary);
                } catch (FileSystemException | UnsupportedOperationException takenOrNoLinks) {
                    Files.move(temporary, file);
                }
                return true;
            } catch (FileAlreadyExistsException taken) {
                return false;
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
        checkWritable(file);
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
        synchronized (UNFINISHED) {
            // Ending the process takes the unfinished file away, which is no fault of the disk.
            stopIfEnding();
        }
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
