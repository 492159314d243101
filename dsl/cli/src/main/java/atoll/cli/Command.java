package atoll.cli;

import java.io.IOException;
import java.util.List;

/** One thing that the command line does. */
interface Command {
    String name();

    String summary();

    List<String> examples();

    void declare(Flags flags);

    /** Does it, and gives the exit status. */
    int run(Given given, Terminal terminal) throws IOException;
}
