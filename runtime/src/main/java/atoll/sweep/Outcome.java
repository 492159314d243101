package atoll.sweep;

import atoll.result.Result;
import atoll.study.Study;
import java.io.Serializable;
import java.util.List;

/** A study that has been run. Why an expectation failed is among the result's diagnostics. */
public record Outcome(Study study, Result result, List<Verdict> verdicts) implements Serializable {
    public boolean failed() {
        return result.failed() || verdicts.stream().anyMatch(verdict -> !verdict.passed());
    }
}
