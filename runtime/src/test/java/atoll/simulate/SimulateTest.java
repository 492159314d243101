package atoll.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.model.Sketch;
import atoll.result.Column;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.solver.Accuracy;
import atoll.study.Demand;
import atoll.study.Monitor;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.Study;
import atoll.sweep.Runner;
import atoll.units.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateTest {
    private static Options options(Sketch sketch, String... settings) {
        Options options = Options.NONE;
        for (String setting : settings) {
            String[] sides = setting.split(" = ");
            Expr value = sketch.expr(sides[1]);
            options = options.with(
                    sides[0],
                    Set.of("show", "plot").contains(sides[0])
                            ? new OptionValue.Quantities(
                                    List.of(new Quantity(sides[1], value, Unit.NONE, Span.NONE)), Span.NONE)
                            : new OptionValue.Numeric(value, false, Span.NONE));
        }
        return options;
    }

    private static Result run(Sketch sketch, String... settings) {
        return Runner.run(
                        Study.of("simulate", sketch.model(), options(sketch, settings)),
                        Demand.everything(Monitor.NONE))
                .result();
    }

    private static double[] column(Result result, String name) {
        return result.tables().get(0).numbers(name);
    }

    private static double last(Result result, String name) {
        double[] column = column(result, name);
        return column[column.length - 1];
    }

    private static Sketch harvested() {
        return new Sketch()
                .compartment("x", "10")
                .flow("growth", "", "x", "x * (1 - x / 100)")
                .every("halve", "1", "x = x / 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "1 / 3", "0.7", "1", "10", "25"})
    void resultsDoNotDependOnEvery(String every) {
        Result result = run(harvested(), "until = 10", "every = " + every);
        assertThat(last(result, "x"))
                .isCloseTo(19.89300696, within(1e-7))
                .isEqualTo(last(run(harvested(), "until = 10"), "x"));
        assertThat(column(result, "time")).startsWith(0).endsWith(10).isSorted().doesNotHaveDuplicates();
        assertThat(result.table("events").orElseThrow().numbers("time")).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    }

    @Test
    void aRowAtAnEventsTimeComesAfterItInSpiteOfRounding() {
        Sketch sketch = new Sketch().compartment("x", "0", "0").every("count", "0.1 * 3", "x = x + 1");
        Result result = run(sketch, "until = 0.9", "every = 0.1");
        assertThat(column(result, "time")).containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);
        assertThat(column(result, "x")).containsExactly(0, 0, 0, 1, 1, 1, 2, 2, 2, 3);
    }

    @Test
    void rowsUpToAFailureAreKept() {
        Result result = run(new Sketch().compartment("x", "1", "x^2"), "until = 2", "every = 0.25");
        assertThat(result.failed()).isTrue();
        assertThat(column(result, "x")).containsExactly(new double[] {1, 4.0 / 3, 2, 4}, within(1e-8));
    }

    @Test
    void flowsAreThoseThatActEvenAtAThreshold() {
        Sketch sketch = new Sketch()
                .compartment("x", "0")
                .flow("growth", "", "x", "1")
                .flow("harvest", "x", "", "if(x > 1.5, 3, 0)");
        Result result = run(sketch, "until = 3", "every = 1");
        assertThat(result.table("flows").orElseThrow().numbers("harvest"))
                .containsExactly(new double[] {0, 0, 1, 1}, within(1e-9));
        assertThat(result.notes()).singleElement().asString().contains("time 1.5");
    }

    @Test
    void showMayHoldADelayAndAnUndefinedValueIsAnEmptyCell() {
        Sketch sketch = new Sketch().compartment("x", "0", "1");
        Result result = run(sketch, "from = 5", "until = 8", "every = 1", "show = 1 / delay(x, 1)");
        assertThat(column(result, "1 / delay(x, 1)")[0]).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(column(run(sketch, "until = 1", "show = x / x"), "x / x")[0]).isNaN();
        assertThat(last(result, "1 / delay(x, 1)")).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void theFigureIsSmoothAndMayShowWhatTheTableDoesNot() {
        Result result = run(harvested(), "until = 10", "every = 10", "plot = growth");
        Figure.Chart chart = (Figure.Chart) result.figures().get(0);
        Layer.Line line = (Layer.Line) chart.panels().get(0).layers().get(0);
        assertThat(line.label()).isEqualTo("growth");
        assertThat(line.x()).hasSizeGreaterThan(500).isSorted();
        assertThat(Arrays.stream(line.x()).filter(time -> time == 3)).hasSizeGreaterThan(1);
        assertThat(result.tables().get(0).columns()).extracting(Column::name).containsExactly("time", "x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1;    x * (1 - x / 100);        10;   20
            1e-6; 0.01 * x * (1 - x);       2000; 5000
            0;    0.14 * (150 - 2 * x);     20;   50
            1;    -1000 * x;                0.005; 0.02
            1;    0.1 * x;                  10;   100
            1;    0;                        10;   100
            2;    cos(time);                30;   100
            0;    if(time > 700, 1, 0) - x; 800;  5000
            """)
    void aSensibleSpanIsChosenAndStated(String initial, String rate, double low, double high) {
        Result result = run(new Sketch().compartment("x", initial, rate));
        assertThat(last(result, "time")).isBetween(low, high);
        assertThat(result.notes()).singleElement().asString().contains(Words.number(last(result, "time")));
        assertThat(result.diagnostics()).isEmpty();
    }

    @Test
    void aSlowDriftIsNotMistakenForRest() {
        Sketch sketch = new Sketch()
                .compartment("fast", "0", "1000 * (1 - fast)")
                .compartment("slow", "1", "-1e-4 * fast * slow");
        assertThat(last(run(sketch), "time")).isBetween(5e4, 2e5);
    }

    @Test
    void aModelWithoutCompartmentsGivesOneRowUnlessItDependsOnTime() {
        assertThat(column(run(new Sketch().parameters("x = 3").output("f", "x / (1 + x)")), "f"))
                .containsExactly(0.75);
        assertThat(last(run(new Sketch().output("f", "time^2"), "until = 3"), "f"))
                .isEqualTo(9);
    }

    @Test
    void impossibleTablesAreRefusedAtOnce() {
        assertThat(run(harvested(), "until = 1e9", "every = 1e-9").diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(SimulateCodes.TOO_MANY_ROWS);
        assertThat(run(harvested(), "from = 5", "until = 1").diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(SimulateCodes.BACKWARDS);
    }

    @Test
    void theDeclaredToleranceIsTheSolversDefault() {
        assertThat(Double.parseDouble(Simulate.RTOL.fallback())).isEqualTo(Accuracy.DEFAULT.rtol());
    }
}
