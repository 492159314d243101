package atoll.result;

import atoll.diagnostic.Diagnostic;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * All that a study found. A study that fails part of the way keeps the rows up to there, beside its error.
 *
 * @param tables the first is the main one, which {@code expect} reads
 * @param notes sentences for the summary, such as how a search was made or which span of time was chosen
 */
public record Result(List<Table> tables, List<Figure> figures, List<String> notes, List<Diagnostic> diagnostics)
        implements Serializable {
    public static Result failure(Diagnostic error) {
        return new Result(List.of(), List.of(), List.of(), List.of(error));
    }

    public boolean failed() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    public Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }
}
