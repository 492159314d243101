package atoll.cli;

import atoll.scope.Library;
import java.io.IOException;
import java.util.List;

/** {@code atoll library}: the standard library's text. */
final class LibraryCommand implements Command {
    @Override
    public String name() {
        return "library";
    }

    @Override
    public String summary() {
        return "Print the standard library of functional responses, which is written in Atoll.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll library > responses.atoll");
    }

    @Override
    public void declare(Flags flags) {}

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        terminal.out().write(Library.file().source().text());
        return Main.SUCCESS;
    }
}
