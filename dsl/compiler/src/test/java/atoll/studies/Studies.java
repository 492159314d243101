package atoll.studies;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.result.Result;
import atoll.sweep.Outcome;
import atoll.sweep.Verdict;
import java.util.List;

/** Runs a study whose {@code expect} lines say what is right. */
final class Studies {
    private Studies() {}

    /** The result of a model's study, all of whose expectations must hold. */
    static Result holds(String model, String study) {
        Outcome outcome = Inline.perform("model M {\n" + model + "\n}\nstudy s: " + study);
        assertThat(outcome.result().diagnostics()).noneMatch(Diagnostic::isError);
        assertThat(outcome.verdicts()).isNotEmpty().allMatch(Verdict::passed);
        return outcome.result();
    }

    /** The error of a study that must give no table. */
    static Diagnostic refusal(String model, String study) {
        Result result =
                Inline.perform("model M {\n" + model + "\n}\nstudy s: " + study).result();
        assertThat(result.tables()).isEmpty();
        return result.diagnostics().get(0);
    }

    static String notes(Result result) {
        return String.join(" ", result.notes());
    }

    static List<String> codes(Result result) {
        return result.diagnostics().stream().map(each -> each.code().id()).toList();
    }
}
