package atoll.cli;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Words;
import atoll.grammar.ast.StudyDecl;
import atoll.model.Model;
import atoll.report.Drafts;
import atoll.report.FileNames;
import atoll.report.ResultsFolder;
import atoll.result.Table;
import atoll.study.Options;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Verdict;
import atoll.table.Aligned;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** {@code atoll run}: a file's studies, with their tables, figures and report. */
final class RunCommand implements Command {
    private static final int MOST_NAMED = 5;

    @Override
    public String name() {
        return "run";
    }

    @Override
    public String summary() {
        return "Perform each file's studies, and write their tables, figures and a report.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "atoll run examples/reef/refuge.atoll",
                "atoll run reef.atoll --study century --out /tmp/results --no-plots");
    }

    @Override
    public void declare(Flags flags) {
        flags.paths()
                .repeated("--study", "NAME", "Perform only this study. May be repeated.")
                .value("--out", "DIR", "Write under DIR/<file stem>/. By default DIR is 'results'.")
                .toggle("--no-plots", "Draw no figures.")
                .threads();
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        Path out = Given.path(given.value("--out", "results"));
        List<String> wanted = given.repeated("--study");
        boolean plots = !given.has("--no-plots");
        int threads = given.threads();
        FileNames folders = new FileNames();
        Set<String> declared = new LinkedHashSet<>();
        int status = ModelFiles.each(given.words(), terminal, terminal::report, file -> {
            Compilation compilation = ModelFiles.compile(file, terminal);
            List<StudyDecl> own = compilation.files().main().own(StudyDecl.class);
            own.forEach(study -> declared.add(study.getName()));
            List<Study> studies = own.isEmpty() && wanted.isEmpty()
                    ? usual(compilation, terminal)
                    : compilation.studies().stream()
                            .filter(study -> wanted.isEmpty() || wanted.contains(study.name()))
                            .toList();
            if (studies.isEmpty()) {
                if (compilation.failed()) {
                    Path folder = out.resolve(folders.claim(stem(file), ""));
                    mention("Left in " + folder + " from an earlier run", ResultsFolder.earlier(folder), terminal);
                }
                return !compilation.failed();
            }
            try (Drafts drafts = new Drafts(out.resolve(folders.claim(stem(file), "")))) {
                List<Outcome> outcomes = new ArrayList<>();
                for (Study study : studies) {
                    Outcome outcome = terminal.perform(study, table -> true, plots, threads, drafts.outlet(study));
                    drafts.keep(outcome);
                    summarise(outcome, drafts, terminal);
                    outcomes.add(outcome);
                }
                boolean well = !compilation.failed() && outcomes.stream().noneMatch(Outcome::failed);
                return write(compilation, outcomes, drafts, plots, well && wanted.isEmpty(), terminal) && well;
            }
        });
        for (String name : wanted) {
            if (!declared.contains(name) && (status == Main.SUCCESS || !declared.isEmpty())) {
                throw WrongUsage.unknown("study", name, List.copyOf(declared));
            }
        }
        return status;
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** A file with no study has each of its models simulated, under the model's name. */
    private static List<Study> usual(Compilation compilation, Terminal terminal) {
        if (!compilation.failed()) {
            terminal.tell(compilation.source().name()
                    + (compilation.models().isEmpty()
                            ? " has no model to run."
                            : " has no study, so its models are simulated."));
        }
        return compilation.models().stream()
                .map(model -> new Study(
                        model.name(),
                        "simulate",
                        "",
                        model,
                        Map.of(),
                        List.of(),
                        Options.NONE,
                        List.of(),
                        model.heading().span()))
                .toList();
    }

    private static void summarise(Outcome outcome, Drafts drafts, Terminal terminal) throws IOException {
        Study study = outcome.study();
        terminal.print(study.name() + ": " + study.kind() + " " + study.model().name()
                + (outcome.failed() ? " (failed)" : ""));
        StringBuilder body = new StringBuilder();
        outcome.result().notes().forEach(note -> body.append(note).append('\n'));
        if (!outcome.result().tables().isEmpty()) {
            Table main = outcome.result().tables().get(0);
            if (drafts.rows(main) > main.rows()) {
                body.append("A sample of its ")
                        .append(Words.count(drafts.rows(main), "row"))
                        .append(":\n");
            }
            if (main.rows() > 0 || !outcome.failed()) {
                Aligned.brief(main, body);
            }
        }
        if (!outcome.verdicts().isEmpty()) {
            body.append(outcome.verdicts().stream().filter(Verdict::passed).count())
                    .append(" of ")
                    .append(Words.count(outcome.verdicts().size(), "expectation"))
                    .append(" met.\n");
        }
        terminal.print(body.toString().indent(2));
        terminal.out().flush();
        terminal.report(outcome.result().diagnostics());
    }

    private static boolean write(
            Compilation compilation,
            List<Outcome> outcomes,
            Drafts drafts,
            boolean plots,
            boolean complete,
            Terminal terminal)
            throws IOException {
        Path folder = drafts.folder();
        List<Model> models = Stream.concat(
                        compilation.models().stream(),
                        outcomes.stream().map(outcome -> outcome.study().model()))
                .distinct()
                .toList();
        ResultsFolder.Written written =
                ResultsFolder.write(drafts, String.valueOf(folder.getFileName()), models, outcomes, plots, complete);
        terminal.report(written.diagnostics());
        Path report = folder.resolve("report.html");
        if (!written.files().isEmpty()) {
            terminal.print("Wrote " + Words.count(written.files().size(), "file")
                    + (written.files().contains(report) ? ". Open " + report : " in " + folder));
        }
        mention("Removed, as no study gives them now", written.removed(), terminal);
        mention("Left from an earlier run", written.earlier(), terminal);
        return written.diagnostics().stream().noneMatch(Diagnostic::isError);
    }

    private static void mention(String what, List<Path> files, Terminal terminal) throws IOException {
        if (!files.isEmpty()) {
            List<String> names = files.stream()
                    .limit(MOST_NAMED)
                    .map(file -> String.valueOf(file.getFileName()))
                    .toList();
            terminal.print(what + ": " + String.join(", ", names)
                    + (files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more." : "."));
        }
    }
}
