package atoll.cli;

import atoll.compiler.Compilation;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Edit;
import atoll.diagnostic.Fix;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code atoll check}: diagnostics, with nothing run. */
final class CheckCommand implements Command {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String summary() {
        return "Look for mistakes in model files, without running them.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll check reef.atoll", "atoll check models --format json");
    }

    @Override
    public void declare(Flags flags) {
        flags.paths().value("--format", "text|json", "With json, the diagnostics go to standard output as one array.");
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        boolean json = given.choice("--format", "text", "json").equals("json");
        Set<Diagnostic> found = new LinkedHashSet<>();
        List<Path> checked = new ArrayList<>();
        int status = ModelFiles.each(
                given.words(),
                terminal,
                fault -> {
                    found.add(fault);
                    terminal.report(json ? List.of() : List.of(fault));
                },
                file -> {
                    checked.add(file);
                    Compilation compilation = json ? Compilation.of(file) : ModelFiles.compile(file, terminal);
                    found.addAll(compilation.diagnostics());
                    return !compilation.failed();
                });
        if (json) {
            write(found, terminal.out());
        } else {
            long errors = found.stream().filter(Diagnostic::isError).count();
            terminal.print("Checked " + Words.count(checked.size(), "file")
                    + (found.isEmpty()
                            ? ": all is well."
                            : ": " + (errors == 0 ? "" : Words.count(errors, "error"))
                                    + (errors > 0 && errors < found.size() ? " and " : "")
                                    + (errors == found.size() ? "" : Words.count(found.size() - errors, "warning"))
                                    + ". 'atoll explain "
                                    + found.iterator().next().code() + "' says more."));
        }
        return status;
    }

    private static void write(Collection<Diagnostic> diagnostics, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        json.beginArray();
        for (Diagnostic diagnostic : diagnostics) {
            place(json.beginObject(), diagnostic.span());
            json.name("severity").value(diagnostic.code().severity());
            json.name("code").value(diagnostic.code().id());
            json.name("message").value(diagnostic.message());
            json.name("advice").value(diagnostic.advice());
            json.name("fixes").beginArray();
            for (Fix fix : diagnostic.fixes()) {
                json.beginObject()
                        .name("title")
                        .value(fix.title())
                        .name("edits")
                        .beginArray();
                for (Edit edit : fix.edits()) {
                    place(json.beginObject(), edit.span());
                    json.name("text").value(edit.text()).endObject();
                }
                json.endArray().endObject();
            }
            json.endArray().endObject();
        }
        json.endArray();
        out.write('\n');
    }

    private static void place(JsonWriter json, Span span) throws IOException {
        json.name("file")
                .value(span.file())
                .name("line")
                .value(span.line())
                .name("column")
                .value(span.column())
                .name("length")
                .value(span.length());
    }
}
