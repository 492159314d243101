package atoll.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.diagnostic.Diagnostic;
import atoll.model.Model;
import atoll.model.Scenario;
import atoll.result.Result;
import atoll.source.SourceText;
import atoll.source.Sources;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.Study;
import atoll.sweep.Outcome;
import atoll.sweep.Runner;
import java.nio.file.Path;
import java.util.List;

/** Compiles and runs models that tests hold as text. */
public final class Inline {
    private Inline() {}

    public static Compilation compile(String text) {
        return Compilation.of(new SourceText("test.atoll", text), Sources.DISK);
    }

    /** The codes of a text's diagnostics, in order. */
    public static List<String> codes(String text) {
        return compile(text).diagnostics().stream()
                .map(found -> found.code().id())
                .toList();
    }

    /** The one diagnostic that a text gives. */
    public static Diagnostic only(String text) {
        List<Diagnostic> found = compile(text).diagnostics();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    /** The last model of a text that has no errors. */
    public static Model model(String text) {
        List<Model> models = withoutErrors(text).models();
        return models.get(models.size() - 1);
    }

    /** A value of the last model, at the start. */
    public static double value(String text, String name) {
        Model model = model(text);
        return Scenario.of(model).value(model.find(name).orElseThrow());
    }

    /** The first study of a text that has no errors. */
    public static Study study(String text) {
        return withoutErrors(text).studies().get(0);
    }

    /** Performs the first study, whether or not it fails. */
    public static Outcome perform(String text) {
        return Runner.run(study(text), Demand.everything(Monitor.NONE));
    }

    /** The result of the first study, which must succeed. */
    public static Result run(String text) {
        Result result = perform(text).result();
        assertThat(result.diagnostics()).noneMatch(Diagnostic::isError);
        return result;
    }

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("atoll.root"));
    }

    private static Compilation withoutErrors(String text) {
        Compilation compilation = compile(text);
        assertThat(compilation.diagnostics()).noneMatch(Diagnostic::isError);
        return compilation;
    }
}
