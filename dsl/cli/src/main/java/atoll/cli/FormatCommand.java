package atoll.cli;

import atoll.diagnostic.Span;
import atoll.encoding.TextFile;
import atoll.format.Formatter;
import atoll.scope.FileSet;
import atoll.source.Limits;
import atoll.source.SourceText;
import atoll.table.AtomicFile;
import java.io.IOException;
import java.util.List;

/** {@code atoll fmt}: tidies files in place, keeping their encoding and line ends. */
final class FormatCommand implements Command {
    @Override
    public String name() {
        return "fmt";
    }

    @Override
    public String summary() {
        return "Tidy the layout of model files, keeping comments and aligned columns.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll fmt reef.atoll", "atoll fmt models --check");
    }

    @Override
    public void declare(Flags flags) {
        flags.paths().toggle("--check", "Change nothing; list the files that would change, and fail if there are any.");
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        return ModelFiles.each(given.words(), terminal, terminal::report, file -> {
            TextFile stored = TextFile.read(file, Limits.FILE_MEGABYTES, Span.whole(file.toString()));
            SourceText source = new SourceText(file, stored.text());
            terminal.reading(source);
            String formatted = Formatter.format(source);
            if (formatted.equals(stored.text())) {
                return true;
            }
            if (given.has("--check")) {
                terminal.print("Would format " + file);
                return false;
            }
            AtomicFile.write(FileSet.identity(file), stream -> stream.write(stored.encode(formatted)));
            terminal.print("Formatted " + file);
            return true;
        });
    }
}
