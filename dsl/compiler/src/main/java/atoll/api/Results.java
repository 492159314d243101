package atoll.api;

import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import java.util.List;
import java.util.NoSuchElementException;

/** What a study found. */
public final class Results {
    private final List<DataTable> tables;
    private final List<String> notes;
    private final List<Message> warnings;

    Results(Result result, List<Diagnostic> diagnostics) {
        tables = result.tables().stream().map(DataTable::new).toList();
        notes = List.copyOf(result.notes());
        warnings = Message.of(
                diagnostics.stream().filter(found -> !found.isError()).toList());
    }

    /** The study's first table. */
    public DataTable table() {
        return tables.get(0);
    }

    /**
     * A table by its name.
     *
     * @throws NoSuchElementException if there is none
     */
    public DataTable table(String name) {
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("There is no table named '" + name + "'. The tables are "
                        + tables.stream().map(DataTable::name).toList() + "."));
    }

    public List<DataTable> tables() {
        return tables;
    }

    /** Sentences on how the study was done, such as the span of time that it chose. */
    public List<String> notes() {
        return notes;
    }

    public List<Message> warnings() {
        return warnings;
    }
}
