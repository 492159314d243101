package atoll.cli;

import java.io.IOException;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code atoll completion}: a shell script, made from the commands' own declarations. */
final class CompletionCommand implements Command {
    @Override
    public String name() {
        return "completion";
    }

    @Override
    public String summary() {
        return "Print a script that makes Bash or Zsh complete Atoll's commands and flags.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll completion > ~/.atoll.bash && echo '. ~/.atoll.bash' >> ~/.bashrc");
    }

    @Override
    public void declare(Flags flags) {}

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        CommandSpec atoll = CommandSpec.create().name("atoll").mixinStandardHelpOptions(true);
        Main.commands().forEach(command -> atoll.addSubcommand(command.name(), Flags.of(command)));
        terminal.out().write(AutoComplete.bash("atoll", new CommandLine(atoll)));
        return Main.SUCCESS;
    }
}
