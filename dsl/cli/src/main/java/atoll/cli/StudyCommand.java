package atoll.cli;

import static java.util.stream.Collectors.joining;

import atoll.compiler.Compilation;
import atoll.compiler.StudyRequest;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.StudyDecl;
import atoll.plot.Pictures;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.FigureOptions;
import atoll.study.Option;
import atoll.study.StudyCodes;
import atoll.study.StudyKind;
import atoll.sweep.Outcome;
import atoll.syntax.Ast;
import atoll.table.Aligned;
import atoll.table.Csv;
import atoll.table.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code atoll KIND}: one study, whose options are flags. */
record StudyCommand(StudyKind kind) implements Command {
    @Override
    public String name() {
        return kind.name();
    }

    @Override
    public String summary() {
        return kind.summary();
    }

    @Override
    public List<String> examples() {
        String start = "atoll " + name() + " reef.atoll"
                + kind.options().stream()
                        .filter(Option::required)
                        .map(option -> " --" + option.name() + " " + label(option))
                        .collect(joining());
        return List.of(
                start + " --set r=0.9 --plot reef.svg", start + " --for \"r in 0.7 .. 1 step 0.1\" --format csv");
    }

    @Override
    public void declare(Flags flags) {
        flags.words("FILE", "1", "The model file.")
                .value("--model", "NAME", "The model to study. By default, the file's first.")
                .repeated("--set", "name=value", "Set a parameter, or a compartment's initial value. May be repeated.")
                .repeated("--for", "SWEEP", "Sweep a name, as in \"r in 0.7 .. 1 step 0.01\". May be repeated.");
        for (Option option : kind.options()) {
            if (!option.equals(FigureOptions.PLOT)) {
                flags.value(
                        "--" + option.name(),
                        label(option),
                        option.help()
                                + (option.required()
                                        ? " Required."
                                        : option.fallback().isEmpty() ? "" : " Default: " + option.fallback() + "."));
            }
        }
        flags.repeated(
                        "--plot",
                        "FILE.svg|png",
                        "Draw the figure in this file. A second --plot may list what to draw, as in --plot \"prey, predator\".")
                .value("--figure", "NAME", "Which of the study's figures to draw. By default, the first.")
                .value("--table", "NAME", "The table to print: " + Words.list(tables(), "or") + ".")
                .value("--format", "table|csv|json", "How to print it. CSV and JSON have full precision.")
                .threads();
    }

    private static String label(Option option) {
        return option.choices().isEmpty() || option.choices().size() > 4
                ? option.type().name()
                : String.join("|", option.choices());
    }

    private List<String> tables() {
        return kind.tables().stream().map(StudyKind.TableHelp::name).toList();
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        String format = given.choice("--format", "table", "csv", "json");
        String table = given.choice("--table", tables().toArray(String[]::new));
        int threads = given.threads();
        List<Path> pictures = given.repeated("--plot").stream()
                .filter(StudyCommand::isFileName)
                .map(Given::path)
                .toList();
        for (Path picture : pictures) {
            if (!picture.toString().matches("(?is).*\\.(svg|png)")) {
                throw new WrongUsage("--plot writes SVG or PNG, so '" + picture + "' must end in .svg or .png.");
            }
        }
        Compilation file = Compilation.of(Given.path(given.words().get(0)));
        terminal.reading(file, List.of());
        List<Diagnostic> ofModels = outsideStudies(file);
        terminal.report(ofModels);
        if (ofModels.stream().anyMatch(Diagnostic::isError)) {
            return Main.FAILURE;
        }
        StudyRequest.Answer answer = request(given).lower(file);
        terminal.reading(file, answer.texts());
        terminal.report(answer.diagnostics());
        if (answer.study().isEmpty()) {
            boolean inFile = answer.diagnostics().stream()
                    .anyMatch(found -> found.isError()
                            && !found.code().equals(StudyCodes.MISSING_OPTION)
                            && (file.files().text(found.span().file()).isPresent() || isAboutData(found)));
            return inFile ? Main.FAILURE : Main.WRONG_USAGE;
        }
        CsvOutlet outlet = new CsvOutlet(terminal, given.has("--table") ? table : null, !pictures.isEmpty());
        Outcome outcome = terminal.perform(
                answer.study().get(),
                table::equals,
                !pictures.isEmpty(),
                threads,
                format.equals("csv") ? outlet : null);
        Result result = outcome.result();
        result.notes().forEach(terminal::tell);
        Optional<Table> found = given.has("--table")
                ? result.table(table)
                : result.tables().stream().findFirst();
        // A script still gets its header.
        found = found.filter(shown -> shown.rows() > 0 || !outcome.failed() || !format.equals("table"));
        if (found.isPresent() && !outlet.isUsed()) {
            print(found.get(), format, terminal.out());
        } else if (found.isEmpty() && !outcome.failed()) {
            terminal.tell("This study gave no table '" + table + "'.");
        }
        terminal.report(result.diagnostics());
        boolean drawn = pictures.isEmpty() || draw(result, given.value("--figure", ""), pictures, terminal);
        return outcome.failed() || !drawn ? Main.FAILURE : Main.SUCCESS;
    }

    /** The codes of unreadable files and of tables. A flag only names such a file, so the fault is not in the usage. */
    private static boolean isAboutData(Diagnostic error) {
        return error.code().id().matches("E(10[123]|9..)");
    }

    /** The file's own studies are not run here, so their mistakes do not matter. */
    private static List<Diagnostic> outsideStudies(Compilation file) {
        List<Span> studies = file.files().isWhole()
                ? file.files().main().own(StudyDecl.class).stream()
                        .map(Ast::span)
                        .toList()
                : List.of();
        return file.diagnostics().stream()
                .filter(found -> studies.stream()
                        .noneMatch(study -> study.file().equals(found.span().file())
                                && study.touches(found.span().offset())))
                .toList();
    }

    /** The flag {@code --plot} is both the picture's file and the study's option of that name. */
    private static boolean isFileName(String value) {
        return value.matches("(?is).*\\.(svg|png|pdf|jpe?g|eps|ps|gif|tiff?|bmp|webp|html?)");
    }

    private StudyRequest request(Given given) {
        Map<String, String> options = new LinkedHashMap<>();
        for (Option option : kind.options()) {
            String flag = "--" + option.name();
            if (option.equals(FigureOptions.PLOT)) {
                given.repeated(flag).stream()
                        .filter(value -> !isFileName(value))
                        .forEach(value -> options.merge(option.name(), value, (a, b) -> a + ", " + b));
            } else if (given.has(flag)) {
                options.put(option.name(), given.value(flag, ""));
            }
        }
        return new StudyRequest(
                kind, given.value("--model", ""), null, given.repeated("--set"), given.repeated("--for"), options);
    }

    private static void print(Table table, String format, Writer out) throws IOException {
        switch (format) {
            case "csv" -> Csv.write(table, out);
            case "json" -> Json.write(table, out);
            default -> Aligned.write(table, out);
        }
        out.flush();
    }

    private static boolean draw(Result result, String name, List<Path> pictures, Terminal terminal) {
        if (result.figures().isEmpty()) {
            terminal.tell("This study gave no figure, so nothing was drawn.");
            return false;
        }
        Figure figure = result.figures().stream()
                .filter(each -> name.isEmpty() || each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> WrongUsage.unknown(
                        "figure",
                        name,
                        result.figures().stream().map(Figure::name).toList()));
        pictures.forEach(picture -> Pictures.write(figure, picture));
        return true;
    }
}
