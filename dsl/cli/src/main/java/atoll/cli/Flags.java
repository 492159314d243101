package atoll.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares a command's flags. They are not annotations, because a kind of study brings its own. */
record Flags(CommandSpec spec) {
    /** All that a command takes. */
    static CommandSpec of(Command command) {
        CommandSpec spec = CommandSpec.create();
        command.declare(new Flags(spec));
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    /** Words that are no flags. The arity is picocli's, such as "1" or "1..*". */
    Flags words(String label, String arity, String help) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(arity.endsWith("*") ? "0..*" : "0")
                .paramLabel(label)
                .arity(arity)
                .required(arity.startsWith("1"))
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(literal(help))
                .build());
        return this;
    }

    Flags paths() {
        return words("PATH", "1..*", "A model file, or a folder to search for them.");
    }

    /** A label such as "table|csv|json" lists the choices, which a shell can then complete. */
    Flags value(String name, String label, String help) {
        spec.addOption(OptionSpec.builder(name)
                .completionCandidates(
                        label.contains("|") && Character.isLowerCase(label.charAt(0))
                                ? List.of(label.split("\\|"))
                                : null)
                .paramLabel(label)
                .type(String.class)
                .description(literal(help))
                .build());
        return this;
    }

    Flags repeated(String name, String label, String help) {
        spec.addOption(OptionSpec.builder(name)
                .paramLabel(label)
                .arity("1")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(literal(help))
                .build());
        return this;
    }

    Flags toggle(String name, String help) {
        spec.addOption(OptionSpec.builder(name).description(literal(help)).build());
        return this;
    }

    Flags threads() {
        return value("--threads", "N", "How many threads to use. By default, every core. No result depends on it.")
                .value(
                        "--spark",
                        "MASTER",
                        "Share sweeps, runs and draws out on a Spark cluster, such as spark://host:7077. No result depends on it.");
    }

    /** Picocli reads help as a format. */
    static String literal(String help) {
        return help.replace("%", "%%");
    }
}
