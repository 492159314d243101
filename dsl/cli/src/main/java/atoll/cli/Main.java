package atoll.cli;

import atoll.catalogue.StudyKinds;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.scope.Library;
import atoll.study.Workers;
import atoll.syntax.Parser;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the command, and turns every way that it can end into a message and an exit status. */
public final class Main {
    static final int SUCCESS = 0;
    static final int FAILURE = 1;
    static final int WRONG_USAGE = 2;

    private static final int INTERRUPTED = 130;
    private static final int CLOSED_PIPE = 141;

    private Main() {}

    public static void main(String[] args) {
        start(args, Clusters.none());
    }

    /** Performs the command, and ends the process. */
    public static void start(String[] args, Clusters clusters) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        if (args.length > 1 && !args[0].equals("fmt")) {
            // The parser takes longer to load than the flags take to read, so it loads meanwhile.
            Thread loader = new Thread(Main::load, "atoll-loader");
            loader.setDaemon(true);
            loader.start();
        }
        Terminal terminal = new Terminal(
                writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("atoll.terminal"), clusters);
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(terminal, ended)));
        int status = run(List.of(args), terminal);
        ended.countDown();
        if (status != INTERRUPTED) {
            clusters.close();
        }
        System.exit(status);
    }

    private static void load() {
        Parser.load();
        Library.file();
    }

    private static Writer writer(FileDescriptor stream) {
        return new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16);
    }

    /** On Ctrl-C the work gets a moment to stop at its next checkpoint. */
    private static void stop(Terminal terminal, CountDownLatch ended) {
        terminal.cancel();
        try {
            if (!ended.await(2, TimeUnit.SECONDS)) {
                terminal.tell("Stopped.");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    static int run(List<String> args, Terminal terminal) {
        try {
            int status = dispatch(args, terminal);
            terminal.out().flush();
            return status;
        } catch (WrongUsage wrong) {
            terminal.tell("atoll: " + wrong.getMessage());
            return WRONG_USAGE;
        } catch (Fault fault) {
            terminal.report(fault.diagnostic());
        } catch (Workers.Lost lost) {
            terminal.report(lost.diagnostic());
        } catch (CancellationException stopped) {
            terminal.tell("Stopped.");
            return INTERRUPTED;
        } catch (IOException unwritable) {
            if (String.valueOf(unwritable.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                return CLOSED_PIPE;
            }
            terminal.tell("atoll: the results cannot be written: " + unwritable.getMessage());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError unexpected) {
            terminal.report(Crashes.describe(unexpected, Span.NONE));
        }
        return FAILURE;
    }

    static List<Command> commands() {
        List<Command> commands =
                new ArrayList<>(List.of(new NewCommand(), new RunCommand(), new TestCommand(), new CheckCommand()));
        StudyKinds.all().forEach(kind -> commands.add(new StudyCommand(kind)));
        commands.addAll(List.of(
                new ImportCommand(),
                new ExportCommand(),
                new FormatCommand(),
                new ExplainCommand(),
                new LibraryCommand(),
                new CompletionCommand(),
                LauncherCommand.IDE,
                LauncherCommand.LSP));
        return commands;
    }

    private static int dispatch(List<String> args, Terminal terminal) throws IOException {
        if (args.isEmpty()) {
            terminal.tell(Overview.text(commands()));
            return WRONG_USAGE;
        }
        String name = args.get(0);
        if (List.of("--version", "-V", "version").contains(name)) {
            terminal.print("atoll " + Overview.version());
            return SUCCESS;
        }
        if (List.of("--help", "-h", "help").contains(name)) {
            if (args.size() > 1 && args.get(1).equals("studies")) {
                terminal.out().write(StudyReference.text());
                return SUCCESS;
            }
            if (args.size() > 1) {
                return dispatch(List.of(args.get(1), "--help"), terminal);
            }
            terminal.print(Overview.text(commands()));
            return SUCCESS;
        }
        List<Command> commands = commands();
        Command command = commands.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> name.endsWith(".atoll")
                        ? new WrongUsage("say what to do with the file, as in: atoll run " + name)
                        : WrongUsage.unknown(
                                "command",
                                name,
                                commands.stream().map(Command::name).toList()));
        return execute(command, args.subList(1, args.size()), terminal);
    }

    private static int execute(Command command, List<String> args, Terminal terminal) throws IOException {
        CommandSpec spec = Flags.of(command).name("atoll " + command.name());
        spec.usageMessage()
                .description(Flags.literal(command.summary()), "")
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .footerHeading("%nExamples:%n")
                .footer(command.examples().stream()
                        .map(example -> "  " + Flags.literal(example))
                        .toArray(String[]::new));
        CommandLine line = new CommandLine(spec).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(false);
        ParseResult parsed;
        try {
            parsed = line.parseArgs(args.toArray(String[]::new));
        } catch (ParameterException wrong) {
            throw explain(wrong, spec);
        }
        if (parsed.isUsageHelpRequested()) {
            terminal.out().write(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return SUCCESS;
        }
        Given given = new Given(parsed);
        if (given.has("--spark")) {
            terminal.clusters().choose(given.value("--spark", ""));
        }
        return command.run(given, terminal);
    }

    private static WrongUsage explain(ParameterException wrong, CommandSpec spec) {
        String help = "See '" + spec.name() + " --help'.";
        if (wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            return word.startsWith("-")
                    ? WrongUsage.unknown(
                            "flag",
                            word.split("=", -1)[0],
                            spec.options().stream()
                                    .map(CommandLine.Model.OptionSpec::longestName)
                                    .toList())
                    : new WrongUsage("'" + word
                            + "' is one word too many. A value with spaces needs quotes, as in --until \"10 [year]\". "
                            + help);
        }
        if (wrong instanceof MissingParameterException missing
                && missing.getMissing().get(0).isPositional()) {
            return new WrongUsage("'" + spec.name() + "' needs a "
                    + missing.getMissing().get(0).paramLabel() + ". " + help);
        }
        return new WrongUsage(wrong.getMessage() + ". " + help);
    }
}
