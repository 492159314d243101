package atoll.cli;

import atoll.compiler.Compilation;
import atoll.compiler.StudyRequest;
import atoll.exchange.Exporter;
import atoll.exchange.Formats;
import atoll.simulate.Simulate;
import atoll.study.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code atoll export}: writes a model in another program's format. */
final class ExportCommand implements Command {
    private static List<String> formats() {
        return Formats.EXPORTERS.stream().map(Exporter::name).toList();
    }

    @Override
    public String name() {
        return "export";
    }

    @Override
    public String summary() {
        return "Write a model in another program's format.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "atoll export reef.atoll --to sbml -o reef.xml",
                "atoll export reef.atoll --to r --until 100 -o reef.R",
                "atoll export bay.atoll --to rpath -o bay-rpath");
    }

    @Override
    public void declare(Flags flags) {
        flags.words("FILE", "1", "A model file.")
                .value("--to", String.join("|", formats()), "The format.")
                .value("--model", "NAME", "The model to write. By default, the file's first.")
                .value(
                        "-o",
                        "PATH",
                        "The file to write, by default standard output; or for a format of several files, their folder.")
                .toggle("--force", "Replace files that are already there.");
        Exporter.SPAN.forEach(option -> flags.value(
                "--" + option.name(),
                "TIME",
                "For a script, as in 'simulate'. By default, as in the file's first simulation of the model."));
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        if (!given.has("--to")) {
            throw new WrongUsage(
                    "say which format to write, as in: --to " + formats().get(0));
        }
        Exporter exporter = Formats.EXPORTERS.get(
                formats().indexOf(given.choice("--to", formats().toArray(String[]::new))));
        Path source = Given.path(given.words().get(0));
        Compilation file = Compilation.of(source);
        Map<String, String> span = new LinkedHashMap<>();
        Exporter.SPAN.stream()
                .map(Option::name)
                .filter(name -> given.has("--" + name))
                .forEach(name -> span.put(name, given.value("--" + name, "")));
        StudyRequest.Answer answer = new StudyRequest(
                        new Simulate(), given.value("--model", ""), null, List.of(), List.of(), span)
                .lower(file);
        terminal.reading(file, answer.texts());
        terminal.report(file.diagnostics());
        terminal.report(answer.diagnostics());
        if (file.failed() || answer.study().isEmpty()) {
            return Main.FAILURE;
        }
        Exporter.Exported exported =
                exporter.write(Exporter.spanned(answer.study().get(), file));
        if (!exporter.writesFolder() && !given.has("-o")) {
            terminal.out().write(String.join("", exported.files().values()));
        } else {
            Path target = Given.path(given.value(
                    "-o", String.valueOf(source.getFileName()).replaceFirst("\\.atoll$", "") + "-" + exporter.name()));
            ImportCommand.save(exporter.placed(exported, target), given.has("--force"), terminal);
            terminal.report(exporter.leftovers(exported, target));
        }
        terminal.report(exported.notes());
        return Main.SUCCESS;
    }
}
