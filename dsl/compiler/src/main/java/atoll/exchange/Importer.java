package atoll.exchange;

import atoll.diagnostic.Diagnostic;
import atoll.source.SourceText;
import java.util.List;
import java.util.Optional;

/** Reads one format. It knows its files by their content. */
public interface Importer {
    /** The format, as a message names it. */
    String title();

    /**
     * One model, as the text of a file.
     *
     * @param stem a name for that file, where the user gives a folder
     * @param used the sources that went into it
     * @param notes what could not be carried over; or with no text, the error that stopped this one model
     */
    record Imported(String stem, String text, List<SourceText> used, List<Diagnostic> notes) {
        Optional<Diagnostic> failure() {
            return text.isEmpty() ? notes.stream().filter(Diagnostic::isError).findFirst() : Optional.empty();
        }
    }

    /**
     * The models among some files; none, if no file is of this format.
     *
     * @throws Fault if one is, but cannot be read
     */
    List<Imported> read(List<SourceText> sources);
}
