package atoll.cli;

import java.util.List;

/** A command that the launcher script starts as a program of its own. It is here for its help. */
record LauncherCommand(String name, String summary, List<String> examples) implements Command {
    static final Command IDE = new LauncherCommand(
            "ide",
            "Open the workbench, where the plot follows the text.",
            List.of("atoll ide examples/reef/refuge.atoll"));
    static final Command LSP = new LauncherCommand(
            "lsp",
            "Serve the editing features to another editor, over standard input and output.",
            List.of("atoll lsp"));

    @Override
    public void declare(Flags flags) {
        if (equals(IDE)) {
            flags.words("FILE", "0..1", "The model file to open.");
        }
    }

    @Override
    public int run(Given given, Terminal terminal) {
        throw new WrongUsage(
                equals(IDE)
                        ? "the workbench is an archive of its own. Unpack it, and run its 'atoll-workbench'. See docs/install.md."
                        : "'" + name + "' is started by the 'atoll' script, not by this jar alone.");
    }
}
