package atoll.report;

import atoll.result.Table;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Outlet;
import atoll.table.AtomicFile;
import atoll.table.Csv;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;

/** The tables that large sweeps have written on their way, which wait in a folder until it is written as a whole. */
public final class Drafts implements AutoCloseable {
    private final Path folder;
    private final Map<String, Growing> current = new HashMap<>();
    private final IdentityHashMap<Table, Growing> kept = new IdentityHashMap<>();

    private static final class Growing {
        final AtomicFile.Draft file;
        long rows;

        Growing(Path intended) {
            file = new AtomicFile.Draft(intended);
        }
    }

    public Drafts(Path folder) {
        this.folder = folder;
    }

    public Path folder() {
        return folder;
    }

    /** The outlet for the next study. */
    public Outlet outlet(Study study) {
        return (part, main) -> {
            boolean first = !current.containsKey(part.name());
            Growing table = current.computeIfAbsent(
                    part.name(),
                    name -> new Growing(
                            folder.resolve(new FileNames().claim(study.name() + (main ? "" : "-" + name), ".csv"))));
            table.file.append(first ? out -> Csv.write(part, out) : out -> Csv.writeRows(part, out));
            table.rows += part.rows();
        };
    }

    /** Pairs what that study wrote with the samples in its outcome. One that broke off has none, and leaves nothing. */
    public void keep(Outcome outcome) {
        for (Table sample : outcome.result().tables()) {
            Growing table = current.remove(sample.name());
            if (table != null) {
                kept.put(sample, table);
            }
        }
        discard(current);
    }

    /** The number of rows in a table, or in the one that it is a sample of. */
    public long rows(Table table) {
        Growing whole = kept.get(table);
        return whole == null ? table.rows() : whole.rows;
    }

    Optional<AtomicFile.Draft> whole(Table sample) {
        return Optional.ofNullable(kept.get(sample)).map(table -> table.file);
    }

    @Override
    public void close() {
        discard(current);
        discard(kept);
    }

    private static void discard(Map<?, Growing> tables) {
        tables.values().forEach(table -> table.file.close());
        tables.clear();
    }
}
