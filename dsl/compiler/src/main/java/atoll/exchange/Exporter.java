package atoll.exchange;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.simulate.Simulate;
import atoll.study.Option;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Study;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes one format. */
public interface Exporter {
    /** The options of {@code simulate} that give a script its span of time. */
    List<Option> SPAN = List.of(Simulate.FROM, Simulate.UNTIL, Simulate.EVERY);

    /** The word after {@code --to}. */
    String name();

    /** What a menu calls it. */
    String title();

    /** The end of its file's name; or nothing, if it writes a folder of files. */
    String extension();

    default boolean writesFolder() {
        return extension().isEmpty();
    }

    /** The text of each file by its name, and what could not be carried over. */
    record Exported(Map<String, String> files, List<Diagnostic> notes) {}

    /**
     * Writes the model of a simulation.
     *
     * @throws Fault if the format cannot hold it
     */
    Exported write(Study simulation);

    /** The text of each file by its path, given that of the one file or of the folder. */
    default Map<Path, String> placed(Exported exported, Path target) {
        Map<Path, String> files = new LinkedHashMap<>();
        exported.files().forEach((name, text) -> files.put(writesFolder() ? target.resolve(name) : target, text));
        return files;
    }

    /** Warnings of files in the target folder that are no part of this export, but would be read together with it. */
    default List<Diagnostic> leftovers(Exported exported, Path target) {
        return List.of();
    }

    /**
     * A simulation that was asked for, over the span of the file's own first simulation of that model unless it states
     * one.
     */
    static Study spanned(Study asked, Compilation file) {
        Options options = asked.options();
        Optional<Study> own = file.studies().stream()
                .filter(study -> study.kind().equals(asked.kind())
                        && study.model().name().equals(asked.model().name()))
                .findFirst();
        if (own.isPresent() && !options.has(Simulate.UNTIL)) {
            for (Option option : SPAN) {
                OptionValue value = own.get().options().given().get(option.name());
                options = value == null || options.has(option) ? options : options.with(option.name(), value);
            }
        }
        return Study.of(asked.kind(), asked.model(), options);
    }
}
