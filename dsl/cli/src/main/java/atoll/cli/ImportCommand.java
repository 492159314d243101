package atoll.cli;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.exchange.Formats;
import atoll.exchange.Importer;
import atoll.report.FileNames;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.table.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code atoll import}: turns other programs' files into models, and checks them. */
final class ImportCommand implements Command {
    private static final String IF_TAKEN = "Choose another name, or add --force to replace it.";

    @Override
    public String name() {
        return "import";
    }

    @Override
    public String summary() {
        return "Turn another program's model into a model file. The format is known by its content.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "atoll import model.csv diet.csv -o bay.atoll",
                "atoll import gulf.eiixml -o gulf.atoll",
                "atoll import a.xml b.xml -o models/");
    }

    @Override
    public void declare(Flags flags) {
        flags.words("SOURCE", "1..*", "The files, in any order, or a folder of them.")
                .value(
                        "-o",
                        "FILE|DIR",
                        "The file to write, or a folder for one file for each model. By default, standard output.")
                .toggle("--force", "Replace a file that is already there.");
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        List<Diagnostic> failures = new ArrayList<>();
        List<SourceText> sources =
                Formats.sources(given.words().stream().map(Given::path).toList(), failures);
        terminal.reading(sources);
        terminal.report(failures);
        if (sources.isEmpty() && !failures.isEmpty()) {
            return Main.FAILURE;
        }
        Formats.Found found = Formats.read(sources);
        failures.addAll(found.failures());
        String target = given.value("-o", "");
        boolean folder = !target.isEmpty()
                && (target.endsWith("/")
                        || Files.isDirectory(Given.path(target))
                        || (found.models().size() + failures.size() > 1 && !target.endsWith(".atoll")));
        if (!folder && found.models().size() > 1) {
            throw new WrongUsage("these files hold " + found.models().size() + " models, so -o must name a folder.");
        }
        Map<Path, Importer.Imported> files = new LinkedHashMap<>();
        FileNames names = new FileNames();
        for (Importer.Imported model : found.models()) {
            Path file = folder ? Given.path(target).resolve(names.claim(model.stem(), ".atoll")) : Given.path(target);
            if (!target.isEmpty() && !given.has("--force") && Files.exists(file)) {
                throw AtomicFile.exists(file, IF_TAKEN);
            }
            files.put(file, model);
        }
        terminal.report(found.unused());
        found.failures().forEach(terminal::report);
        boolean sound = failures.isEmpty();
        for (Map.Entry<Path, Importer.Imported> file : files.entrySet()) {
            terminal.reading(sources);
            terminal.report(file.getValue().notes());
            sound &= write(file.getKey(), file.getValue().text(), given.has("--force"), terminal);
        }
        return sound ? Main.SUCCESS : Main.FAILURE;
    }

    /**
     * Writes files, and changes none unasked: they may hold edits, or be the very ones that a model was imported from.
     */
    static void save(Map<Path, String> files, boolean force, Terminal terminal) throws IOException {
        if (force) {
            AtomicFile.writeTogether(files);
        } else {
            AtomicFile.create(files, IF_TAKEN);
        }
        for (Path file : files.keySet()) {
            terminal.print("Wrote " + file);
        }
    }

    /** A model with errors is still written, since the text is the best place to mend it. */
    private static boolean write(Path file, String text, boolean force, Terminal terminal) throws IOException {
        boolean printed = file.toString().isEmpty();
        if (printed) {
            terminal.out().write(text);
        } else {
            save(Map.of(file, text), force, terminal);
        }
        Compilation checked =
                Compilation.of(new SourceText(printed ? Path.of("imported.atoll") : file, text), Sources.DISK);
        terminal.reading(checked, List.of());
        terminal.report(checked.diagnostics());
        return !checked.failed();
    }
}
