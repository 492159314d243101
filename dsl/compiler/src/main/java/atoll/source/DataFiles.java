package atoll.source;

import atoll.diagnostic.Span;
import atoll.table.Dialect;
import atoll.table.Sheet;
import atoll.table.TimedTable;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The tables of data that one compilation reads. An editor compiles at every keystroke, so what was read is kept for
 * all compilations, until its file changes or memory runs short.
 */
public final class DataFiles {
    private static final int KEPT = 64;
    private static final Map<List<Object>, SoftReference<Object>> RECENT = new LinkedHashMap<>();

    /** Each file, with how it stood when it was read. */
    private final Map<Path, String> stamps = new ConcurrentHashMap<>();

    /** The files that were asked for, found or not. */
    public Set<Path> paths() {
        return Set.copyOf(stamps.keySet());
    }

    /** Whether any of them has changed, appeared or gone since. */
    public boolean isStale() {
        return stamps.entrySet().stream().anyMatch(file -> !stamp(file.getKey()).equals(file.getValue()));
    }

    /** Something that changes when a file does. */
    public static String stamp(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.lastModifiedTime() + " " + file.size() + " " + file.fileKey();
        } catch (IOException missing) {
            return "";
        }
    }

    /**
     * A file's cells.
     *
     * @throws Fault at {@code blame}, if it cannot be opened
     */
    public Sheet sheet(Path path, Dialect dialect, Span blame) {
        String stamp = stamps.computeIfAbsent(path, DataFiles::stamp);
        return kept(
                List.of(path, path.toAbsolutePath(), stamp, dialect.sheet(), dialect.decimal(), dialect.joiner()),
                Sheet.class,
                () -> Sheet.read(path, dialect, blame));
    }

    /** A file's cells with their times, as for {@link TimedTable}. */
    public TimedTable table(Path path, Dialect dialect, double start, Span blame, Span timeBlame) {
        Sheet sheet = sheet(path, dialect, blame);
        return kept(
                List.of(sheet, dialect, start),
                TimedTable.class,
                () -> new TimedTable(sheet, dialect, start, blame, timeBlame));
    }

    private static <T> T kept(List<Object> key, Class<T> type, Supplier<T> reader) {
        // A key must not hold a table, or the table could never be collected.
        List<Object> light = key.stream()
                .map(part -> part instanceof Sheet sheet ? sheet.identity() : part)
                .toList();
        synchronized (RECENT) {
            SoftReference<Object> held = RECENT.get(light);
            Object known = held == null ? null : held.get();
            if (known != null) {
                return type.cast(known);
            }
        }
        T value = reader.get();
        synchronized (RECENT) {
            RECENT.put(light, new SoftReference<>(value));
            if (RECENT.size() > KEPT) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return value;
    }
}
