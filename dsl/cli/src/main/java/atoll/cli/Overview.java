package atoll.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** What {@code atoll --help} and {@code --version} say. */
final class Overview {
    private Overview() {}

    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    static String text(List<Command> commands) {
        StringBuilder text = new StringBuilder(
                "Atoll checks and runs ecological models that are written in .atoll files.\n\nUsage: atoll COMMAND …\n\n");
        commands.stream()
                .filter(command -> !(command instanceof StudyCommand))
                .forEach(command -> row(text, command.name(), command.summary()));
        text.append("\nOne study of a model, with no 'study' block: atoll KIND FILE [--OPTION value]…\n\n");
        commands.stream()
                .filter(StudyCommand.class::isInstance)
                .forEach(command -> row(text, command.name(), command.summary()));
        return text + """

                Examples:
                  atoll new reef.atoll
                  atoll run examples/reef/refuge.atoll
                  atoll simulate reef.atoll --set r=0.9 --until "10 [year]" --plot reef.svg
                  atoll simulate reef.atoll --for "r in 0.7 .. 1 step 0.1" --format csv > sweep.csv
                  atoll explain E302

                'atoll COMMAND --help' lists a command's flags, and 'atoll --version' gives the version.
                Exit status: 0 for success, 1 for a fault in a model or a run, 2 for wrong usage.""";
    }

    private static void row(StringBuilder text, String name, String summary) {
        text.append(String.format(Locale.ROOT, "  %-13s %s\n", name, summary));
    }
}
