package atoll.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.result.Result;
import atoll.result.Table;
import atoll.result.TableBuilder;
import atoll.study.Expectation;
import atoll.study.Options;
import atoll.study.Study;
import atoll.units.Unit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JudgeTest {
    private static final Table TABLE = new TableBuilder("states")
            .numbers("mass", Toys.GRAM)
            .texts("stability")
            .add(Double.NaN)
            .add("neutral")
            .add(1100)
            .add("unstable")
            .add(2000)
            .add("stable")
            .build();

    private static Outcome judge(Expectation.Item... items) {
        Expectation line = new Expectation(List.of(items), "", Span.NONE);
        Study study =
                new Study("s", "toy", "", Toys.MODEL, Map.of(), List.of(), Options.NONE, List.of(line), Span.NONE);
        return Judge.judge(study, new Result(List.of(TABLE), List.of(), List.of(), List.of()));
    }

    private static Expectation.Item near(String column, double value, Unit unit, double tolerance, boolean relative) {
        return new Expectation.Near(column, value, unit, tolerance, unit, relative, Span.NONE);
    }

    private static Expectation.Item word(String column, String value) {
        return new Expectation.Word(column, value, Span.NONE);
    }

    @Test
    void unitsAreConvertedAndToleranceIncludesItsEnd() {
        assertThat(judge(near("mass", 1, Unit.base("kg"), 0.1, false)).failed()).isFalse();
        assertThat(judge(near("mass", 1, Unit.base("kg"), 0.0999, false)).failed())
                .isTrue();
        assertThat(judge(near("mass", 1000, Unit.NONE, 0.1, true)).failed()).isFalse();
        assertThat(judge(near("mass", 1000, Unit.NONE, 0.09, true)).failed()).isTrue();
    }

    @Test
    void withNoToleranceOnlyRoundingMayDiffer() {
        assertThat(judge(near("mass", 2000 + 1e-10, Unit.NONE, Double.NaN, false))
                        .failed())
                .isFalse();
        assertThat(judge(near("mass", 2000.001, Unit.NONE, Double.NaN, false)).failed())
                .isTrue();
    }

    @Test
    void oneRowMustMatchEveryItemAndAFailureShowsTheNearest() {
        Outcome outcome = judge(word("stability", "stable"), near("mass", 1100, Unit.NONE, 1, false));
        assertThat(outcome.result().diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly(
                        "No row is as expected. The nearest is row 3: stability = \"stable\", mass = 2000 g (off by 900).");
    }

    @Test
    void rowsAreCountedAndAnEmptyCellMatchesOnlyEmptyText() {
        assertThat(judge(near("rows", 3, Unit.NONE, Double.NaN, false)).failed())
                .isFalse();
        assertThat(judge(near("rows", 4, Unit.NONE, Double.NaN, false)).failed())
                .isTrue();
        assertThat(judge(word("mass", ""), word("stability", "neutral")).failed())
                .isFalse();
        assertThat(judge(near("mass", 0, Unit.NONE, 1e9, false), word("stability", "neutral"))
                        .failed())
                .isTrue();
    }

    @Test
    void mistakesInTheLineAreNamed() {
        assertThat(judge(word("stabilty", "stable")).result().diagnostics().toString())
                .contains("E422", "Did you mean 'stability'?");
        assertThat(judge(word("mass", "big")).result().diagnostics().toString()).contains("E423");
        assertThat(judge(near("mass", 1, Unit.base("m"), 1, false))
                        .result()
                        .diagnostics()
                        .toString())
                .contains("E423", "is in g");
    }
}
