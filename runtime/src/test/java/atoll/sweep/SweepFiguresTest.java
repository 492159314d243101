package atoll.sweep;

import static atoll.sweep.Toys.A;
import static atoll.sweep.Toys.B;
import static atoll.sweep.Toys.FOLD;
import static atoll.sweep.Toys.GROWTH;
import static atoll.sweep.Toys.steps;
import static atoll.sweep.Toys.sweep;
import static org.assertj.core.api.Assertions.assertThat;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.expression.Algebra;
import atoll.result.Figure;
import atoll.result.Layer;
import atoll.result.Result;
import atoll.study.OptionValue;
import atoll.study.Options;
import atoll.study.Quantity;
import atoll.study.StudyKind;
import atoll.study.Sweep;
import atoll.units.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepFiguresTest {
    private static Figure.Panel panel(StudyKind kind, Options options, Sweep... sweeps) {
        return ((Figure.Chart)
                        Toys.run(kind, options, sweeps).result().figures().get(0))
                .panels()
                .get(0);
    }

    private static Options option(String name, Quantity quantity) {
        return Options.NONE.with(name, new OptionValue.Quantities(List.of(quantity), Span.NONE));
    }

    @Test
    void aSmallSweepHasACurveForEachValue() {
        Figure.Panel panel = panel(GROWTH, Options.NONE, sweep(A, 0.1, 0.2));
        assertThat(panel.x().label()).isEqualTo("time");
        assertThat(panel.layers()).extracting(Layer::label).containsExactly("a = 0.1", "a = 0.2");
        assertThat(((Layer.Line) panel.layers().get(1)).y()[10]).isEqualTo(Math.exp(2));
    }

    @Test
    void aTwoWaySweepIsAHeatMapOfFinalValues() {
        Figure.Panel panel = panel(GROWTH, Options.NONE, sweep(A, steps(20)), sweep(B, steps(10)));
        assertThat(List.of(panel.x().label(), panel.y().label())).containsExactly("a", "b");
        assertThat(((Layer.HeatMap) panel.layers().get(0)).values()[4][19]).isEqualTo(Math.exp(2) + 0.05);
    }

    @Test
    void whatDoesNotChangeWithTimeIsDrawnAgainstTheSweptName() {
        Quantity square = new Quantity("a * a", Algebra.times(A, A), Unit.NONE, Span.NONE);
        Figure.Panel panel = panel(GROWTH, option("plot", square), sweep(A, 3, 1, 2));
        assertThat(((Layer.Line) panel.layers().get(0)).x()).containsExactly(1, 2, 3);
        assertThat(((Layer.Line) panel.layers().get(0)).y()).containsExactly(1, 4, 9);
    }

    @Test
    void versusPutsASweptNameOnTheHorizontalAxis() {
        Figure.Panel panel = panel(GROWTH, option("versus", Quantity.of(Toys.MODEL, B)), sweep(B, 1, 2));
        assertThat(((Layer.Line) panel.layers().get(0)).y()).containsExactly(Math.exp(1) + 1, Math.exp(1) + 2);
    }

    @Test
    void equilibriaFormSolidAndDashedBranches() {
        List<Layer> layers = panel(FOLD, Options.NONE, sweep(A, -1, 1, 4, 9)).layers();
        assertThat(layers).extracting(Layer::label).containsExactly("unstable", "stable");
        assertThat(((Layer.Line) layers.get(0)).stroke()).isEqualTo(Layer.Stroke.DASHED);
        assertThat(((Layer.Line) layers.get(1)).y()).containsExactly(1, 2, 3, Double.NaN);
    }

    @Test
    void aSecondNameWithFewValuesGivesACurveOfStableStatesForEach() {
        List<Layer> layers = panel(FOLD, Options.NONE, sweep(A, steps(26)), sweep(B, 0, 1, 2))
                .layers();
        assertThat(layers).extracting(Layer::label).containsExactly("b = 0", "b = 1", "b = 2");
        assertThat(((Layer.Line) layers.get(2)).y()[24]).isEqualTo(2.5);
    }

    @Test
    void aFigureThatLeavesPartOutSaysSo() {
        Result result = Toys.run(
                        GROWTH, Options.NONE, sweep(A, steps(20)), sweep(B, steps(20)), sweep(Toys.X, steps(13)))
                .result();
        assertThat(((Figure.Chart) result.figures().get(0)).panels()).hasSize(12);
        assertThat(result.notes()).anyMatch(note -> note.contains("no room"));
    }

    @Test
    void anUnknownColumnIsNamedAndTheTableIsKept() {
        Result result = Toys.run(FOLD, option("plot", Quantity.column("stabilty", Span.NONE)), sweep(A, 1, 2))
                .result();
        assertThat(result.diagnostics()).singleElement().asString().contains("E422", "Did you mean 'stability'?");
        assertThat(result.tables().get(0).rows()).isEqualTo(4);
    }

    @Test
    void aLogScaleWarnsOfWhatItHides() {
        Options log = Options.NONE.with("log", new OptionValue.Text(List.of("y"), Span.NONE));
        assertThat(panel(FOLD, log, sweep(A, 1, 2)).y().logarithmic()).isTrue();
        assertThat(Toys.run(FOLD, log, sweep(A, 1, 2)).result().diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(SweepCodes.OFF_LOG_SCALE);
    }
}
