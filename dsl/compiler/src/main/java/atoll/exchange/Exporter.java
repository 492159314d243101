package atoll.exchange;

import atoll.diagnostic.Diagnostic;
import atoll.model.Model;
import java.util.List;
import java.util.Map;

/** Writes one format. */
public interface Exporter {
    /** The word after {@code --to}. */
    String name();

    /** Whether it writes a folder of files, rather than one. */
    boolean writesFolder();

    /** The text of each file by its name, and what could not be carried over. */
    record Exported(Map<String, String> files, List<Diagnostic> notes) {}

    /**
     * Writes a model.
     *
     * @throws Fault if the format cannot hold it
     */
    Exported write(Model model);
}
