package atoll.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.model.Model;
import atoll.result.Figure;
import atoll.result.Result;
import atoll.result.Table;
import atoll.study.Study;
import atoll.study.Sweep;
import atoll.sweep.Outcome;
import atoll.sweep.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** One page that holds a file's models and studies, and needs no other file. */
final class Report {
    /** What a report links to or holds, which the results folder makes. */
    interface Attachments {
        /** A figure as an SVG element, unless it is not to be drawn or cannot be. */
        Optional<String> picture(Figure figure);

        /** The name of the file that holds a table, if there is one. */
        Optional<String> file(Table table);

        /** The number of rows in that file, which is more if the table is a sample of it. */
        default long rows(Table table) {
            return table.rows();
        }
    }

    private final Html html = new Html();
    private final Attachments attachments;

    private Report(Attachments attachments) {
        this.attachments = attachments;
    }

    static String page(
            String title, List<Model> models, List<Outcome> outcomes, List<Path> earlier, Attachments attachments) {
        Report report = new Report(attachments);
        Html html = report.html;
        html.raw("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .element("title", title)
                .raw("<style>\n" + style() + "</style>\n</head>\n<body>\n");
        report.contents(title, models, outcomes);
        html.raw("<main>\n").element("h1", title);
        if (!earlier.isEmpty()) {
            html.element(
                    "p",
                    earlier.stream()
                            .map(file -> String.valueOf(file.getFileName()))
                            .collect(Collectors.joining(
                                    ", ", "Left in this folder from an earlier run, and perhaps out of date: ", ".")));
        }
        for (int place = 0; place < models.size(); place++) {
            report.model(models.get(place), place);
        }
        for (int place = 0; place < outcomes.size(); place++) {
            report.study(outcomes.get(place), place);
        }
        return html.raw("</main>\n</body>\n</html>\n").toString();
    }

    private static String style() {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    private void contents(String title, List<Model> models, List<Outcome> outcomes) {
        html.raw("<nav>\n").element("strong", title).raw(models.isEmpty() ? "" : "<small>Models</small>\n");
        for (int place = 0; place < models.size(); place++) {
            html.element("a href=\"#model-" + place + "\"", models.get(place).name());
        }
        html.raw(outcomes.isEmpty() ? "" : "<small>Studies</small>\n");
        for (int place = 0; place < outcomes.size(); place++) {
            Outcome outcome = outcomes.get(place);
            html.element(
                    "a href=\"#study-" + place + "\"", outcome.study().name() + (outcome.failed() ? " (failed)" : ""));
        }
        html.raw("</nav>\n");
    }

    private void model(Model model, int place) {
        html.raw("<section id=\"model-" + place + "\">\n").element("h2", "Model " + model.name());
        html.prose(model.heading().description());
        if (!model.compartments().isEmpty()) {
            figure(FlowDiagram.of(model));
        }
        ModelSection.write(html, model);
        html.raw("</section>\n");
    }

    private void study(Outcome outcome, int place) {
        Study study = outcome.study();
        Result result = outcome.result();
        html.raw("<section id=\"study-" + place + "\">\n").element("h2", "Study " + study.name());
        html.element("p class=\"formula quiet\"", question(study));
        html.prose(study.description());
        result.notes().forEach(note -> html.element(note.contains("\n") ? "pre" : "p", note));
        for (Diagnostic diagnostic : result.diagnostics()) {
            Span span = diagnostic.span();
            String where = span.file().isEmpty() ? "" : ", line " + span.line();
            html.raw("<p class=\"" + diagnostic.code().severity() + "\">");
            html.element("strong", diagnostic.code().severity() + " " + diagnostic.code() + where + ":");
            html.text(diagnostic.message())
                    .element("small", diagnostic.advice())
                    .raw("</p>\n");
        }
        for (Verdict verdict : outcome.verdicts()) {
            html.raw(verdict.passed() ? "<p class=\"passed\">" : "<p class=\"error\">");
            html.element("strong", verdict.passed() ? "passed:" : "failed:");
            html.element("span class=\"formula\"", verdict.expectation().text());
            html.element("small", verdict.detail()).raw("</p>\n");
        }
        result.figures().forEach(this::figure);
        for (Table table : result.tables()) {
            html.raw(result.tables().get(0).equals(table) ? "<details open>" : "<details>")
                    .raw("<summary>");
            long rows = attachments.rows(table);
            html.text(table.name() + ", " + (rows > table.rows() ? "a sample of its " : "") + Words.count(rows, "row")
                    + " ");
            attachments.file(table).ifPresent(file -> html.element("a href=\"" + link(file) + "\"", file));
            html.raw("</summary>\n").table(table);
            html.raw("</details>\n");
        }
        html.raw("</section>\n");
    }

    private static String link(String file) {
        return URLEncoder.encode(file, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static String question(Study study) {
        Model model = study.model();
        StringJoiner settings = new StringJoiner(", ", "(", ")").setEmptyValue("");
        study.settings()
                .forEach((ref, value) -> settings.add(model.symbol(ref).name() + " = " + Wording.of(model, value)));
        StringJoiner sweeps = new StringJoiner(", ", " for ", "").setEmptyValue("");
        for (Sweep sweep : study.sweeps()) {
            double[] values = sweep.values();
            String listed = values.length > 8
                    ? Words.number(values[0]) + " .. " + Words.number(values[values.length - 1]) + " ("
                            + Words.count(values.length, "value") + ")"
                    : Arrays.stream(values).mapToObj(Words::number).collect(joining(", ", "(", ")"));
            sweeps.add(sweep.name() + " in " + listed);
        }
        return study.kind() + " " + model.name() + settings + sweeps;
    }

    private void figure(Figure figure) {
        attachments.picture(figure).ifPresent(svg -> html.raw("<figure>\n" + svg + "</figure>\n"));
    }
}
